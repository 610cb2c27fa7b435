"""From a document's barriers and bow ties to responses."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from risk_engine.errors import InputError
from risk_engine.likelihood import bow_tie, fragility
from risk_engine.likelihood.elicitation import Judgment
from risk_engine.likelihood.fault_tree import solve
from risk_engine.likelihood.fragility import Response
from risk_engine.model.effort import MOST_TREE_NODES
from risk_engine.model.responses import ResponseReader
from risk_engine.model.schema import DocumentError, Place
from risk_engine.model.schema import bow_tie as schema


@dataclass(frozen=True, eq=False)
class SolvedBowTie:
    top: bow_tie.Cause
    matrices: tuple[Sequence[str], Sequence[str]] | None
    """OR and AND, if it is solved by classes."""
    outcomes: list[tuple[str, float, list[bow_tie.Barrier]]] = field(default_factory=list)

    def class_of(self, cause: bow_tie.Cause) -> str | None:
        return bow_tie.class_after_barriers(cause, *self.matrices) if self.matrices else None

    def response_of(self, cause: bow_tie.Cause) -> Response:
        if name := self.class_of(cause):
            return bow_tie.class_response(name)
        return bow_tie.exact_response(cause, lambda tree: solve(tree, MOST_TREE_NODES))


def all_fail(barriers: Sequence[bow_tie.Barrier]) -> Response:
    failures = list({barrier.name: barrier.failure for barrier in barriers if barrier.counts}.values())
    return Response(
        lambda load: math.prod((failure.at(load) for failure in failures), start=np.ones(load.shape)),
        fragility.knots_of(failures),
    )


@dataclass(frozen=True)
class BowTieReader:
    """Reads one mode's barriers and causes. Within a mode, what has the same name is the same thing."""

    responses: ResponseReader
    seen: dict[tuple[str, str], object] = field(default_factory=dict)

    def barriers(self, given: Sequence[schema.Barrier], place: Place) -> list[bow_tie.Barrier]:
        read = []
        for at, barrier in enumerate(given):
            self._same_as_before("barrier", barrier.name, barrier, (*place, at))
            if unmet := [name for name in schema.CRITERIA if not getattr(barrier, name)]:
                self.responses.notes.warn(
                    f"Barrier “{barrier.name}” does not count: it is not marked {', '.join(unmet)}."
                )
            stated = 10.0 ** -(barrier.confidence or 0) if barrier.probability is None else barrier.probability
            failure = self.responses.read(stated, (*place, at, "probability"), barrier.name)
            read.append(bow_tie.Barrier(barrier.name, failure, not unmet))
        return read

    def solve(self, given: schema.BowTie, name: str, last: Sequence[bow_tie.Barrier], place: Place) -> SolvedBowTie:
        """`last` are the barriers that stand just before the central event."""
        top = bow_tie.Cause(name, None, given.gate, self._causes(given.causes, (*place, "causes")), last)
        if given.method == "quantitative":
            return SolvedBowTie(top, None)
        self._check_for_classes(top, place)
        return SolvedBowTie(top, (given.or_matrix or bow_tie.OR_MATRIX, given.and_matrix or bow_tie.AND_MATRIX))

    def central_event(self, solved: SolvedBowTie, place: Place) -> Response:
        if letter := solved.class_of(solved.top):
            return self._of_class(solved.top.name, letter)
        try:
            return bow_tie.exact_response(solved.top, self.responses.effort.solve)
        except DocumentError:
            raise
        except InputError as error:
            raise DocumentError([(place, "its causes share too many events to be solved exactly")]) from error

    def _causes(self, given: Sequence[schema.Cause], place: Place) -> list[bow_tie.Cause]:
        read = []
        for at, cause in enumerate(given):
            here, probability = (*place, at), None
            self.responses.effort.read()
            if not cause.causes:
                self._same_as_before("event", cause.name, (cause.probability, cause.class_), here)
            if cause.class_:
                probability = self._of_class(cause.name, cause.class_)
            elif cause.probability is not None:
                probability = self.responses.read(cause.probability, (*here, "probability"), cause.name)
            causes = self._causes(cause.causes or (), (*here, "causes"))
            barriers = self.barriers(cause.barriers, (*here, "barriers"))
            read.append(bow_tie.Cause(cause.name, probability, cause.gate, causes, barriers))
        return read

    def _of_class(self, name: str, letter: str) -> Response:
        judgment = Judgment(bow_tie.class_value(letter), *bow_tie.CLASS_RANGES[letter])
        return self.responses.judged(f"{name} (class {letter})", judgment)

    def _same_as_before(self, kind: str, name: str, definition: object, place: Place) -> None:
        if self.seen.setdefault((kind, name), definition) != definition:
            raise DocumentError([(place, f"another {kind} is called “{name}”, with different values")])

    def _check_for_classes(self, top: bow_tie.Cause, place: Place) -> None:
        for cause in top.walk():
            responses = [cause.probability, *(barrier.failure for barrier in cause.barriers)]
            if any(response and response.depends_on_load for response in responses):
                raise DocumentError([(place, f"classes cannot depend on load, as “{cause.name}” or its barrier does")])
            if cause.gate == "and":
                uses = Counter(name for child in cause.causes for name in _basic_names(child))
                for name in (name for name, count in uses.items() if count > 1):
                    self.responses.notes.warn(
                        f"“{name}” is on two sides of the AND gate “{cause.name}”. Classes take them as independent, "
                        "which understates the result: use the quantitative method."
                    )


def _basic_names(top: bow_tie.Cause) -> list[str]:
    names = [cause.name for cause in top.walk() if cause.probability]
    return list(dict.fromkeys(names + [b.name for cause in top.walk() for b in cause.barriers if b.counts]))
