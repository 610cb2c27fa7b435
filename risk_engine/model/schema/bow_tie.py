"""Barriers and bow ties."""

from typing import Annotated, Literal

from pydantic import Field

from risk_engine.model.schema.base import Name, Node, Share, one_of
from risk_engine.model.schema.loss import EconomicLoss, LifeLoss
from risk_engine.model.schema.probability import Probability

CRITERIA = ("independent", "effective", "timely", "testable")
Matrix = Annotated[list[Annotated[str, Field(pattern="^[A-E]{5}$")]], Field(min_length=5, max_length=5)]


class Barrier(Node):
    """It counts only if it meets all four criteria."""

    name: Name
    confidence: Annotated[int, Field(ge=1, le=2)] | None = None
    """1 divides the probability by 10, and 2 by 100."""
    probability: Probability | None = None
    """Instead of a confidence level: the probability that it fails when needed."""
    independent: bool = False
    effective: bool = False
    timely: bool = False
    testable: bool = False

    def _check(self) -> None:
        one_of(self, "confidence", "probability")


class Cause(Node):
    """An event, with a probability or a class, or a gate over further causes."""

    name: Name
    probability: Probability | None = None
    class_: Literal["A", "B", "C", "D", "E"] | None = Field(None, alias="class")
    """A year: A is above 1e-2, B to 1e-3, C to 1e-4, D to 1e-5, and E below."""
    gate: Literal["or", "and"] = "or"
    causes: list["Cause"] | None = Field(None, min_length=1)
    barriers: list[Barrier] = []

    def _check(self) -> None:
        if len(self.given("probability", "class_", "causes")) != 1:
            raise ValueError("needs exactly one of probability, class and causes")


class Outcome(Node):
    name: Name
    share: Share = 1.0
    """Of the central events. The outcomes' shares add up to 1."""
    life_loss: LifeLoss | None = None
    """If every barrier fails. If blank, the mode's."""
    economic_loss: EconomicLoss | None = None
    barriers: list[Barrier] = []
    protected_life_loss: LifeLoss = 0.0
    """If any barrier holds."""
    protected_economic_loss: EconomicLoss | None = None
    """If any barrier holds. If blank, the same as when all fail."""


class BowTie(Node):
    """The mode is the central event. Barriers before it prevent it, and those after it lessen what it costs."""

    method: Literal["quantitative", "classes"] = "quantitative"
    gate: Literal["or", "and"] = "or"
    causes: list[Cause] = Field(min_length=1)
    outcomes: list[Outcome] = []
    or_matrix: Matrix | None = None
    """For classes: five rows of five letters, in place of the published matrix."""
    and_matrix: Matrix | None = None

    def _check(self) -> None:
        total = sum(outcome.share for outcome in self.outcomes)
        if self.outcomes and abs(total - 1) > 1e-6:
            raise ValueError(f"the outcomes' shares add up to {total:g}, not 1")
        for matrix in filter(None, (self.or_matrix, self.and_matrix)):
            if matrix != ["".join(column) for column in zip(*matrix, strict=True)]:
                raise ValueError("a matrix must be symmetric, since the order of a gate's inputs means nothing")
