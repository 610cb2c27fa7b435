"""From a hazard curve to load states (De Silva and Premkumar 2011; Franzini, McCann and Shah, Eq. 7 and 8)."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from risk_engine.arrays import Floats
from risk_engine.interpolation import Scale, interpolate, normal_cdf

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)
_TOLERANCE = 1e-7
_LARGEST_LOG_STEP = 0.5
_REFINEMENTS = 25
_MOST_INTERVALS = 5000


@dataclass(frozen=True, eq=False)
class States:
    """Loads that exclude one another. A weight is a probability, a share of time or a frequency."""

    load: Floats
    weight: Floats


@dataclass(frozen=True, eq=False)
class HazardCurve:
    """How often each load is exceeded. `level` does not rise as `load` does."""

    load: Floats
    level: Floats
    load_scale: Scale = "linear"
    level_scale: Scale = "normal-z"

    @classmethod
    def lognormal(cls, median: float, beta: float) -> Self:
        """A lognormal is a straight line of z against log load, so these points give it exactly."""
        z = np.arange(-6.0, 11.0)
        return cls(median * np.exp(beta * z), normal_cdf(-z), "log", "normal-z")

    def without_zeros(self) -> Self:
        """A log axis reaches 0 only in the limit, in which all that is left sits at the last positive point."""
        keep = self.level > 0 if self.level_scale != "linear" else slice(None)
        return type(self)(self.load[keep], self.level[keep], self.load_scale, self.level_scale)

    def level_at(self, load: Floats) -> Floats:
        return interpolate(load, self.load, self.level, self.load_scale, self.level_scale)

    def load_at(self, level: Floats) -> Floats:
        return interpolate(level, self.level[::-1], self.load[::-1], self.level_scale, self.load_scale)

    def at_points(self, loads: Floats) -> Self:
        levels = self.level_at(loads)
        # Where the curve starts with a vertical drop, interpolation gives the bottom of it.
        levels[0] = self.level[0] if loads[0] <= self.load[0] else levels[0]
        return type(self)(loads, levels, self.load_scale, self.level_scale)


def midpoint_states(curve: HazardCurve) -> States:
    """The papers' hand method: a state midway between each two points, and last, what lies beyond the curve."""
    loads = np.append((curve.load[:-1] + curve.load[1:]) / 2, curve.load[-1])
    return States(loads, -np.diff(curve.level, append=0.0))


def converged_states(curve: HazardCurve, responses: Callable[[Floats], Floats], knots: Floats) -> States:
    """Gauss points along the curve, refined until each response's integral settles, and last, what lies beyond.

    `responses` gives a row for each load. `knots` are loads at which one bends or changes fast. Working along
    the level, not the load, makes flat and vertical stretches of a real curve ordinary cases.
    """
    curve = curve.without_zeros()
    edges = np.unique(np.concatenate([curve.level, curve.level_at(knots), _even_log_steps(curve.level)]))
    beyond = curve.level[-1] * responses(curve.load[-1:])[0]

    def integrals(low: Floats, high: Floats) -> Floats:
        states = _gauss_points(curve, low, high)
        terms = responses(states.load) * states.weight[:, np.newaxis]
        summed: Floats = terms.reshape(len(low), len(_NODES), len(beyond)).sum(axis=1)
        return summed

    low, high, settled = edges[:-1], edges[1:], beyond
    for _ in range(_REFINEMENTS):
        if not len(low) or len(edges) > _MOST_INTERVALS:
            break
        middle = np.where(low > 0, np.sqrt(low) * np.sqrt(high), high / 2)
        thirds = np.split(integrals(np.concatenate([low, low, middle]), np.concatenate([high, middle, high])), 3)
        coarse, finer = thirds[0], thirds[1] + thirds[2]
        split = (np.abs(coarse - finer) > _TOLERANCE * (finer.sum(axis=0) + settled)).any(axis=1)
        settled = settled + finer[~split].sum(axis=0)
        edges = np.unique(np.concatenate([edges, middle[split]]))
        low, high = np.concatenate([low[split], middle[split]]), np.concatenate([middle[split], high[split]])
    states = _gauss_points(curve, edges[:-1], edges[1:])
    return States(np.append(states.load[::-1], curve.load[-1]), np.append(states.weight[::-1], curve.level[-1]))


def _even_log_steps(levels: Floats) -> Floats:
    top, bottom = np.log(levels[levels > 0][[0, -1]])
    steps: Floats = np.exp(np.arange(top, bottom, -_LARGEST_LOG_STEP)[1:])
    return steps


def _gauss_points(curve: HazardCurve, low: Floats, high: Floats) -> States:
    """Points spaced along the logarithm of the level, whose weights add up to each interval's exact share."""
    along = (_NODES + 1) / 2
    low, high = low[:, np.newaxis], high[:, np.newaxis]
    level = np.where(low > 0, low ** (1 - along) * high**along, high * along)
    density = _WEIGHTS * np.where(low > 0, level / high, 1.0)
    weight = density / density.sum(axis=1, keepdims=True) * (high - low)
    return States(curve.load_at(level.ravel()), weight.ravel())
