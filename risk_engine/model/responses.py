"""From each form of a probability to a function of load."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from risk_engine.errors import InputError
from risk_engine.likelihood import event_tree, fault_tree, fragility
from risk_engine.likelihood.elicitation import SMALLEST_SOUND_JUDGMENT, Judgment
from risk_engine.likelihood.fragility import Response
from risk_engine.model.effort import STEPS_TO_READ, Effort
from risk_engine.model.notes import Notes
from risk_engine.model.panel import Panel
from risk_engine.model.schema import DocumentError, Place, functions, show
from risk_engine.model.schema.probability import Branch, Estimate, FaultTree

Vary = Callable[[str, Judgment], Response]
"""For sampling: gives the response that stands for a named judgment."""


@dataclass(frozen=True, eq=False)
class SolvedFaultTree:
    tree: fault_tree.FaultTree
    solved: fault_tree.Solved
    events: dict[str, Response]

    def events_at(self, load: float) -> dict[str, float]:
        return {name: event.value_at(load) for name, event in self.events.items()}


@dataclass(frozen=True)
class ResponseReader:
    panel: Panel
    notes: Notes
    effort: Effort
    vary: Vary | None = None

    def judged(self, name: str, judgment: Judgment) -> Response:
        self.notes.judgments.append((name, judgment))
        return self.vary(name, judgment) if self.vary else fragility.constant(judgment.value)

    def read(self, given: float | Estimate, place: Place, name: str) -> Response:
        self.effort.read()
        if not isinstance(given, Estimate):
            self.notes.bare += 0 < given < 1
            return fragility.constant(given)
        if judgment := self._judgment(given, place, name):
            self.notes.bare += 0 < judgment.low == judgment.high < 1
            return self.judged(name, judgment)
        self.notes.bare += not (given.event_tree or given.fault_tree)
        if given.table:
            return fragility.tabulated(given.table.load, given.table.probability, given.table.scale)
        if given.linear:
            return fragility.linear(given.linear.zero, given.linear.one)
        if given.normal:
            return fragility.normal(given.normal.mean, given.normal.sd)
        if given.lognormal:
            return fragility.lognormal(given.lognormal.median, given.lognormal.beta)
        if given.slope:
            return self._slope(given.slope, name)
        if given.event_tree:
            tree = self._event_tree(given.event_tree, (*place, "event_tree"))
            self.notes.exhibit(name, tree)
            return tree.response()
        if given.fault_tree:
            return self._fault_tree(given.fault_tree, (*place, "fault_tree"), name)
        return fragility.constant(self._from_records(given, name))

    def _judgment(self, given: Estimate, place: Place, name: str) -> Judgment | None:
        if given.words:
            return self.panel.words(given.words, given.scale, (*place, "words"))
        if given.panel:
            self.effort.spend(len(given.panel) * STEPS_TO_READ)
            return self.panel.pooled(given.panel, given.scale, (*place, "panel"))
        if given.human:
            return self._judged(Judgment(*[given.human.probability] * 3), name)
        if span := given.range:
            middle = math.sqrt(span.low * span.high) if span.low else span.high / 2
            return self._judged(Judgment(middle if span.best is None else span.best, span.low, span.high), name)
        return None

    def _judged(self, judgment: Judgment, name: str) -> Judgment:
        if 0 < judgment.value < SMALLEST_SOUND_JUDGMENT:
            self.notes.warn(
                f"“{name}” is {judgment.value:.2g}. A single judgment below {SMALLEST_SOUND_JUDGMENT:g} is unreliable: "
                "unless it rests on data, break it into steps."
            )
        return judgment

    def _from_records(self, given: Estimate, name: str) -> float:
        if given.rate:
            return -math.expm1(-given.rate.per_year * given.rate.years)
        if history := given.historic:
            weights = [
                next(r.weight for r in factor.table if r.condition == factor.observed) for factor in history.factors
            ]
            return -math.expm1(-min(history.base_rate * math.prod(weights), 1e3))
        assert given.failures is not None
        assert given.demands is not None
        if not given.failures:
            self.notes.warn(
                f"“{name}” has not failed in {given.demands:g} demands, and so counts as impossible. It is not."
            )
        return given.failures / given.demands

    def _slope(self, slope: functions.Slope, name: str) -> Response:
        curve = next(curve for curve in slope.curves if curve.category == slope.category)
        chance = fragility.tabulated(curve.factor_of_safety, curve.probability, "log")
        factors = slope.by_load.factor_of_safety if slope.by_load else [slope.factor_of_safety or 0.0]
        if min(factors) < curve.factor_of_safety[0] or max(factors) > curve.factor_of_safety[-1]:
            self.notes.warn(f"“{name}” has a factor of safety beyond its table, whose nearest end is used.")
        if slope.by_load is None:
            return fragility.constant(chance.value_at(factors[0]))
        safety = fragility.tabulated(slope.by_load.load, factors)
        return Response(lambda load: chance.at(safety.at(load)), safety.knots)

    def _event_tree(self, branches: list[Branch], place: Place) -> event_tree.EventTree:
        read = []
        for at, branch in enumerate(branches):
            probability = None
            if branch.probability != "remainder":
                probability = self.read(branch.probability, (*place, at, "probability"), branch.name)
            elif branch.failure and not branch.then and all(sibling.failure for sibling in branches):
                self.notes.warn(
                    f"“{branch.name}” takes the remainder and counts as a failure. If the dam holds there, "
                    "give it failure: false."
                )
            if isinstance(branch.probability, float):
                self._judged(Judgment(*[branch.probability] * 3), branch.name)
            then = self._event_tree(branch.then, (*place, at, "then")) if branch.then else None
            read.append(event_tree.Branch(branch.name, probability, then, branch.failure))
        tree = event_tree.EventTree(show(place), read, sampled=self.vary is not None)
        if not any(branch.probability and branch.probability.depends_on_load for branch in read):
            try:
                tree.branch_probabilities(np.zeros(1))
            except InputError as error:
                raise DocumentError([(place, str(error).removeprefix(f"{tree.place}: "))]) from error
        return tree

    def _fault_tree(self, given: FaultTree, place: Place, name: str) -> Response:
        gates = {gate.name: fault_tree.Gate(gate.kind, tuple(gate.inputs), gate.minimum) for gate in given.gates}
        try:
            tree = fault_tree.FaultTree(given.gates[0].name, gates)
            if above := [gate.name for gate in given.gates if tree.top in gate.inputs]:
                raise InputError(f"the first gate is the top event, but “{tree.top}” is an input of “{above[0]}”")
            solved = self.effort.solve(tree)
        except DocumentError:
            raise
        except InputError as error:
            raise DocumentError([(place, str(error))]) from error
        used = set(tree.names)
        if unused := [name for name in (*gates, *(event.name for event in given.events)) if name not in used]:
            self.notes.warn(f"These do not lead to “{tree.top}”, and so do not count: {', '.join(unused[:10])}.")
        events = {
            event.name: self.read(event.probability, (*place, "events", at, "probability"), event.name)
            for at, event in enumerate(given.events)
            if event.name in used
        }
        self.notes.exhibit(name, SolvedFaultTree(tree, solved, events))
        return Response(
            lambda load: solved.probability({name: event.at(load) for name, event in events.items()}),
            fragility.knots_of(list(events.values())),
        )
