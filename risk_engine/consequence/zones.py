"""Life loss in inundation zones, for each kind of breach, by day and by night."""

from dataclasses import dataclass

import numpy as np

from risk_engine.arrays import Bools, Floats, Texts, any_by, known_or
from risk_engine.assumptions import Assumptions
from risk_engine.consequence import graham
from risk_engine.inputs import BREACHES, Zones
from risk_engine.table import ChildTable


@dataclass(frozen=True, eq=False)
class ZoneLosses(ChildTable):
    """One row for each zone, with the values that were used."""

    severity: Texts
    warning_h: Floats
    understanding: Texts
    fatality_rate: Floats
    """Shape (zones, day and night), as are the next two."""
    people: Floats
    lives: Floats
    counts: Bools
    """Shape (zones, breaches): whether the zone is counted in that breach."""
    borrowed: Bools
    """The zone also stands in for a breach that no zone of its dam describes."""
    incomplete: Bools
    """Something that its rate depends on is unknown, and was assumed."""


def estimate(zones: Zones, warning_floor_h: Floats, assumptions: Assumptions) -> ZoneLosses:
    """`warning_floor_h` has one entry for each dam, and is NaN where there is no floor."""
    derived = graham.severity(zones.depth_m, zones.velocity_m_s, assumptions.graham)
    severity = np.where(zones.severity == "", derived, zones.severity)
    warning = np.fmax(known_or(zones.warning_h, 0.0), warning_floor_h[zones.dam])
    understanding = np.where(zones.understanding == "", "vague", zones.understanding)
    rate = known_or(zones.fatality_rate, graham.fatality_rate(severity, warning, understanding, assumptions.graham))
    present = known_or(np.stack([zones.day_fraction, zones.night_fraction], axis=1), 1.0)
    people = zones.population[:, np.newaxis] * present
    rates = np.stack([rate, rate], axis=1)

    severity_is_guessed = (zones.severity == "") & (
        np.isnan(zones.depth_m) | (np.isnan(zones.velocity_m_s) & (derived == "low"))
    )
    response_is_guessed = np.isnan(zones.warning_h) | ((zones.understanding == "") & (warning >= 0.25))
    counts, borrowed = _breaches_covered(zones, len(warning_floor_h))
    return ZoneLosses(
        dam=zones.dam,
        severity=severity,
        warning_h=warning,
        understanding=understanding,
        fatality_rate=rates,
        people=people,
        lives=people * rates,
        counts=counts,
        borrowed=borrowed,
        incomplete=np.isnan(zones.fatality_rate) & (severity_is_guessed | (response_is_guessed & (severity != "high"))),
    )


def _breaches_covered(zones: Zones, dams: int) -> tuple[Bools, Bools]:
    """Which zones count in which breach.

    A zone's own row for a breach replaces its `any` row, so nobody is counted twice. Where a dam's zones
    describe one breach only, they stand for the other too, since leaving it out would read as no deaths.
    """
    new_place = np.ones(len(zones), dtype=bool)
    new_place[1:] = (zones.dam[1:] != zones.dam[:-1]) | (zones.zone[1:] != zones.zone[:-1])
    place = np.cumsum(new_place) - 1
    counts = np.empty((len(zones), len(BREACHES)), dtype=bool)
    borrowed = np.zeros(len(zones), dtype=bool)
    for index, breach in enumerate(BREACHES):
        own = zones.breach == breach
        described = own | ((zones.breach == "any") & ~any_by(place, own, len(zones))[place])
        stands_in = ~any_by(zones.dam, described, dams)[zones.dam]
        counts[:, index] = described | stands_in
        borrowed |= stands_in
    return counts, borrowed
