"""What evaluating a document has to say, besides its numbers."""

from dataclasses import dataclass, field
from typing import Any

from risk_engine.flags import Assumed
from risk_engine.likelihood.elicitation import Judgment

_MOST_WARNINGS = 200


@dataclass(frozen=True, eq=False)
class Exhibit:
    """A tree or a table of zones, kept so that it can be shown with its numbers."""

    title: str
    mode: int
    subject: Any


@dataclass
class Notes:
    warnings: list[str] = field(default_factory=list)
    judgments: list[tuple[str, Judgment]] = field(default_factory=list)
    exhibits: list[Exhibit] = field(default_factory=list)
    assumed: Assumed = field(default_factory=lambda: Assumed(0))
    bare: int = 0
    """How many probabilities have been read that have no range, and are neither 0 nor 1."""
    mode: int = 0
    """The position in the document of the mode being read."""

    def warn(self, text: str) -> None:
        if len(self.warnings) >= _MOST_WARNINGS:
            text = "There are more warnings than these."
        if text not in self.warnings:
            self.warnings.append(text)

    def exhibit(self, title: str, subject: Any) -> None:
        self.exhibits.append(Exhibit(title, self.mode, subject))
