"""From rows of text to one of the four tables, with a problem for each cell that cannot be used."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from dam_portfolio.exchange import cells
from dam_portfolio.exchange.delimited import Sheet
from dam_portfolio.exchange.problems import Problem
from dam_portfolio.exchange.vocabulary import Header, columns_of, fold, headers_of
from risk_engine import InputError

_HEADER_WITHIN_ROWS = 20


@dataclass
class FileTable:
    """Only the columns that the file has. A refused row keeps its place, and is named in `problems`."""

    kind: str
    file: str
    row_numbers: list[int]
    headers: dict[str, str] = field(default_factory=dict)
    columns: dict[str, list[Any]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def refuse(self, index: int, column: str, cause: str) -> None:
        self.problems.append(Problem(self.file, self.row_numbers[index], self.headers.get(column, column), cause))

    def column(self, name: str) -> list[Any]:
        return self.columns.get(name) or [None] * len(self.row_numbers)

    def accepted(self) -> list[int]:
        refused = {problem.row for problem in self.problems}
        return [index for index, number in enumerate(self.row_numbers) if number not in refused]

    def records(self) -> Iterator[tuple[int, dict[str, Any]]]:
        for index in self.accepted():
            yield index, {name: values[index] for name, values in self.columns.items()}


def read_table(kind: str, sheet: Sheet) -> FileTable:
    start, found = _find_header(kind, sheet)
    titles = [title.strip() for title in sheet.rows[start]]
    body = [(number, row) for number, row in enumerate(sheet.rows[start + 1 :], start + 2) if any(map(str.strip, row))]
    table = FileTable(kind, sheet.name, [number for number, _ in body], warnings=list(sheet.warnings))
    for index, (_, row) in enumerate(body):
        if len(row) > len(titles) and any(map(str.strip, row[len(titles) :])):
            table.refuse(index, "", f"has {len(row)} cells, but the header has {len(titles)}. Is a separator unquoted?")
        row.extend([""] * (len(titles) - len(row)))

    for name, (place, header) in found.items():
        table.headers[name] = titles[place]
        _read_column(table, header, [row[place] for _, row in body])
    read = {place for place, _ in found.values()}
    if unread := [title for place, title in enumerate(titles) if title and place not in read]:
        more = f" and {len(unread) - 5} more" if len(unread) > 5 else ""
        table.warnings.append(f"{sheet.name}: these columns were not read: {', '.join(unread[:5])}{more}.")
    return table


def _find_header(kind: str, sheet: Sheet) -> tuple[int, dict[str, tuple[int, Header]]]:
    """The first row that names every required column, and the place of each column in it."""
    required = [name for name, rule in columns_of(kind).items() if rule.required and name != "zone"]
    for start, row in enumerate(sheet.rows[:_HEADER_WITHIN_ROWS]):
        titles = [fold(title) for title in row]
        found: dict[str, tuple[int, Header]] = {}
        for header in headers_of(kind):
            if fold(header.text) in titles:
                found.setdefault(header.column, (titles.index(fold(header.text)), header))
        if all(name in found for name in required):
            for place, _ in found.values():
                if titles.count(titles[place]) > 1:
                    raise InputError(f"{sheet.name}, row {start + 1}: the column “{row[place]}” appears twice.")
            return start, found
    if not any(map(any, sheet.rows)):
        raise InputError(f"{sheet.name} is empty.")
    needs = "“id” or “Federal ID”" if kind == "dams" else " and ".join(f"“{name}”" for name in required)
    raise InputError(f"{sheet.name} is not a table of {kind}: it needs a header row with {needs}.")


def _read_column(table: FileTable, header: Header, texts: list[str]) -> None:
    name, rule = header.column, columns_of(table.kind)[header.column]
    values, causes = {}, {}
    for text in set(texts):
        try:
            values[text] = cells.parse(text, name, rule, header.to_si)
        except ValueError as error:
            causes[text] = str(error)
    table.columns[name] = list(map(values.get, texts))
    if causes:
        for index, text in enumerate(texts):
            if text in causes:
                table.refuse(index, name, causes[text])
