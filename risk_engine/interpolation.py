"""Straight lines between points, on linear, logarithmic or normal-probability axes."""

from typing import Literal

import numpy as np

from risk_engine.arrays import Floats

Scale = Literal["linear", "log", "normal-z"]


def interpolate(x: Floats, xs: Floats, ys: Floats, x_scale: Scale = "linear", y_scale: Scale = "linear") -> Floats:
    """Flat beyond the ends. `xs` must not fall, and a repeated value is a step.

    A segment that an axis cannot show, such as one that ends at 0 on a log axis, uses the next plainer axis.
    """
    if len(xs) == 1:
        return np.full(np.shape(x), ys[0])
    segment = np.clip(np.searchsorted(xs, x, side="right") - 1, 0, len(xs) - 2)
    x0, x1, y0, y1 = xs[segment], xs[segment + 1], ys[segment], ys[segment + 1]
    share = np.where(x >= x1, 1.0, 0.0)
    y = y0
    with np.errstate(all="ignore"):
        for scale in _plainest_first(x_scale):
            start, end = _onto(scale, x0), _onto(scale, x1)
            shown = np.isfinite(start) & np.isfinite(end) & (x0 < x) & (x < x1) & (start != end)
            share = np.where(shown, (_onto(scale, x) - start) / (end - start), share)
        for scale in _plainest_first(y_scale):
            start, end = _onto(scale, y0), _onto(scale, y1)
            y = np.where(np.isfinite(start) & np.isfinite(end), _back(scale, start + share * (end - start)), y)
    return np.where(share == 0, y0, np.where(share == 1, y1, y))


def _plainest_first(scale: Scale) -> tuple[Scale, ...]:
    scales: tuple[Scale, ...] = ("linear", "log", "normal-z")
    return scales[: scales.index(scale) + 1]


def _onto(scale: Scale, values: Floats) -> Floats:
    if scale == "normal-z":
        from scipy.special import ndtri  # Imported late: loading SciPy doubles the time of a plain ranking.

        return np.asarray(ndtri(values))
    return np.log(values) if scale == "log" else values


def _back(scale: Scale, values: Floats) -> Floats:
    return normal_cdf(values) if scale == "normal-z" else np.exp(values) if scale == "log" else values


def normal_cdf(z: Floats) -> Floats:
    from scipy.special import ndtr

    return np.asarray(ndtr(z))
