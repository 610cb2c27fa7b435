"""A decision diagram as plain arrays, which hold no threads or locks and can be evaluated for many loads at once."""

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

import numpy as np
from oxidd.bdd import BDDFunction
from oxidd.zbdd import ZBDDFunction

from risk_engine.arrays import Floats, Ints
from risk_engine.likelihood.fault_tree.room import MOST_NODES, TooLargeError

FALSE, TRUE = 0, 1
_VALUES_AT_ONCE = 2_000_000

Function = TypeVar("Function", BDDFunction, ZBDDFunction)


@dataclass(frozen=True)
class Diagram:
    """Node i asks about event `level[i]`, and leads to `high[i]` if it occurs and to `low[i]` if not.

    Nodes 0 and 1 are the ends. The rest are sorted with the deepest level first, so children precede parents.
    """

    level: Ints
    high: Ints
    low: Ints
    roots: tuple[int, ...]

    def __len__(self) -> int:
        return len(self.level)

    def nodes(self, *, downward: bool = False) -> Iterator[tuple[int, int, int, int]]:
        """Each inner node with its level, high and low. Children come first unless `downward`."""
        inner = slice(None, TRUE, -1) if downward else slice(TRUE + 1, None)
        columns = (self.level.data[inner], self.high.data[inner], self.low.data[inner])
        return zip(range(len(self))[inner], *columns, strict=True)

    def probabilities(self, events: Floats) -> Floats:
        """Each root's probability (rows) at each load (columns), from those of the events (a row for each level).

        Every term is a product of p and 1 − p of single events, and nothing is subtracted from a result. So a tiny
        probability keeps its digits, even under negation.
        """
        bounds = [*(np.flatnonzero(np.diff(self.level[TRUE:])) + TRUE + 1).tolist(), len(self)]
        result = np.empty((len(self.roots), events.shape[1]))
        width = max(1, _VALUES_AT_ONCE // len(self))
        for first in range(0, events.shape[1], width):
            loads = events[:, first : first + width]
            value = np.empty((len(self), loads.shape[1]))
            value[FALSE], value[TRUE] = 0, 1
            for start, end in pairwise(bounds):
                occurs = loads[self.level[start]]
                value[start:end] = occurs * value[self.high[start:end]] + (1 - occurs) * value[self.low[start:end]]
            result[:, first : first + width] = value[list(self.roots)]
        return result


def flatten(roots: Sequence[Function], false: Function, true: Function, most_nodes: int = MOST_NODES) -> Diagram:
    """Copies functions out of their manager, a level at a time so that few of oxidd's handles are alive at once."""
    depth = false.manager.num_vars()
    waiting: list[dict[Function, int]] = [{} for _ in range(depth)]
    waiting.append({false: FALSE, true: TRUE})
    found = 2

    def number(function: Function) -> int:
        nonlocal found
        level = function.node_level()
        given = waiting[depth if level is None else level].setdefault(function, found)
        found += given == found
        return given

    numbers = [number(root) for root in roots]
    rows = array("q")
    for level in range(depth):
        for function, given in waiting[level].items():
            children = function.cofactors()
            assert children is not None
            rows.extend((given, level, number(children[0]), number(children[1])))
        waiting[level].clear()
        if found > most_nodes:
            raise TooLargeError
    rows.extend((TRUE, depth, TRUE, TRUE, FALSE, depth, FALSE, FALSE))

    old, levels, high, low = np.frombuffer(rows, dtype=np.int64).reshape(-1, 4)[::-1].T
    new = np.empty(found, dtype=np.int64)
    new[old] = np.arange(found)
    return Diagram(levels.copy(), new[high], new[low], tuple(new[numbers].tolist()))
