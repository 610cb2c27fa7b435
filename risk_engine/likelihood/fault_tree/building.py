"""From gates to a binary decision diagram."""

import operator
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from itertools import islice

from oxidd.bdd import BDDFunction, BDDManager
from oxidd.util import DDMemoryError

from risk_engine.likelihood.fault_tree.diagram import Diagram, flatten
from risk_engine.likelihood.fault_tree.ordering import Order, orders
from risk_engine.likelihood.fault_tree.room import MOST_WORKING_NODES, TooLargeError, new_manager
from risk_engine.likelihood.fault_tree.tree import FaultTree, Gate

_FIRST_TRY_NODES = 4_000
_ROUNDS = ((400_000, 5), (3_000_000, 2), (12_000_000, 1))
"""The nodes that each order may make, and how many of the orders that got furthest go on to the next round."""
_MOST_COLLECTIONS = 3
_OPERATORS = {"and": operator.and_, "or": operator.or_, "xor": operator.xor}


def build(tree: FaultTree) -> tuple[Order, Diagram]:
    """The top's diagram, in the first order that fits.

    The rounds count nodes, not seconds, so a tree gets the same order, and the same last digit, on every machine.
    """
    if isinstance(result := _attempt(tree, order := next(orders(tree)), [tree.top], _FIRST_TRY_NODES), Diagram):
        return order, result
    candidates: Iterable[Order] = orders(tree)
    for nodes, going_on in _ROUNDS:
        progress: dict[Order, int] = {}
        for order in candidates:
            if order not in progress:
                if isinstance(result := _attempt(tree, order, [tree.top], nodes), Diagram):
                    return order, result
                progress[order] = result
        candidates = sorted(progress, key=progress.__getitem__, reverse=True)[:going_on]
    order = next(iter(candidates))
    return order, build_gates(tree, order, [tree.top], sizes=())


def build_within(tree: FaultTree, most_nodes: int, before_attempt: Callable[[int], None]) -> tuple[Order, Diagram]:
    """As `build`, but it gives up early, and tries only the orders that are quick to find."""
    for nodes in (_FIRST_TRY_NODES, most_nodes):
        for order in islice(orders(tree), 2):
            before_attempt(nodes)
            if isinstance(result := _attempt(tree, order, [tree.top], nodes), Diagram):
                return order, result
    raise TooLargeError


def build_gates(
    tree: FaultTree,
    order: Order,
    wanted: Sequence[str],
    sizes: Sequence[int] = (_FIRST_TRY_NODES, 400_000, 12_000_000),
    most_nodes: int | None = None,
) -> Diagram:
    """One diagram with a root for each wanted gate."""
    most_nodes = most_nodes or MOST_WORKING_NODES
    for nodes in sizes:
        if nodes < most_nodes and isinstance(result := _attempt(tree, order, wanted, nodes), Diagram):
            return result
    if isinstance(result := _attempt(tree, order, wanted, most_nodes, last=True), Diagram):
        return result
    raise TooLargeError


def _attempt(tree: FaultTree, order: Order, wanted: Sequence[str], nodes: int, *, last: bool = False) -> Diagram | int:
    """The diagram, or else how far through the tree the nodes lasted."""
    # oxidd collects garbage in the background when nearly full. Spare room keeps its timing from choosing the order.
    manager = new_manager(BDDManager, len(order), nodes if last else nodes * 5 // 4)
    functions = {event: manager.var(level) for level, event in enumerate(order)}
    uses = Counter([*wanted, *(each for name in tree.names for each in tree.inputs_of(name))])
    for progress, name in enumerate(tree.names):
        if (gate := tree.gates.get(name)) is None:
            continue
        function = _combine(manager, gate, functions)
        if function is None and last:
            manager.gc()
            function = _combine(manager, gate, functions)
        if last:
            spent = manager.gc_count() > _MOST_COLLECTIONS
        else:
            spent = manager.approx_num_inner_nodes() > nodes + len(order) or manager.gc_count() > 0
        if function is None or spent:
            return progress
        functions[name] = function
        for each in gate.inputs:
            uses[each] -= 1
            if not uses[each]:
                del functions[each]
    return flatten([functions[name] for name in wanted], manager.false(), manager.true())


def _combine(manager: BDDManager, gate: Gate, functions: dict[str, BDDFunction]) -> BDDFunction | None:
    """None if the manager is full."""
    # Taken deepest first, each input goes on top of the result so far, so a wide gate takes linear time.
    inputs = sorted((functions[name] for name in gate.inputs), key=lambda each: -(each.node_level() or 0))
    try:
        if gate.kind == "not":
            return ~inputs[0]
        if gate.minimum is None:
            return reduce(_OPERATORS[gate.kind], inputs)
        at_least = [manager.true()] + [manager.false()] * gate.minimum
        for seen, function in enumerate(inputs, 1):
            too_few = max(0, gate.minimum - (len(inputs) - seen) - 1)
            for count in range(min(seen, gate.minimum), too_few, -1):
                at_least[count] = function.ite(at_least[count - 1], at_least[count])
            if manager.gc_count() > _MOST_COLLECTIONS:
                return None
    except DDMemoryError:
        return None
    return at_least[-1]
