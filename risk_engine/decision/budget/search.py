"""Improves a greedy plan by dynamic programming over the groups nearest to its margin.

A state is a set of swaps. It is dropped when another costs no more and gains no less, or when its ceiling is no better
than the best plan so far. A general solver would do, but HiGHS passes its time limit, works to a tolerance on the
budget, and prints to the standard output of the whole process.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from risk_engine.arrays import Floats, Ints

MOST_STATES = 100_000
MOST_EFFORT = 40_000_000
"""States looked at. A count, not a time, so that the same inputs give the same plan on any computer."""
_EFFORT_OF_A_GROUP = 1_000


@dataclass(frozen=True, eq=False)
class Swaps:
    """What changing a group's option adds, sorted by group. Cost and value have the same sign."""

    group: Ints
    cost: Floats
    value: Floats


def search(
    swaps: Swaps, slack: float, best: float, tolerance: float, most_effort: int | None = None
) -> tuple[Ints | None, float]:
    """The swaps that gain most within `slack`, or None if none beat `best`, and how much more any could gain."""
    if not len(swaps.group):
        return None, 0.0
    members, buy, sell = _queue(swaps)
    cost, value = np.zeros(1), np.zeros(1)
    history: list[tuple[int, NDArray[np.int32]]] = []
    winner, bound, effort = None, best, 0
    for step, rows in enumerate(members):
        before = len(cost)
        cost = (np.append(0.0, swaps.cost[rows])[:, np.newaxis] + cost).ravel()
        value = (np.append(0.0, swaps.value[rows])[:, np.newaxis] + value).ravel()
        effort += len(cost) + _EFFORT_OF_A_GROUP
        room = slack - cost
        feasible = np.where(room >= 0, value, -np.inf)
        if feasible[top := int(feasible.argmax())] > best:
            best, winner = float(feasible[top]), (step, before, top)

        ceiling = value + room * np.where(room >= 0, buy[step], sell[step])
        alive = ceiling > best + tolerance
        bound = max(bound, ceiling[~alive].max(initial=best))
        kept = np.flatnonzero(alive)
        kept = kept[np.argsort(cost[kept], kind="stable")]
        kept = kept[np.diff(np.maximum.accumulate(value[kept]), prepend=-np.inf) > 0]
        kept = kept[np.diff(cost[kept], append=np.inf) > 0]
        allowed = MOST_STATES if effort < (most_effort or MOST_EFFORT) else 0
        if len(kept) > allowed:
            # What is given up unexplored stays in the bound.
            order = np.argsort(-ceiling[kept], kind="stable")
            bound = max(bound, ceiling[kept[order[allowed]]])
            kept = kept[np.sort(order[:allowed])]
        if not len(kept):
            break
        history.append((before, kept.astype(np.int32)))
        cost, value = cost[kept], value[kept]
    return None if winner is None else _retrace(members, history, *winner), max(float(bound) - best, 0.0)


def _queue(swaps: Swaps) -> tuple[list[Ints], Floats, Floats]:
    """Each group's rows, nearest to the margin first, and two rates for the groups that follow each.

    They are the most value that a unit of cost can buy, and the least that is lost in freeing one.
    """
    starts = np.flatnonzero(np.diff(swaps.group, prepend=-1))
    slope = swaps.value / swaps.cost
    buy = np.maximum.reduceat(np.where(swaps.cost > 0, slope, 0.0), starts)
    sell = np.minimum.reduceat(np.where(swaps.cost < 0, slope, np.inf), starts)
    order = np.argsort(np.minimum(_places(-buy, buy > 0), _places(sell, sell < np.inf)), kind="stable")
    members = np.split(np.arange(len(slope)), starts[1:])
    later = order[:0:-1]
    return (
        [members[place] for place in order],
        np.append(np.maximum.accumulate(buy[later])[::-1], 0.0),
        np.append(np.minimum.accumulate(sell[later])[::-1], np.inf),
    )


def _places(key: Floats, counts: NDArray[np.bool_]) -> Ints:
    return np.where(counts, np.argsort(np.argsort(key, kind="stable")), len(key))


def _retrace(
    members: list[Ints], history: list[tuple[int, NDArray[np.int32]]], step: int, before: int, state: int
) -> Ints:
    made = []
    for at in range(step, -1, -1):
        option, parent = divmod(state, before)
        if option:
            made.append(members[at][option - 1])
        if at:
            before, kept = history[at - 1]
            state = int(kept[parent])
    return np.array(made, dtype=np.int64)
