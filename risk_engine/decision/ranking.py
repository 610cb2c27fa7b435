"""The order of the priority list."""

from collections.abc import Mapping

import numpy as np

from risk_engine.arrays import Floats, Ints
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
    return np.lexsort(
        [_coarse(each) for each in (-figures["failure_probability"], -figures["expected_life_loss"], key)]
    )


def _coarse(values: Floats) -> Floats:
    """About 12 significant figures, so that values which are equal on paper tie."""
    mantissa, exponent = np.frexp(values)
    coarse: Floats = np.ldexp(np.round(mantissa * 2.0**40) / 2.0**40, exponent)
    return coarse
