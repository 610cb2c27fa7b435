"""The order of the priority list."""

from collections.abc import Mapping

import numpy as np

from risk_engine.arrays import Floats, Ints, any_by, known_or, stable_order
from risk_engine.errors import InputError

RANKINGS = {
    "life-loss": "expected_life_loss",
    "cost-per-life-saved": "cost_per_life_saved",
    "failure-probability": "failure_probability",
    "economic-risk": "economic_risk",
    "benefit-cost": "benefit_cost_ratio",
    "combined": "combined_risk",
    "equity-weighted": "equity_weighted_cost_per_life_saved",
}
"""The figure that each ranking goes by. The lowest cost comes first, and the highest of anything else."""


def order(by: str, figures: Mapping[str, Floats]) -> Ints:
    """Positions of the dams, first priority first.

    Dams with no value for the key follow the rest. Ties go to higher life loss, then to higher
    probability, then to id, which is the order that the dams are already in.
    """
    if by not in RANKINGS:
        raise InputError(f"there is no ranking by “{by}”: choose from {', '.join(RANKINGS)}")
    key = figures[RANKINGS[by]] * (1 if RANKINGS[by].endswith("cost_per_life_saved") else -1)
    key = known_or(_coarse(key), np.inf)
    # A stable sort by three keys is several times slower than sorting by one and then settling the ties.
    dams, group = stable_order(key)
    # Most ties are between dams that are alike in every figure, and those are now in order.
    tie_breaks = [figures[name][dams] for name in ("failure_probability", "expected_life_loss")]
    differs = (np.diff(group) == 0) & ((np.diff(tie_breaks[0]) != 0) | (np.diff(tie_breaks[1]) != 0))
    places = np.flatnonzero(any_by(group[1:], differs, len(dams) + 1)[group])
    dams[places] = dams[places[np.lexsort([*(_coarse(-each[places]) for each in tie_breaks), group[places]])]]
    return dams


def _coarse(values: Floats) -> Floats:
    """About 12 significant figures, so that values which are equal on paper tie."""
    mantissa, exponent = np.frexp(values)
    coarse: Floats = np.ldexp(np.round(mantissa * 2.0**40) / 2.0**40, exponent)
    return coarse
