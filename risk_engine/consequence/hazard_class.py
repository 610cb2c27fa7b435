"""Life loss from hazard class and size alone. All of it but the outflow formula is an assumption."""

import numpy as np

from risk_engine.arrays import Floats, Texts, known_or, look_up
from risk_engine.assumptions.consequence import AssumedLifeLoss


def peak_outflow_m3_s(height_m: Floats, storage_m3: Floats, assumed: AssumedLifeLoss) -> Floats:
    """Froehlich 1995, with the dam's height standing for the depth of water above the breach."""
    storage, height = known_or(storage_m3, assumed.storage_m3), known_or(height_m, assumed.height_m)
    return 0.607 * storage**0.295 * height**1.24


def life_loss(hazard: Texts, outflow_m3_s: Floats, assumed: AssumedLifeLoss) -> Floats:
    """High hazard means that a death is probable, so it gives 1 or more. The lower classes stay below 1."""
    if_high = 1 + outflow_m3_s / assumed.outflow_per_death_m3_s
    shares = {"high": 1.0, "significant": assumed.significant_share, "low": assumed.low_share}
    limits = {"significant": assumed.significant_limit, "low": assumed.low_limit}
    return np.minimum(if_high * look_up(hazard, shares, assumed.unknown_share), look_up(hazard, limits, np.inf))
