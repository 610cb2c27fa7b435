"""The causes of a bow tie's central event, in numbers or in classes (Laugier and Peyras 2022)."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Literal

from risk_engine.likelihood.fault_tree import FaultTree, Gate, Solved, solve
from risk_engine.likelihood.fragility import Response, constant, knots_of

CLASSES = "ABCDE"
CLASS_RANGES = {"A": (1e-2, 1.0), "B": (1e-3, 1e-2), "C": (1e-4, 1e-3), "D": (1e-5, 1e-4), "E": (1e-6, 1e-5)}
"""Per year. Class E has no published floor, and giving it one decade like the others is an assumption."""
OR_MATRIX = ("AAAAA", "ABBBB", "ABCCC", "ABCDD", "ABCDE")
AND_MATRIX = ("BCDEE", "CCDEE", "DDDEE", "EEEEE", "EEEEE")


def class_of(probability: float) -> str:
    """A value on a boundary takes the likelier class."""
    return next((name for name, (low, _) in CLASS_RANGES.items() if probability >= low * (1 - 1e-12)), "E")


def class_value(name: str) -> float:
    """The middle of the class's range on a log scale, which is an assumption."""
    return math.sqrt(math.prod(CLASS_RANGES[name]))


@dataclass(frozen=True, eq=False)
class Barrier:
    name: str
    failure: Response
    """The probability that it fails when needed."""
    counts: bool

    @property
    def confidence(self) -> int:
        """The whole decades by which it lowers a probability, of which the method allows two."""
        probability = self.failure.value_at(math.nan)
        return sum(probability <= limit * (1 + 1e-9) for limit in (0.1, 0.01))


@dataclass(frozen=True, eq=False)
class Cause:
    """An event with its own probability, or a gate over other causes, and the barriers that follow it."""

    name: str
    probability: Response | None
    gate: Literal["and", "or"]
    causes: Sequence["Cause"]
    barriers: Sequence[Barrier]

    def walk(self) -> Iterator["Cause"]:
        yield self
        for cause in self.causes:
            yield from cause.walk()


def exact_response(top: Cause, solver: Callable[[FaultTree], Solved] = solve) -> Response:
    """As a fault tree, so that an event or barrier that is named twice is still only one."""
    gates: dict[str, Gate] = {}
    events: dict[str, Response] = {}

    def add(cause: Cause, key: str) -> str:
        inner = f"event {cause.name}"
        if cause.probability:
            events[inner] = cause.probability
        else:
            inner = f"gate {key}"
            inputs = [add(child, f"{key}.{place}") for place, child in enumerate(cause.causes)]
            gates[inner] = Gate(cause.gate, tuple(inputs))
        barriers = {f"barrier {barrier.name}": barrier.failure for barrier in cause.barriers if barrier.counts}
        events.update(barriers)
        gates[key] = Gate("and", (inner, *barriers))
        return key

    solved = solver(FaultTree(add(top, "top"), gates))
    return Response(
        lambda load: solved.probability({name: event.at(load) for name, event in events.items()}),
        knots_of(list(events.values())),
    )


def class_after_barriers(
    cause: Cause, or_matrix: Sequence[str], and_matrix: Sequence[str], credited: frozenset[str] = frozenset()
) -> str:
    """`credited` names the barriers further along the path, since one barrier cannot stop an event twice."""
    levels = {b.name: b.confidence for b in cause.barriers if b.counts and b.name not in credited}
    if cause.probability:
        before = class_of(cause.probability.value_at(math.nan))
    else:
        matrix = and_matrix if cause.gate == "and" else or_matrix
        inputs = [class_after_barriers(child, or_matrix, and_matrix, credited | set(levels)) for child in cause.causes]
        # The AND matrix is not associative. Likeliest first gives its likeliest answer, whatever the order given.
        before = reduce(lambda one, other: matrix[CLASSES.index(one)][CLASSES.index(other)], sorted(inputs))
    return CLASSES[min(CLASSES.index(before) + sum(levels.values()), len(CLASSES) - 1)]


def class_response(name: str) -> Response:
    return constant(class_value(name))
