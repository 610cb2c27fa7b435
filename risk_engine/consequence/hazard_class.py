"""Life loss from hazard class and size alone. All of it but the outflow formula is an assumption."""

import numpy as np

from risk_engine.arrays import Floats, Texts, first_true, known_or
from risk_engine.assumptions.consequence import AssumedLifeLoss


def peak_outflow_m3_s(height_m: Floats, storage_m3: Floats, assumed: AssumedLifeLoss) -> Floats:
    """Froehlich 1995, with the dam's height standing for the depth of water above the breach."""
    storage, height = known_or(storage_m3, assumed.storage_m3), known_or(height_m, assumed.height_m)
    return 0.607 * storage**0.295 * height**1.24


def life_loss(hazard: Texts, outflow_m3_s: Floats, assumed: AssumedLifeLoss) -> Floats:
    """High hazard means that a death is probable, so it gives 1 or more. The lower classes stay below 1."""
    if_high = 1 + outflow_m3_s / assumed.outflow_per_death_m3_s
    place = first_true([hazard == name for name in ("high", "significant", "low")])
    shares = np.array([1.0, assumed.significant_share, assumed.low_share, assumed.unknown_share])
    limits = np.array([np.inf, assumed.significant_limit, assumed.low_limit, np.inf])
    lives: Floats = np.minimum(if_high * shares[place], limits[place])
    return lives
