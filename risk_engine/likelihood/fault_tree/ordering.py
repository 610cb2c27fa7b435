"""Orders in which a diagram may ask about the events.

The order never changes the answer, but it can change the diagram's size a thousandfold, and no rule suits every tree.
"""

from collections.abc import Callable, Iterator, Mapping

from risk_engine.likelihood.fault_tree.tree import FaultTree, inputs_first

Order = tuple[str, ...]
_MOST_REWEIGHING_STEPS = 5_000_000


def orders(tree: FaultTree) -> Iterator[Order]:
    """Each is worked out only when those before it have proved poor."""
    leaves: dict[str, float] = {}
    for name in tree.names:
        leaves[name] = sum(leaves[each] for each in tree.inputs_of(name)) or 1.0
    yield _depth_first(tree, lambda name: leaves[name])

    inputs = {name: tree.inputs_of(name) for name in tree.names}
    weight = _weights(tree.top, inputs)
    yield _depth_first(tree, lambda name: -weight[name])
    if len(tree.events) * sum(map(len, inputs.values())) <= _MOST_REWEIGHING_STEPS:
        yield _heaviest_first(tree, inputs)
    yield _depth_first(tree, lambda name: -leaves[name])
    yield tree.events


def _depth_first(tree: FaultTree, key: Callable[[str], float]) -> Order:
    """Keeps the events of one branch together."""
    names = inputs_first([tree.top], lambda name: sorted(tree.inputs_of(name), key=key))
    return tuple(name for name in names if name not in tree.gates)


def _weights(top: str, inputs: Mapping[str, tuple[str, ...]]) -> dict[str, float]:
    """The top weighs 1, and each gate shares its weight equally among its inputs."""
    weight = dict.fromkeys(inputs, 0.0)
    weight[top] = 1.0
    for name, below in reversed(list(inputs.items())):
        for each in below:
            weight[each] += weight[name] / len(below)
    return weight


def _heaviest_first(tree: FaultTree, inputs: Mapping[str, tuple[str, ...]]) -> Order:
    """Takes the heaviest event out of the tree and weighs again, which favours events that many branches share."""
    order = []
    while inputs:
        weight = _weights(tree.top, inputs)
        heaviest = max((name for name in inputs if name not in tree.gates), key=weight.__getitem__)
        order.append(heaviest)
        left: dict[str, tuple[str, ...]] = {}
        for name, below in inputs.items():
            kept = tuple(each for each in below if each in left) if below else ()
            if kept or not (below or name == heaviest):
                left[name] = kept
        inputs = left
    return tuple(order)
