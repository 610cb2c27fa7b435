"""A limit on the work that one document may ask for, since documents are evaluated in web requests."""

from dataclasses import dataclass

from risk_engine.likelihood.fault_tree import FaultTree, Solved, solve
from risk_engine.model.schema import DocumentError, Place

MOST_STEPS = 100_000_000
"""Shared by a document and its alternatives. A step is one probability at one load, or about 0.1 µs."""
MOST_TREE_NODES = 200_000
STEPS_TO_READ = 500
"""One probability, word or zone."""
STEPS_FOR_A_ROW = 25
"""Of scenarios. Rows are priced for their memory."""
_STEPS_FOR_A_NODE = 10
_LOADS_FOR_A_CALL = 500
"""Calling NumPy costs about as much as this many more loads would."""
_NODES_IN_A_STEP = 10


@dataclass
class Effort:
    """Counts steps, not seconds, so that a document is accepted or refused alike on every machine."""

    left: float
    place: Place = ()
    steps_per_load: int = 0
    """For all that has been read of the loading at `place`."""

    def begin(self, place: Place) -> None:
        self.place, self.steps_per_load = place, 0

    def spend(self, steps: float) -> None:
        self.left -= steps
        if self.left < 0:
            cause = "the model is too large to evaluate. Use fewer modes, points, partitions, trees or alternatives"
            raise DocumentError([(self.place, cause)])

    def read(self, parts: int = 1) -> None:
        self.steps_per_load += parts
        self.spend(parts * STEPS_TO_READ)

    def evaluate(self, loads: int) -> None:
        self.spend(self.steps_per_load * (loads + _LOADS_FOR_A_CALL))

    def solve(self, tree: FaultTree) -> Solved:
        self.spend(len(tree.names) * STEPS_TO_READ)
        solved = solve(tree, MOST_TREE_NODES, lambda nodes: self.spend(nodes * _STEPS_FOR_A_NODE))
        self.steps_per_load += solved.nodes // _NODES_IN_A_STEP
        return solved
