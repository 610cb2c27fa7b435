"""Minimal cut sets, held as a zero-suppressed diagram so that billions can be counted without listing one.

Each path to TRUE is a set: the events at which the path goes high. A cut set makes the top occur when its events
occur and no others do. It is minimal if no part of it does so too.
"""

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import count

from oxidd.bdd import BDDManager
from oxidd.util import DDMemoryError
from oxidd.zbdd import ZBDDManager

from risk_engine.likelihood.fault_tree.diagram import FALSE, TRUE, Diagram, flatten
from risk_engine.likelihood.fault_tree.room import MOST_WORKING_NODES, TooLargeError, in_least_room, new_manager

_MOST_UNION_STEPS = 300_000
_MOST_UNION_NODES = 300_000


def minimal_cut_sets(diagram: Diagram, events: int, *, coherent: bool, most_nodes: int = MOST_WORKING_NODES) -> Diagram:
    def without_negation(nodes: int) -> Diagram:
        """True wherever the top would be true with some of the failures undone. It has the same minimal cut sets."""
        manager = new_manager(BDDManager, events, nodes)
        made = [manager.false(), manager.true()]
        for _, level, high, low in diagram.nodes():
            made.append(manager.var(level).ite(made[high] | made[low], made[low]))
        return flatten([made[diagram.roots[0]]], made[FALSE], made[TRUE])

    def minimal(nodes: int) -> Diagram:
        manager = new_manager(ZBDDManager, events, nodes)
        made = [manager.empty(), manager.base()]
        for _, level, high, low in monotone.nodes():
            # Without negation, a minimal set of `high` that does not need this event is also a minimal set of `low`.
            made.append(manager.singleton(level).make_node(made[high] - made[low], made[low]))
        return flatten([made[monotone.roots[0]]], made[FALSE], made[TRUE])

    monotone = diagram if coherent else in_least_room(without_negation, _sizes(diagram, most_nodes))
    return in_least_room(minimal, _sizes(monotone, most_nodes))


def _sizes(diagram: Diagram, most_nodes: int) -> list[int]:
    return sorted({min(factor * (len(diagram) + 100), most_nodes) for factor in (20, 1_000, 1_000_000)})


def how_many(sets: Diagram) -> int:
    counts = [0, 1]
    for _, _, high, low in sets.nodes():
        counts.append(counts[high] + counts[low])
    return counts[sets.roots[0]]


def likeliest(sets: Diagram, probabilities: Sequence[float]) -> Iterator[tuple[int, ...]]:
    """The levels of each set, likeliest first. The work for each is one path, however many sets tie."""
    cost = [-math.log(probability) if probability else math.inf for probability in probabilities]
    least = [math.inf, 0.0]
    for _, level, high, low in sets.nodes():
        least.append(min(cost[level] + least[high], least[low]))

    arrival = count()
    waiting: list[tuple[float, int, int, float, tuple[int, ...]]] = []

    def put_by(node: int, spent: float, chosen: tuple[int, ...]) -> None:
        if node != FALSE:
            heapq.heappush(waiting, (spent + least[node], next(arrival), node, spent, chosen))

    put_by(sets.roots[0], 0.0, ())
    while waiting:
        _, _, node, spent, chosen = heapq.heappop(waiting)
        while node != TRUE:
            level, high, low = int(sets.level[node]), int(sets.high[node]), int(sets.low[node])
            if cost[level] + least[high] <= least[low]:
                put_by(low, spent, chosen)
                node, spent, chosen = high, spent + cost[level], (*chosen, level)
            else:
                put_by(high, spent + cost[level], (*chosen, level))
                node = low
        yield chosen


def unions_by_event(sets: Diagram, events: int) -> Diagram:
    """A binary diagram with a root for each level: that some minimal cut set holding that event has occurred."""
    if int((events - sets.level).sum()) > _MOST_UNION_STEPS:
        raise TooLargeError

    def unions(nodes: int) -> Diagram:
        manager = new_manager(BDDManager, events, nodes)
        false, rows = manager.false(), list(sets.nodes())
        variables = [manager.var(level) for level in range(events)]
        any_set = [false, manager.true()]
        for _, level, high, low in rows:
            any_set.append(any_set[low] | (variables[level] & any_set[high]))
        roots = []
        for event in range(events):
            holding = [false] * len(sets)
            for node, level, high, low in rows:
                if level == event:
                    holding[node] = variables[level] & any_set[high]
                elif level < event:
                    holding[node] = holding[low] | (variables[level] & holding[high])
            roots.append(holding[sets.roots[0]])
            if manager.gc_count():
                raise DDMemoryError
        return flatten(roots, false, manager.true(), _MOST_UNION_NODES)

    return in_least_room(unions, (10_000, 10 * _MOST_UNION_NODES))
