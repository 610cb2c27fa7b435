"""The four input tables. Unknown values are NaN or "". Units are SI.

The upper limits are far above any real dam. They catch a slipped unit, and keep every product finite.
"""

from dataclasses import dataclass

import numpy as np

from risk_engine.arrays import Dates, Floats, Texts
from risk_engine.columns import column
from risk_engine.table import ChildTable, Table

ELEMENTS = ("foundation", "body", "filters", "drainage", "spillway", "surroundings")
DAM_CLASSES = ("I", "II", "III", "IV")
DAM_TYPES = ("earthfill", "rockfill", "gravity", "arch", "buttress", "concrete", "masonry", "timber", "other")
HAZARDS = ("high", "significant", "low")
CONDITIONS = ("satisfactory", "fair", "poor", "unsatisfactory")
LOADINGS = ("normal", "flood", "earthquake")
BREACHES = ("sunny", "flood")
SEVERITIES = ("low", "medium", "high")
UNDERSTANDINGS = ("vague", "precise")
RANGED = {
    "dams": ("population_at_risk", "life_loss", "economic_loss"),
    "zones": ("population", "fatality_rate"),
    "alternatives": ("cost",),
}
"""These may have a range, in the columns that end in `_low` and `_high`. Only sampling reads a range."""

ID_LENGTH = 100
_MONEY = 1e18
_PEOPLE = 1e9
_HOURS = 8760


@dataclass(frozen=True, eq=False)
class Dams(Table):
    id: Texts = column("text", required=True, max_length=ID_LENGTH)
    name: Texts = column("text")
    dam_class: Texts = column("text", choices=DAM_CLASSES)
    design_flood_aep: Floats = column("number", high=1, above_low=True)
    type: Texts = column("text", choices=DAM_TYPES)
    year_completed: Floats = column("number", low=1, high=2200, whole=True)
    height_m: Floats = column("number", high=500, above_low=True)
    storage_m3: Floats = column("number", high=1e13, above_low=True)
    hazard: Texts = column("text", choices=HAZARDS)
    condition: Texts = column("text", choices=CONDITIONS)
    latitude: Floats = column("number", low=-90, high=90)
    longitude: Floats = column("number", low=-180, high=180)
    population_at_risk: Floats = column("number", high=_PEOPLE)
    life_loss: Floats = column("number", high=_PEOPLE)
    economic_loss: Floats = column("number", high=_MONEY)
    downstream_dam: Texts = column("text", max_length=ID_LENGTH)
    cascade_probability: Floats = column("number", high=1)
    main_dam: Texts = column("text", max_length=ID_LENGTH)
    """The main dam of the same reservoir. It enters no calculation."""
    population_at_risk_low: Floats = column("number", high=_PEOPLE)
    population_at_risk_high: Floats = column("number", high=_PEOPLE)
    life_loss_low: Floats = column("number", high=_PEOPLE)
    life_loss_high: Floats = column("number", high=_PEOPLE)
    economic_loss_low: Floats = column("number", high=_MONEY)
    economic_loss_high: Floats = column("number", high=_MONEY)


@dataclass(frozen=True, eq=False)
class _Scored(ChildTable):
    foundation: Floats = column("score")
    body: Floats = column("score")
    filters: Floats = column("score")
    drainage: Floats = column("score")
    spillway: Floats = column("score")
    surroundings: Floats = column("score")

    @property
    def scores(self) -> Floats:
        """Shape (rows, elements)."""
        return np.stack([getattr(self, element) for element in ELEMENTS], axis=1)


@dataclass(frozen=True, eq=False)
class Inspections(_Scored):
    """Accepted inspections. A score of NaN was not assessed."""

    date: Dates = column("date", required=True)


@dataclass(frozen=True, eq=False)
class Zones(ChildTable):
    zone: Texts = column("text", required=True)
    breach: Texts = column("text", choices=(*BREACHES, "any"))
    population: Floats = column("number", required=True, high=_PEOPLE)
    depth_m: Floats = column("number", high=500)
    velocity_m_s: Floats = column("number", high=100)
    rise_rate_m_h: Floats = column("number", high=10_000)
    warning_h: Floats = column("number", high=_HOURS)
    understanding: Texts = column("text", choices=UNDERSTANDINGS)
    severity: Texts = column("text", choices=SEVERITIES)
    distance_km: Floats = column("number", high=10_000)
    day_fraction: Floats = column("number", high=1)
    night_fraction: Floats = column("number", high=1)
    fatality_rate: Floats = column("number", high=1)
    property_value: Floats = column("number", high=_MONEY)
    cropland_value: Floats = column("number", high=_MONEY)
    population_low: Floats = column("number", high=_PEOPLE)
    population_high: Floats = column("number", high=_PEOPLE)
    fatality_rate_low: Floats = column("number", high=1)
    fatality_rate_high: Floats = column("number", high=1)


@dataclass(frozen=True, eq=False)
class Alternatives(_Scored):
    """Remedial works. The scores are targets. A cost of NaN means that the works are not costed yet."""

    name: Texts = column("text", required=True)
    cost: Floats = column("number", high=_MONEY)
    annual_cost: Floats = column("number", high=_MONEY)
    annual_savings: Floats = column("number", high=_MONEY)
    life_years: Floats = column("number", low=0.01, high=1000)
    probability_factor: Floats = column("number", high=1000)
    loading: Texts = column("text", choices=LOADINGS)
    mode: Texts = column("text")
    life_loss_factor: Floats = column("number", high=1000)
    warning_h: Floats = column("number", high=_HOURS)
    cost_low: Floats = column("number", high=_MONEY)
    cost_high: Floats = column("number", high=_MONEY)


@dataclass(frozen=True, eq=False)
class Models(ChildTable):
    """At most one row for each dam."""

    document: Texts
    """As JSON."""


def ends_of(*names: str) -> tuple[str, ...]:
    return tuple(f"{name}_{end}" for name in names for end in ("low", "high"))
