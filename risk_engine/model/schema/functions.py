"""The forms of a probability that hold no other probability."""

from typing import Annotated, Literal

from pydantic import Field

from risk_engine.interpolation import Scale
from risk_engine.model.schema.base import (
    Amount,
    Factor,
    Name,
    Node,
    Number,
    Positive,
    Share,
    check_columns,
    check_distinct,
)

Spread = Annotated[Positive, Field(le=10)]
Category = Literal["I", "II", "III", "IV"]


class Range(Node):
    low: Share
    high: Share
    best: Share | None = None
    """If blank, the geometric mean of the two, or their plain mean where low is 0."""

    def _check(self) -> None:
        if not self.low <= (self.low if self.best is None else self.best) <= self.high:
            raise ValueError("low, best and high must be in that order")


class Rate(Node):
    per_year: Amount
    """The component's failure rate."""
    years: Amount = 1.0
    """How long it must last, or the time between its tests."""


class Human(Node):
    probability: Share
    """The judged probability that the action fails."""
    skill: Name
    task_complexity: Name
    work_situation: Name
    self_correction: Name


class Table(Node):
    load: list[Number] = Field(min_length=2)
    probability: list[Share]
    scale: Scale = "linear"
    """The axis of probability on which points are joined by straight lines. Flat beyond the ends."""

    def _check(self) -> None:
        check_columns("load", self.load, "probability", self.probability)


class Linear(Node):
    zero: Number
    """The load up to which the probability is 0."""
    one: Number
    """The load from which it is 1."""

    def _check(self) -> None:
        if self.one < self.zero:
            raise ValueError("one must not be below zero")


class Normal(Node):
    mean: Number
    sd: Positive
    """The standard deviation."""


class Lognormal(Node):
    median: Positive
    beta: Spread
    """The standard deviation of the logarithm."""


class Weight(Node):
    condition: Name
    weight: Factor


class Characteristic(Node):
    name: Name
    observed: Name
    """Which condition in the table this dam has."""
    table: list[Weight] = Field(min_length=1)

    def _check(self) -> None:
        conditions = [row.condition for row in self.table]
        check_distinct("conditions", conditions)
        if self.observed not in conditions:
            raise ValueError(f"“{self.observed}” is not in the table, which has: {', '.join(conditions)}")


class Historic(Node):
    base_rate: Share
    """Failures a year by this path, among similar dams."""
    factors: list[Characteristic] = Field([], max_length=50)


class SafetyCurve(Node):
    category: Category
    factor_of_safety: list[Positive] = Field(min_length=2)
    probability: list[Annotated[Share, Field(gt=0)]]

    def _check(self) -> None:
        check_columns("factor_of_safety", self.factor_of_safety, "probability", self.probability)
        if self.probability != sorted(self.probability, reverse=True):
            raise ValueError("probability must not rise with the factor of safety")


class SafetyByLoad(Node):
    load: list[Number] = Field(min_length=1)
    factor_of_safety: list[Positive]

    def _check(self) -> None:
        check_columns("load", self.load, "factor_of_safety", self.factor_of_safety)


class Slope(Node):
    category: Category
    """The level of engineering, from I (the best) to IV (little or none)."""
    factor_of_safety: Positive | None = None
    by_load: SafetyByLoad | None = None
    """Instead of one factor of safety."""
    curves: list[SafetyCurve] = Field(min_length=1)
    """Your own table of probability against factor of safety, for each category."""

    def _check(self) -> None:
        if len(self.given("factor_of_safety", "by_load")) != 1:
            raise ValueError("needs exactly one of factor_of_safety and by_load")
        check_distinct("curves", (curve.category for curve in self.curves))
        if self.category not in [curve.category for curve in self.curves]:
            raise ValueError(f"there is no curve for category {self.category}")
