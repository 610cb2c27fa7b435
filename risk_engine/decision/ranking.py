"""The order of the priority list."""

import numpy as np

from risk_engine.arrays import Floats, Ints
from risk_engine.decision.risk import Risk
from risk_engine.errors import InputError

RANKINGS = ("life-loss", "cost-per-life-saved", "failure-probability", "economic-risk")


def order(by: str, risk: Risk, cost_per_life_saved: Floats) -> Ints:
    """Positions of the dams, first priority first.

    Dams with no value for the key follow the rest. Ties go to higher life loss, then to higher
    probability, then to id, which is the order that the dams are already in.
    """
    keys = {
        "life-loss": -risk.expected_life_loss,
        "cost-per-life-saved": cost_per_life_saved,
        "failure-probability": -risk.failure_probability,
        "economic-risk": -risk.economic_risk,
    }
    if by not in keys:
        raise InputError(f"there is no ranking by “{by}”: choose from {', '.join(RANKINGS)}")
    return np.lexsort([_coarse(key) for key in (-risk.failure_probability, -risk.expected_life_loss, keys[by])])


def _coarse(values: Floats) -> Floats:
    """About 12 significant figures, so that values which are equal on paper tie."""
    mantissa, exponent = np.frexp(values)
    coarse: Floats = np.ldexp(np.round(mantissa * 2.0**40) / 2.0**40, exponent)
    return coarse
