"""Loadings and their failure modes."""

from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from risk_engine.likelihood.combination import MOST_JOINT_MODES
from risk_engine.model.schema.base import (
    Amount,
    Name,
    Node,
    Number,
    Share,
    Text,
    check_columns,
    check_distinct,
    one_of,
)
from risk_engine.model.schema.bow_tie import Barrier, BowTie
from risk_engine.model.schema.functions import Lognormal
from risk_engine.model.schema.loss import EconomicLoss, LifeLoss
from risk_engine.model.schema.probability import Probability

MEASURES = ("exceedance", "return_period", "frequency", "duration")
SUM_TOLERANCE = 1e-3
"""Hand-made tables are rounded."""


class State(Node):
    name: Name | None = None
    load: Number | None = None
    probability: Share | None = None
    """A year, or for normal operation the share of time."""
    frequency: Amount | None = None
    """Events a year, instead of a probability."""

    def _check(self) -> None:
        one_of(self, "probability", "frequency")


class Curve(Node):
    load: list[Number] | None = Field(None, min_length=2)
    exceedance: list[Share] | None = None
    """The probability that the year's highest load passes each."""
    return_period: list[Annotated[Amount, Field(ge=1)]] | None = None
    frequency: list[Amount] | None = None
    """Events a year that pass each load."""
    duration: list[Share] | None = None
    """The share of time that the pool is above each level."""
    lognormal: Lognormal | None = None
    """The distribution of the year's highest load, instead of points."""
    scale: Literal["normal-z", "log", "log-log", "linear"] | None = None
    """The axes on which points are joined. If blank: log-log for frequency, linear for duration, else normal-z."""
    integration: Literal["accurate", "midpoint"] = "accurate"
    """Midpoint is the papers' hand method, with one state between each two points."""
    partition: list[Number] | None = Field(None, min_length=1)
    """Loads at which to cut the curve into states, by the hand method."""
    partitions: Annotated[int, Field(ge=1, le=5000)] | None = None
    """Or the number of equal steps of load to cut it into."""

    @property
    def measure(self) -> str:
        return one_of(self, *MEASURES, "lognormal")

    @property
    def levels(self) -> list[float]:
        values: list[float] = getattr(self, self.measure)
        return [1 / period for period in values] if self.return_period else values

    def _check(self) -> None:
        if len(self.given("partition", "partitions")) > 1:
            raise ValueError("give partition or partitions, not both")
        if self.measure == "lognormal":
            if self.given("load", "scale"):
                raise ValueError("a lognormal curve takes no load or scale")
            if self.integration == "midpoint" and not self.given("partition", "partitions"):
                raise ValueError("a lognormal curve has no points, so midpoint needs partition or partitions")
            return
        if self.load is None:
            raise ValueError(f"{self.measure} needs load")
        check_columns("load", self.load, self.measure, self.levels)
        for point, (earlier, later) in enumerate(pairwise(self.levels), 1):
            if later > earlier:
                raise ValueError(
                    f"the curve is not monotonic: a load of {self.load[point]:g} is exceeded more often than one of "
                    f"{self.load[point - 1]:g} (points {point} and {point + 1} of {self.measure})"
                )
        if not self.levels[0]:
            raise ValueError(f"every {self.measure} is 0")
        if self.frequency and self.scale == "normal-z":
            raise ValueError("normal-z is a scale of probabilities, not of frequencies")
        if any(not self.load[0] <= cut <= self.load[-1] for cut in self.partition or ()):
            raise ValueError(f"partition must lie within the curve, from {self.load[0]:g} to {self.load[-1]:g}")


class Mode(Node):
    name: Name
    section: Name | None = None
    """The part of the dam, if it has several."""
    response: Probability | None = None
    """The probability of failure, given the load."""
    bow_tie: BowTie | None = None
    barriers: list[Barrier] = []
    life_loss: LifeLoss | None = None
    """If blank, the document's, or else the dam's."""
    economic_loss: EconomicLoss | None = None
    illustrative: bool = False
    """The numbers are placeholders, and results say so."""
    notes: Text = ""

    @property
    def label(self) -> str:
        return f"{self.name} ({self.section})" if self.section else self.name

    def _check(self) -> None:
        one_of(self, "response", "bow_tie")


class Loading(Node):
    """With neither states nor a curve, its modes' responses are annual probabilities."""

    name: Name
    kind: Literal["normal", "flood", "earthquake"]
    unit: Name | None = None
    """Of the load, for labels."""
    states: list[State] | None = Field(None, min_length=1)
    curve: Curve | None = None
    combine: Literal["common-cause", "competing", "joint", "exclusive", "largest"] = "common-cause"
    joint_loss: Literal["sum", "mean", "max", "min"] = "sum"
    """For joint: how the losses of modes that happen together are put together."""
    replaces_elements: bool = True
    """A normal or flood loading takes the place of the matching inspection elements. Turn off to add to them."""
    non_failure_life_loss: LifeLoss | None = None
    """Deaths that the load causes even if the dam holds. They are taken off the loss."""
    non_failure_economic_loss: EconomicLoss | None = None
    modes: list[Mode] = Field(min_length=1, max_length=100)

    @property
    def replaces(self) -> bool:
        return self.replaces_elements and self.kind != "earthquake"

    @property
    def in_frequencies(self) -> bool:
        return bool(self.curve and self.curve.frequency) or any(s.frequency is not None for s in self.states or ())

    def _check(self) -> None:
        if self.states and self.curve:
            raise ValueError("give states or a curve, not both")
        check_distinct("modes", (mode.label for mode in self.modes))
        if self.combine == "joint" and len(self.modes) > MOST_JOINT_MODES:
            raise ValueError(f"joint tries every set of modes, so it takes {MOST_JOINT_MODES} at most")
        if self.combine == "joint" and any(mode.bow_tie and mode.bow_tie.outcomes for mode in self.modes):
            raise ValueError("joint needs one loss for each mode, so it cannot take a bow tie with outcomes")
        if self.curve and self.curve.duration and self.kind != "normal":
            raise ValueError("duration is for normal operation. A flood or an earthquake needs an annual measure")
        if self.states:
            self._check_states([state.probability for state in self.states if state.probability is not None])

    def _check_states(self, probabilities: list[float]) -> None:
        total = sum(probabilities)
        if self.in_frequencies:
            if probabilities:
                raise ValueError("its states must all give probability, or all frequency")
        elif total > 1 + SUM_TOLERANCE:
            raise ValueError(f"its states' probabilities add up to {total:g}. They are not exceedances: 1 is the most")
        elif self.kind == "normal" and total < 1 - SUM_TOLERANCE:
            raise ValueError(f"the shares of time of normal operation add up to {total:g}, not 1")
