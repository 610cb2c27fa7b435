"""Life loss = ω × population × f, with Lei's rates (Fu et al. 2018, Eq. 12 to 14 and Table 5)."""

import numpy as np

from risk_engine.arrays import Floats, Ints, Texts
from risk_engine.assumptions.consequence import LeiRates
from risk_engine.inputs import SEVERITIES, UNDERSTANDINGS


def severity(depth_m: Floats, velocity_m_s: Floats, rates: LeiRates) -> Texts:
    """By depth × velocity, and medium where that is unknown."""
    intensity = np.round(depth_m * velocity_m_s, 9)
    return np.select([intensity <= rates.low_up_to_m2_s, intensity > rates.high_over_m2_s], ["low", "high"], "medium")


def usual_understanding(band: Ints, rates: LeiRates) -> Texts:
    """Shape (zones, day and night), as are the results of the next two."""
    return np.array([rates.day_understanding, rates.night_understanding]).T[band]


def correction(band: Ints, rates: LeiRates) -> Floats:
    return np.array([rates.day_correction, rates.night_correction]).T[band]


def fatality_rate(severity: Texts, band: Ints, understanding: Texts, rates: LeiRates) -> Floats:
    table = np.array([[getattr(rates, f"{level}_{grasp}") for grasp in UNDERSTANDINGS] for level in SEVERITIES])
    level = (severity == "medium") + 2 * (severity == "high")
    rate: Floats = table[level[:, np.newaxis], (understanding == "precise") * 1, band[:, np.newaxis]]
    return rate
