"""Hazard × lognormal fragility in closed form, for many dams at once (Franzini, McCann and Shah, Eq. 3)."""

import numpy as np
from numpy.typing import ArrayLike

from risk_engine.arrays import Floats
from risk_engine.errors import InputError

_DAMS_AT_A_TIME = 1000
"""Keeps the intermediate arrays within the processor's cache."""


def failure_frequency(load: ArrayLike, frequency: ArrayLike, median: ArrayLike, beta: ArrayLike) -> Floats:
    """Annual failure frequencies, one for each dam.

    The last axis of `load` and `frequency` runs along a hazard curve, which is straight between points on
    log-log axes. All else broadcasts. Frequency beyond the last positive point is kept at that load.
    """
    try:
        curves = np.broadcast_arrays(
            np.asarray(load, float),
            np.asarray(frequency, float),
            np.asarray(median, float)[..., np.newaxis],
            np.asarray(beta, float)[..., np.newaxis],
        )
    except ValueError as error:
        raise InputError(f"the curves and fragilities are not numbers of matching shapes: {error}") from error
    shape = curves[0].shape
    if shape[-1] < 2:
        raise InputError("a hazard curve needs at least two points")
    loads, levels, medians, betas = (array.reshape(-1, shape[-1]) for array in curves)
    result = np.empty(len(loads))
    for start in range(0, len(result), _DAMS_AT_A_TIME):
        rows = slice(start, start + _DAMS_AT_A_TIME)
        result[rows] = _integrate(loads[rows], levels[rows], medians[rows, :1], betas[rows, :1])
    return result.reshape(shape[:-1])


def _integrate(load: Floats, level: Floats, median: Floats, beta: Floats) -> Floats:
    """By parts, λ = G₀·Φ(z₀) + ∫G dΦ, and on a segment of slope s in z, ∫G dΦ = G·e^(sz + s²/2)·ΔΦ(z + s)."""
    from scipy.special import log_ndtr, ndtr

    with np.errstate(all="ignore"):
        z = np.log(load / median) / beta
        log_level = np.log(level)
        rise, fall = np.diff(z), -np.diff(log_level)
        if not (np.isfinite(z).all() and (median > 0).all() and (beta > 0).all() and (rise >= 0).all()):
            raise InputError("loads, medians and betas must be positive, and loads must not fall along a curve")
        if not (np.isfinite(level).all() and (level >= 0).all()) or (fall < 0).any():
            raise InputError("frequencies must be finite and not negative, and must not rise along a curve")
        slope = fall / rise
        start, end = z[:, :-1] + slope, z[:, 1:] + slope
        # A difference of Φ cancels in the upper tail, so there it is taken between the complements.
        upper = start > 0
        larger, smaller = log_ndtr(np.where(upper, -start, end)), log_ndtr(np.where(upper, -end, start))
        segments = np.exp(log_level[:, :-1] + slope * (start - slope / 2) + larger) * -np.expm1(smaller - larger)
        # A vertical drop, or one to zero, spans no range of load and so adds nothing.
        summed: Floats = level[:, 0] * ndtr(z[:, 0]) + segments.sum(axis=1, where=slope < 1e6)
    return summed
