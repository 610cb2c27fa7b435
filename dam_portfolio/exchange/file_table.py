"""One of the four tables as read from a file, with how each part of it was understood."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from dam_portfolio.exchange.mapping import Question, TableMapping
from dam_portfolio.exchange.problems import Problem
from dam_portfolio.exchange.sheets import Sheet
from dam_portfolio.exchange.vocabulary.categories import Meaning


@dataclass
class FileColumn:
    place: int
    header: str
    field: str | None = None
    unit: str | None = None
    """What a number with no unit of its own is in, once that is known."""
    unit_is_strange: bool = False
    words: dict[str, tuple[Meaning, int]] | None = None
    """For a column of categories: each word's meaning, and how many rows have it."""


@dataclass
class FileTable:
    """`columns` has only the fields that the file has. A refused row keeps its place, and is named in `problems`."""

    kind: str
    sheet: Sheet
    mapping: TableMapping
    header_row: int
    file_columns: list[FileColumn]
    row_numbers: list[int]
    rows: list[list[str]]
    columns: dict[str, list[Any]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    currencies: set[str] = field(default_factory=set)
    other_sheets: list[str] = field(default_factory=list)

    @property
    def file(self) -> str:
        return self.sheet.name

    def source_of(self, name: str) -> FileColumn | None:
        return next((column for column in self.file_columns if column.field == name), None)

    def cells(self, column: FileColumn) -> list[str]:
        return [row[column.place] for row in self.rows]

    def column(self, name: str) -> list[Any]:
        return self.columns.get(name) or [None] * len(self.rows)

    def refuse(self, index: int, name: str, cause: str) -> None:
        source = self.source_of(name)
        self.problems.append(Problem(self.file, self.row_numbers[index], source.header if source else name, cause))

    def warn(self, text: str) -> None:
        self.warnings.append(f"{self.file}: {text}")

    def ask(self, text: str, answer: str, key: str = "") -> None:
        if not any(key and question.key == key for question in self.questions):
            self.questions.append(Question(f"{self.file}: {text}", f"{self.kind}: {{{answer}}}", key))

    def accepted(self) -> list[int]:
        refused = {problem.row for problem in self.problems}
        return [index for index, number in enumerate(self.row_numbers) if number not in refused]

    def records(self) -> Iterator[tuple[int, dict[str, Any]]]:
        for index in self.accepted():
            yield index, {name: values[index] for name, values in self.columns.items()}

    def unread(self) -> list[FileColumn]:
        return [column for column in self.file_columns if column.field is None and column.header]
