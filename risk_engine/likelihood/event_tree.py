"""Event trees: probabilities multiply along a path, and the paths that end in failure add (Fu et al., Eq. 8)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from risk_engine.arrays import Floats
from risk_engine.errors import InputError
from risk_engine.likelihood.fragility import Response, knots_of


@dataclass(frozen=True, eq=False)
class Branch:
    name: str
    probability: Response | None
    """None takes what its siblings leave."""
    then: "EventTree | None"
    failure: bool


@dataclass(frozen=True, eq=False)
class EventTree:
    """The branches from one node, which exclude one another."""

    place: str
    branches: Sequence[Branch]
    sampled: bool = False
    """Draws from separate ranges can add up to more than 1. They are then scaled down, not refused."""

    def response(self) -> Response:
        return Response(self.failure_probability, knots_of(list(self._responses())))

    def failure_probability(self, load: Floats) -> Floats:
        total = np.zeros(load.shape)
        for branch, probability in zip(self.branches, self.branch_probabilities(load), strict=True):
            total += probability * (branch.then.failure_probability(load) if branch.then else branch.failure)
        return np.minimum(total, 1.0)

    def branch_probabilities(self, load: Floats) -> list[Floats]:
        stated = [branch.probability.at(load) if branch.probability else None for branch in self.branches]
        total = sum((values for values in stated if values is not None), np.zeros(load.shape))
        if self.sampled:
            # A branch in which the dam holds gives way first, so that it does not cut the others' ranges short.
            pairs = zip(self.branches, stated, strict=True)
            leading_on = sum((v for b, v in pairs if v is not None and b.failure), np.zeros(load.shape))
            stated = [None if values is None else values / np.maximum(leading_on, 1.0) for values in stated]
        elif (total > 1 + 1e-9).any():
            where = f" at a load of {load[total.argmax()]:.6g}" if np.ptp(total) else ""
            raise InputError(f"{self.place}: these branches add up to {total.max():.4g}{where}, which is over 1")
        return [np.maximum(1 - total, 0.0) if values is None else values for values in stated]

    def _responses(self) -> Iterator[Response]:
        for branch in self.branches:
            if branch.probability:
                yield branch.probability
            if branch.then:
                yield from branch.then._responses()
