"""F-N curves: the annual frequency F of failures that kill N or more people.

Curves come from sorting scenarios, never from binning, so the area under one is the expected life loss.
"""

import numpy as np

from risk_engine.arrays import Floats, Ints, running_sum_by
from risk_engine.scenarios import Scenarios


def curve(scenarios: Scenarios) -> Floats:
    """Rows of (N, F), by rising N. F holds from the previous N, exclusive, up to this one."""
    fatal = (scenarios.lives > 0) & (scenarios.probability > 0)
    deaths, step = np.unique(scenarios.lives[fatal], return_inverse=True)
    frequency = np.bincount(step, weights=scenarios.probability[fatal], minlength=len(deaths))
    return np.column_stack([deaths, np.cumsum(frequency[::-1])[::-1]])


def corners_by_dam(scenarios: Scenarios) -> tuple[Ints, Floats, Floats]:
    """The dam, N and F of each corner on every dam's own curve, from one death upward."""
    rows = np.flatnonzero((scenarios.lives >= 1) & (scenarios.probability > 0))
    rows = rows[np.lexsort([-scenarios.lives[rows], scenarios.dam[rows]])]
    dam, deaths = scenarios.dam[rows], scenarios.lives[rows]
    frequency = running_sum_by(dam, scenarios.probability[rows])
    last_of_tie = (np.diff(dam, append=-1) != 0) | (np.diff(deaths, append=0) != 0)
    return dam[last_of_tie], deaths[last_of_tie], frequency[last_of_tie]


def thin(points: Floats, steps_per_decade: int = 100) -> Floats:
    """Fewer corners for drawing. Each is a true corner, and N and F are off by under a step between them."""
    cell = np.floor(np.log10(points) * steps_per_decade)
    changes = (np.diff(cell, axis=0) != 0).any(axis=1)
    keep = np.ones(len(points), dtype=bool)
    keep[1:-1] = changes[:-1] | changes[1:]
    return points[keep]
