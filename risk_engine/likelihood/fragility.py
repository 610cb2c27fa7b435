"""The probability of failure as a function of load (Franzini, McCann and Shah, Eq. 6)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from risk_engine.arrays import Floats
from risk_engine.interpolation import Scale, interpolate, normal_cdf

_Z = np.arange(-10.0, 8.0)


@dataclass(frozen=True, eq=False)
class Response:
    at: Callable[[Floats], Floats]
    knots: Floats = field(default_factory=lambda: np.empty(0))
    """Loads at which it bends or changes fast. It has none if it does not depend on load."""

    @property
    def depends_on_load(self) -> bool:
        return len(self.knots) > 0

    def value_at(self, load: float) -> float:
        return float(self.at(np.array([load]))[0])


def knots_of(responses: Sequence[Response]) -> Floats:
    return np.unique(np.concatenate([np.empty(0), *(response.knots for response in responses)]))


def constant(probability: float) -> Response:
    return Response(lambda load: np.full(load.shape, probability))


def scaled(response: Response, factor: float) -> Response:
    return Response(lambda load: np.minimum(response.at(load) * factor, 1.0), response.knots)


def tabulated(loads: Sequence[float], values: Sequence[float], scale: Scale = "linear") -> Response:
    xs, ys = np.array(loads, dtype=float), np.array(values, dtype=float)
    return Response(lambda load: interpolate(load, xs, ys, y_scale=scale), xs)


def linear(zero: float, one: float) -> Response:
    """From 0 at one load to 1 at another. Where they are the same, any load above it fails the dam."""
    if zero == one:
        return Response(lambda load: np.where(load > zero, 1.0, 0.0), np.array([zero, np.nextafter(zero, np.inf)]))
    return tabulated([zero, one], [0, 1])


def normal(mean: float, sd: float) -> Response:
    return Response(lambda load: normal_cdf((load - mean) / sd), mean + sd * _Z)


def lognormal(median: float, beta: float) -> Response:
    def at(load: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            return normal_cdf(np.log(np.maximum(load, 0) / median) / beta)

    return Response(at, median * np.exp(beta * _Z))
