"""Life loss = φ(depth) × r × population (Franzini, McCann and Shah, Eq. 4). The paper gives neither φ nor r."""

import numpy as np

from risk_engine.arrays import Floats, Ints, known_or
from risk_engine.assumptions.consequence import DepthMethod
from risk_engine.interpolation import normal_cdf


def fatality_rate(depth_m: Floats, velocity_m_s: Floats, rise_m_h: Floats, method: DepthMethod) -> Floats:
    """φ, from the jurisdiction's table if it has one, and otherwise from Jonkman's functions.

    A breach wave rises fast, so an unknown rate of rise is taken as rapid.
    """
    depth = known_or(depth_m, method.unknown_depth_m)
    if method.depths_m:
        return np.interp(depth, method.depths_m, method.fatality_rates)
    with np.errstate(divide="ignore"):
        log_depth = np.log(depth)
    slow = normal_cdf((log_depth - 7.60) / 2.75)
    rapid = normal_cdf((log_depth - 1.46) / 0.28)
    destroyed = (np.round(depth * velocity_m_s, 9) >= 7) & (velocity_m_s >= 2)
    return np.select([destroyed, ~(rise_m_h < 0.5) & (depth >= 2.1)], [np.ones_like(depth), rapid], slow)


def share_remaining(distance_km: Floats, band: Ints, method: DepthMethod) -> Floats:
    """r: the share of people still in the zone at the flood's peak. An unknown distance is taken as none."""
    rows = (method.remaining_little_warning, method.remaining_some_warning, method.remaining_ample_warning)
    by_band = np.array([np.interp(known_or(distance_km, 0.0), method.distances_km, row) for row in rows])
    return by_band[band, np.arange(len(band))]
