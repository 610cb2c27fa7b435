"""What each dam's failure would cost, from the best evidence that it has."""

from dataclasses import dataclass

import numpy as np

from risk_engine.arrays import Floats, Ints, Texts, known_or, label
from risk_engine.assumptions import Assumptions
from risk_engine.consequence import graham, hazard_class
from risk_engine.consequence.zones import ZoneLosses
from risk_engine.flags import Assumed, mark
from risk_engine.inputs import BREACHES, Dams
from risk_engine.table import Table


@dataclass(frozen=True, eq=False)
class Losses(Table):
    """One row for each dam."""

    basis: Texts
    assumed: Ints
    lives: Floats
    """Shape (dams, breaches, day and night)."""
    economic_loss: Floats
    """Shape (dams, breaches). NaN where it is unknown."""
    highest_fatality_rate: Floats
    peak_outflow_m3_s: Floats


def estimate(dams: Dams, zones: ZoneLosses, warning_floor_h: Floats, assumptions: Assumptions) -> Losses:
    count = len(dams)
    given = ~np.isnan(dams.life_loss)
    zoned = ~given & (np.bincount(zones.dam, minlength=count) > 0)
    populated = ~given & ~zoned & ~np.isnan(dams.population_at_risk)
    assumed = ~(given | zoned | populated)

    outflow = hazard_class.peak_outflow_m3_s(dams.height_m, dams.storage_m3, assumptions.assumed_life_loss)
    unstudied_rate = _unstudied_rate(warning_floor_h, assumptions)
    one_figure = np.select(
        [given, populated],
        [dams.life_loss, dams.population_at_risk * unstudied_rate],
        hazard_class.life_loss(dams.hazard, outflow, assumptions.assumed_life_loss),
    )
    lives = one_figure.repeat(len(BREACHES) * 2).reshape(count, len(BREACHES), 2)
    if zoned.any():
        lives = np.where(zoned[:, None, None], zones.lives_by_breach(count), lives)

    damage = zones.damage_by_breach(count)
    damage_is_used = np.isnan(dams.economic_loss) & ~np.isnan(damage[:, 0])
    # With no rate to go by: nobody's chance of dying can pass 1, or the expected number of deaths.
    highest_rate = np.select(
        [zoned, populated & (one_figure > 0)],
        [zones.highest_rate(count), unstudied_rate],
        np.minimum(one_figure, 1.0),
    )
    return Losses(
        basis=label([given, zoned, populated], ["given", "zones", "population"], "assumed"),
        assumed=mark(assumed, Assumed.LIFE_LOSS)
        | mark(assumed & (dams.hazard == ""), Assumed.HAZARD)
        | mark(assumed & np.isnan(dams.height_m * dams.storage_m3), Assumed.SIZE)
        | mark(populated, Assumed.FATALITY_RATE)
        | zoned * zones.assumed(count)
        | mark(damage_is_used, Assumed.DAMAGE),
        lives=lives,
        economic_loss=known_or(dams.economic_loss.repeat(len(BREACHES)).reshape(damage.shape), damage),
        highest_fatality_rate=highest_rate,
        peak_outflow_m3_s=outflow,
    )


def _unstudied_rate(warning_floor_h: Floats, assumptions: Assumptions) -> Floats:
    """A population at risk is treated as a single zone, whose flood is assumed."""
    flood = assumptions.unstudied_flood
    warning = np.fmax(warning_floor_h, flood.warning_h)
    return graham.fatality_rate(np.array(flood.severity), warning, np.array(flood.understanding), assumptions.graham)
