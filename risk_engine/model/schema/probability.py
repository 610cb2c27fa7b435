"""A probability: one recursive type, usable as a mode's response, a tree's branch or a basic event."""

from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, Tag, field_validator

from risk_engine.model.schema.base import Amount, Name, Node, Positive, Share, Text, check_distinct, one_of
from risk_engine.model.schema.functions import Historic, Human, Linear, Lognormal, Normal, Range, Rate, Slope, Table

ScaleName = Literal["usace", "inrae", "vick", "fuzzy"]

FORMS = {
    "range": ("range",),
    "words": ("words", "scale"),
    "panel": ("panel", "scale"),
    "failures": ("failures", "demands"),
    "rate": ("rate",),
    "human": ("human",),
    "table": ("table",),
    "linear": ("linear",),
    "normal": ("normal",),
    "lognormal": ("lognormal",),
    "historic": ("historic",),
    "slope": ("slope",),
    "event_tree": ("event_tree",),
    "fault_tree": ("fault_tree",),
}
"""The keys that each form of a probability uses."""


class Estimate(Node):
    """A probability in any form but a bare number."""

    range: Range | None = None
    words: Name | None = None
    panel: list[Name] | None = Field(None, min_length=1)
    """Each expert's judgment, in the order of the document's experts."""
    scale: ScaleName | None = None
    """The scale of the words. If blank, the document's. With neither, a panel's is fuzzy."""
    failures: Amount | None = None
    demands: Positive | None = None
    rate: Rate | None = None
    human: Human | None = None
    table: Table | None = None
    linear: Linear | None = None
    normal: Normal | None = None
    lognormal: Lognormal | None = None
    historic: Historic | None = None
    slope: Slope | None = None
    event_tree: list["Branch"] | None = Field(None, min_length=1)
    fault_tree: "FaultTree | None" = None

    @field_validator("range", mode="before")
    @classmethod
    def _pair_is_low_and_high(cls, value: Any) -> Any:
        return {"low": value[0], "high": value[1]} if isinstance(value, list) and len(value) == 2 else value

    def _check(self) -> None:
        form = one_of(self, *FORMS)
        if strays := set(self.given("scale", "demands")) - set(FORMS[form]):
            raise ValueError(f"{strays.pop()} does not go with {form}")
        if self.failures is not None and (self.demands is None or self.failures > self.demands):
            raise ValueError("failures needs demands, and cannot be more than them")
        _check_siblings(self.event_tree)


def _form(value: Any) -> str:
    return "~estimate" if isinstance(value, dict | Estimate) else "~number"


def _branch_form(value: Any) -> str:
    return "~remainder" if value == "remainder" else _form(value)


_Number = Annotated[Share, Tag("~number")]
_Estimate = Annotated[Estimate, Tag("~estimate")]
Probability = Annotated[_Number | _Estimate, Discriminator(_form)]
BranchProbability = Annotated[
    _Number | _Estimate | Annotated[Literal["remainder"], Tag("~remainder")], Discriminator(_branch_form)
]


class Branch(Node):
    name: Name
    probability: BranchProbability
    failure: bool = True
    """Whether the path is a failure, if it ends here."""
    then: list["Branch"] | None = Field(None, min_length=1)
    notes: Text = ""

    def _check(self) -> None:
        if self.then and not self.failure:
            raise ValueError("a branch that is marked as no failure cannot lead on to others")
        _check_siblings(self.then)


def _check_siblings(branches: list[Branch] | None) -> None:
    if sum(branch.probability == "remainder" for branch in branches or ()) > 1:
        raise ValueError("only one of a node's branches can take the remainder")


class Gate(Node):
    name: Name
    kind: Literal["or", "and", "at_least", "not", "xor"]
    minimum: int | None = None
    """For at_least: how many inputs must happen."""
    inputs: list[Name] = Field(min_length=1)
    """The names of gates and events."""


class Event(Node):
    name: Name
    probability: Probability


class FaultTree(Node):
    gates: list[Gate] = Field(min_length=1)
    """The first is the top event."""
    events: list[Event] = Field(min_length=1)

    def _check(self) -> None:
        names = [gate.name for gate in self.gates] + [event.name for event in self.events]
        check_distinct("gates or events", names)
        known = set(names)
        for gate in self.gates:
            if unknown := [name for name in gate.inputs if name not in known]:
                raise ValueError(f"gate “{gate.name}” has the input “{unknown[0]}”, which is no gate or event")
