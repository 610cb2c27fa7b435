"""A tree whose logic has been worked out, ready for any probabilities."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from itertools import islice

import numpy as np

from risk_engine.arrays import Floats
from risk_engine.errors import InputError
from risk_engine.likelihood.fault_tree import cut_sets
from risk_engine.likelihood.fault_tree.building import build, build_gates, build_within
from risk_engine.likelihood.fault_tree.diagram import Diagram
from risk_engine.likelihood.fault_tree.importance import Importance, measure
from risk_engine.likelihood.fault_tree.ordering import Order
from risk_engine.likelihood.fault_tree.room import MOST_EVENTS, MOST_WORKING_NODES, Result, TooLargeError, on_deep_stack
from risk_engine.likelihood.fault_tree.tree import FaultTree

_MOST_NODES_FOR_FUSSELL_VESELY = 100_000
_VALUES_AT_ONCE = 2_000_000
_ROOM_FOR_DETAILS = 4
"""Every gate, or the cut sets, take more nodes than the top alone."""


def solve(
    tree: FaultTree, most_nodes: int | None = None, before_attempt: Callable[[int], None] = lambda nodes: None
) -> "Solved":
    """Raises InputError if the tree is too large to solve exactly. It never falls back on an approximation.

    `most_nodes` sets a lower limit than usual, which also bounds the work on gates and cut sets. With it,
    `before_attempt` is told how many nodes each attempt may make.
    """
    if len(tree.events) > MOST_EVENTS:
        raise InputError(f"gate “{tree.top}” has {len(tree.events):,} basic events, and the limit is {MOST_EVENTS:,}.")
    if most_nodes is None:
        return Solved(tree, *_within_limits(tree, "its probability", lambda: build(tree)))
    built = _within_limits(tree, "its probability", lambda: build_within(tree, most_nodes, before_attempt))
    return Solved(tree, *built, most_nodes * _ROOM_FOR_DETAILS)


class Solved:
    """Threads may share one. Each `events` maps every basic event under the top to its probability."""

    def __init__(self, tree: FaultTree, order: Order, diagram: Diagram, most_nodes: int = MOST_WORKING_NODES) -> None:
        self.tree = tree
        self.nodes = len(diagram)
        self._most_nodes = most_nodes
        self._order = order
        self._diagram = diagram
        self._sets: Diagram | None = None

    def probability(self, events: Mapping[str, float | Floats]) -> Floats:
        """The top's probability. Arrays, such as one value for each load, broadcast; floats alone give a 0-d array."""
        values = self._checked(events)
        try:
            shape = np.broadcast_shapes(*{value.shape for value in values})
        except ValueError:
            raise InputError(f"the events under gate “{self.tree.top}” differ in their number of loads.") from None
        rows = [np.broadcast_to(value, shape).reshape(-1) for value in values]
        result = np.empty(math.prod(shape))
        width = max(1, _VALUES_AT_ONCE // len(rows))
        for first in range(0, len(result), width):
            loads = slice(first, first + width)
            result[loads] = self._diagram.probabilities(np.array([row[loads] for row in rows]))[0]
        return result.reshape(shape)

    def gate_probabilities(self, events: Mapping[str, float]) -> dict[str, float]:
        """The exact probability of the top and of every gate under it."""
        values = self._floats(events)
        gates = [name for name in self.tree.names if name in self.tree.gates]
        diagram = _within_limits(
            self.tree, "every gate", lambda: build_gates(self.tree, self._order, gates, most_nodes=self._most_nodes)
        )
        return dict(zip(gates, _evaluate(diagram, values), strict=True))

    def count_cut_sets(self) -> int:
        """How many minimal cut sets there are. With negation, a set lists only the events that must occur."""
        return cut_sets.how_many(self._cut_sets())

    def likeliest_cut_sets(self, events: Mapping[str, float], limit: int) -> list[tuple[tuple[str, ...], float]]:
        """Up to `limit` minimal cut sets, likeliest first, each with the product of its events' probabilities."""
        values = self._floats(events)
        found = [
            (tuple(sorted(self._order[level] for level in levels)), math.prod(sorted(values[i] for i in levels)) + 0.0)
            for levels in islice(cut_sets.likeliest(self._cut_sets(), values), max(limit, 0))
        ]
        return sorted(found, key=lambda each: (-each[1], len(each[0]), each[0]))

    def importance(self, events: Mapping[str, float]) -> list[Importance]:
        """Every basic event, with the greatest criticality first."""
        values = self._floats(events)
        unions = None
        if self.tree.coherent and len(self._diagram) <= _MOST_NODES_FOR_FUSSELL_VESELY:
            with suppress(TooLargeError, InputError):
                sets, count = self._cut_sets(), len(values)
                unions = _evaluate(on_deep_stack(count, lambda: cut_sets.unions_by_event(sets, count)), values)
        return measure(self._diagram, self._order, values, unions)

    def _cut_sets(self) -> Diagram:
        if self._sets is None:
            self._sets = _within_limits(
                self.tree,
                "its minimal cut sets",
                lambda: cut_sets.minimal_cut_sets(
                    self._diagram, len(self._order), coherent=self.tree.coherent, most_nodes=self._most_nodes
                ),
            )
        return self._sets

    def _checked(self, events: Mapping[str, float | Floats]) -> list[Floats]:
        values = []
        for event in self._order:
            if event not in events:
                raise InputError(f"basic event “{event}” has no probability.")
            value = np.asarray(events[event], dtype=float)
            if not (valid := (value >= 0) & (value <= 1)).all():
                raise InputError(f"basic event “{event}” has the probability {value[~valid][0]}, not one from 0 to 1.")
            values.append(value)
        return values

    def _floats(self, events: Mapping[str, float]) -> list[float]:
        return [value.item() for value in self._checked(events)]


def _evaluate(diagram: Diagram, values: list[float]) -> list[float]:
    return [float(root) for root in diagram.probabilities(np.array(values)[:, np.newaxis])[:, 0]]


def _within_limits(tree: FaultTree, goal: str, work: Callable[[], Result]) -> Result:
    with suppress(TooLargeError):
        return on_deep_stack(len(tree.events), work)
    raise InputError(
        f"the tree under gate “{tree.top}” is too large to work out {goal} exactly: its decision diagram passes "
        "the limit on nodes. Solve its independent parts separately, or simplify it."
    )
