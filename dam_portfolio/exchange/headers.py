"""Finds a sheet's header, and what each of its columns holds."""

import json
import re

from dam_portfolio.exchange.file_table import FileColumn, FileTable
from dam_portfolio.exchange.mapping import IGNORE, TableMapping
from dam_portfolio.exchange.sheets import Sheet
from dam_portfolio.exchange.vocabulary import fold
from dam_portfolio.exchange.vocabulary.headers import NATIONAL_IDS, Match, match, quantity_of
from dam_portfolio.exchange.vocabulary.units import MUST_BE_STATED, US_CUSTOMARY, size_of
from risk_engine import InputError

_HEADER_WITHIN_ROWS = 40
_LONGEST_HEADER = 300
_US_ID = re.compile(r"[A-Z]{2}\d{5}")


def matches(kind: str, titles: list[str], mapping: TableMapping) -> dict[str, tuple[int, Match]]:
    """For each field, the place of the column that holds it. What the user said wins over any synonym."""
    stated = {fold(header): column.field for header, column in mapping.columns.items()}
    best: dict[str, tuple[tuple[bool, int, int], int, Match]] = {}
    for place, title in enumerate(titles):
        if title.strip() and len(title) <= _LONGEST_HEADER and (field := stated.get(fold(title))) != IGNORE:
            found = match(kind, title, field)
            if found and (found.field not in best or (not field, *found.preference) < best[found.field][0]):
                best[found.field] = (not field, *found.preference), place, found
    return {field: (place, found) for field, (_, place, found) in best.items()}


def find_header(kind: str, sheet: Sheet, mapping: TableMapping) -> int:
    """The row that names the most fields, or else the first of the fullest rows."""
    if mapping.header_row:
        if mapping.header_row > len(sheet.rows):
            raise InputError(f"{sheet.name} has no row {mapping.header_row} to be its header.")
        return mapping.header_row - 1
    rows = sheet.rows[:_HEADER_WITHIN_ROWS]
    filled = [sum(bool(cell.strip()) for cell in row) for row in rows]
    if not any(filled):
        raise InputError(f"{sheet.name} is empty.")
    named = [len(matches(kind, row, mapping)) if count else 0 for row, count in zip(rows, filled, strict=True)]
    # One known word may be chance, in a title or in a row of data.
    return (
        named.index(max(named))
        if max(named) > 1
        else next(n for n, count in enumerate(filled) if count > max(filled) / 2)
    )


def read_columns(kind: str, sheet: Sheet, start: int, mapping: TableMapping) -> list[FileColumn]:
    titles = [" ".join(title.split()) for title in sheet.rows[start]]
    columns = [FileColumn(place, title) for place, title in enumerate(titles)]
    folded = [fold(title) for title in titles]
    for field, (place, found) in matches(kind, titles, mapping).items():
        if folded.count(folded[place]) > 1:
            raise InputError(f"{sheet.name}, row {start + 1}: the column “{titles[place]}” appears twice.")
        columns[place] = FileColumn(place, titles[place], field, found.unit, found.unit_is_strange)
    return columns


def take_units_row(table: FileTable) -> None:
    """Some tables give their units on a row of their own, under the header."""
    if not table.rows:
        return
    cells = [(column, table.rows[0][column.place].strip()) for column in table.file_columns if column.field]
    measured = [
        (column, cell, quantity) for column, cell in cells if cell and (quantity := quantity_of(column.field or ""))
    ]
    units = [(column, cell) for column, cell, quantity in measured if fold(cell) and size_of(cell, quantity)]
    if units and not any(re.fullmatch(r"[-+\d.,\s]*\d", cell) for _, cell in cells):
        for column, unit in units:
            column.unit = column.unit or unit
        table.warn(f"row {table.row_numbers.pop(0)} was read as the columns' units.")
        del table.rows[0]


def settle_units(table: FileTable) -> None:
    stated = {fold(header): column.unit for header, column in table.mapping.columns.items()}
    if absent := [
        name for name in table.mapping.columns if fold(name) not in {fold(c.header) for c in table.file_columns}
    ]:
        table.warn(f"the mapping names columns that it does not have: {', '.join(absent)}.")
    inferred = []
    for column in table.file_columns:
        if (quantity := quantity_of(column.field or "")) is None:
            continue
        if unit := stated.get(fold(column.header)):
            if size_of(unit, quantity) is None:
                raise InputError(
                    f"The mapping gives “{unit}” for “{column.header}”, which is not a unit of {quantity}."
                )
            column.unit = unit
        elif column.unit is None and not column.unit_is_strange:
            if quantity not in MUST_BE_STATED:
                column.unit = ""
            elif quantity in US_CUSTOMARY and _is_from_the_united_states(table):
                column.unit = US_CUSTOMARY[quantity]
                inferred.append(f"“{column.header}” in {column.unit}")
    if inferred:
        table.warn(f"it has ids of the US National Inventory of Dams, so it was read with {' and '.join(inferred)}.")


def _is_from_the_united_states(table: FileTable) -> bool:
    """A sibling column in metric units is reason enough to ask instead."""
    if any(column.field in ("height_m", "storage_m3") and "m" in (column.unit or "") for column in table.file_columns):
        return False
    columns = [column for column in table.file_columns if fold(column.header) in NATIONAL_IDS]
    return any(_US_ID.match(row[column.place].strip()) for column in columns for row in table.rows[:2000])


def quoted(header: str) -> str:
    return json.dumps(header, ensure_ascii=False)
