"""What a plan is asked to do, and what it reads."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from risk_engine.arrays import Ints, Texts
from risk_engine.decision.budget.amounts import LARGEST_BUDGET, written
from risk_engine.decision.cost_effectiveness import Outcomes
from risk_engine.decision.risk import Risk
from risk_engine.errors import InputError
from risk_engine.inputs import Alternatives, Dams

OBJECTIVES = ("lives", "money", "both")


@dataclass(frozen=True)
class Request:
    budget: float
    objective: str = "lives"
    include: Sequence[tuple[str, str]] = ()
    """Works, each as its dam's id and its name."""
    exclude: Sequence[tuple[str, str]] = ()
    individual_risk_first: bool = False

    def __post_init__(self) -> None:
        if not 0 <= self.budget <= LARGEST_BUDGET:
            raise InputError(f"the budget must be from 0 to {written(LARGEST_BUDGET)}.")
        if self.objective not in OBJECTIVES:
            raise InputError(f"there is no objective “{self.objective}”: choose from {', '.join(OBJECTIVES)}")


class _Cascades(Protocol):
    @property
    def dam(self) -> Ints: ...
    @property
    def downstream(self) -> Texts: ...


class Assessed(Protocol):
    """The part of `Workings` that a plan reads. That class is in a layer above this one."""

    @property
    def dams(self) -> Dams: ...
    @property
    def alternatives(self) -> Alternatives: ...
    @property
    def risk(self) -> Risk: ...
    @property
    def outcomes(self) -> Outcomes: ...
    @property
    def cascades(self) -> _Cascades: ...
