"""Array types, and operations on rows that belong to groups, such as a dam's zones."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Texts = NDArray[np.str_]
Dates = NDArray[np.datetime64]


def look_up(labels: Texts, values: Mapping[str, float], default: float = np.nan) -> Floats:
    """The value of each label, or `default` where it has none."""
    result = np.full(labels.shape, default, dtype=float)
    for label, value in values.items():
        result[labels == label] = value
    return result


def known_or(values: Floats, fallback: Floats | float) -> Floats:
    """`values`, with `fallback` in place of each NaN."""
    return np.where(np.isnan(values), fallback, values)


def sum_by(group: Ints, values: Floats, groups: int) -> Floats:
    return np.bincount(group, weights=values, minlength=groups).astype(float, copy=False)


def max_by(group: Ints, values: Floats, groups: int) -> Floats:
    """The largest of each group's values, which must not be negative. An empty group gives 0."""
    result = np.zeros(groups)
    np.maximum.at(result, group, values)
    return result


def any_by(group: Ints, flags: Bools, groups: int) -> Bools:
    result = np.zeros(groups, dtype=bool)
    result[group[flags]] = True
    return result


def rows_of(group: Ints, wanted: Ints) -> tuple[Ints, Ints]:
    """The rows of each wanted group, and the place in `wanted` that each answers.

    `group` must be sorted. A group may be wanted more than once.
    """
    start = np.searchsorted(group, wanted, side="left")
    count = np.searchsorted(group, wanted, side="right") - start
    place = np.repeat(np.arange(len(wanted)), count)
    return np.arange(len(place)) + (start - (np.cumsum(count) - count))[place], place


def running_sum_by(group: Ints, values: Floats) -> Floats:
    """A cumulative sum that restarts with each group. `group` must be sorted.

    Summing by doubling strides never mixes groups. Subtracting from one global sum would drown a
    probability of 1e-12 in the rounding of other dams' probabilities.
    """
    total = values.copy()
    stride = 1
    while (same := group[stride:] == group[:-stride]).any():
        total[stride:] += np.where(same, total[:-stride], 0.0)
        stride *= 2
    return total
