"""From a sheet to one of the four tables, with a problem for each cell that cannot be used."""

import re

from dam_portfolio.exchange import headers, national
from dam_portfolio.exchange.cells import ColumnReader
from dam_portfolio.exchange.file_table import FileTable
from dam_portfolio.exchange.mapping import TableMapping
from dam_portfolio.exchange.sheets import Sheet
from dam_portfolio.exchange.vocabulary import fold
from dam_portfolio.exchange.vocabulary.headers import RETURN_PERIOD

REQUIRED = {
    "dams": ("id",),
    "inspections": ("dam", "date"),
    "zones": ("dam", "population"),
    "alternatives": ("dam", "name"),
}
_TOTAL = re.compile(r"(grand |sub)?(totals?|sum|average|mean):?", re.IGNORECASE)
_REMARK = re.compile(r"[#*`(]|(source|notes?|generated|exported|printed|page)\b|\S+( \S+){3}", re.IGNORECASE)
_STATUS = {"status", "operationalstatus", "physicalstatus", "damstatus"}
_GONE = re.compile("breached|removed|abandoned|decommissioned|demolished", re.IGNORECASE)
_NAMED = 5


def read_table(kind: str, sheet: Sheet, mapping: TableMapping) -> FileTable:
    start = headers.find_header(kind, sheet, mapping)
    table = FileTable(kind, sheet, mapping, start + 1, headers.read_columns(kind, sheet, start, mapping), [], [])
    table.warnings += sheet.warnings
    overlong = _take_rows(table, start)
    headers.take_units_row(table)
    headers.settle_units(table)
    for index, number in enumerate(table.row_numbers if overlong else ()):
        if number in overlong:
            cause = (
                f"has {overlong[number]} cells, but the header has {len(table.file_columns)}. Is a separator unquoted?"
            )
            table.refuse(index, "", cause)
    for name in REQUIRED[kind]:
        if not table.source_of(name) and not (name == "id" and table.source_of("name")):
            found = ", ".join(column.header for column in table.file_columns[:12] if column.header)
            text = f"a table of {kind} needs a header row with “{name}”. Which column holds it?"
            text += f" Row {start + 1} has: {found[:300]}."
            table.ask(text, f'columns: {{"Its header": {name}}}', name)
    _read_cells(table)
    if kind == "dams" and not table.questions:
        _finish_dams(table)
    if unread := [column.header for column in table.unread()]:
        more = f" and {len(unread) - _NAMED} more" if len(unread) > _NAMED else ""
        table.warn(f"these columns enter no calculation: {', '.join(unread[:_NAMED])}{more}.")
    return table


def _take_rows(table: FileTable, start: int) -> dict[int, int]:
    """Keeps the rows that hold records. Returns the number of cells in each that has more than the header."""
    header, width = table.sheet.rows[start], len(table.file_columns)
    overlong, short, skipped = {}, [], []
    for number, row in enumerate(table.sheet.rows[start + 1 :], start + 2):
        if not any(map(str.strip, row)):
            continue
        first = row[0].strip()
        is_remark = width > 2 and _REMARK.match(first) and not any(map(str.strip, row[1:]))
        if is_remark or row == header or _TOTAL.fullmatch(first or next(filter(None, map(str.strip, row)))):
            skipped.append(number)
            continue
        if len(row) < width:
            short.append(number)
            row = row + [""] * (width - len(row))
        elif len(row) > width and any(map(str.strip, row[width:])):
            overlong[number] = len(row)
        table.row_numbers.append(number)
        table.rows.append(row)
    if skipped:
        table.warn(f"skipped as a total, a remark or a repeated header: row {_some(skipped)}.")
    if short:
        table.warn(f"fewer cells than the header, so that the last columns are blank, in row {_some(short)}.")
    return overlong


def _some(rows: list[int]) -> str:
    return ", ".join(map(str, rows[:_NAMED])) + (f" and {len(rows) - _NAMED:,} more" if len(rows) > _NAMED else "")


def _read_cells(table: FileTable) -> None:
    readers = [ColumnReader(table, column) for column in table.file_columns if column.field]
    marks = {mark for reader in readers for mark in reader.marks}
    for reader in readers:
        table.columns[reader.field] = reader.read(marks)


def _finish_dams(table: FileTable) -> None:
    national.settle_ids(table)
    if periods := table.columns.pop(RETURN_PERIOD, None):
        pairs = zip(table.column("design_flood_aep"), periods, strict=True)
        table.columns["design_flood_aep"] = [given or (period and 1 / period) for given, period in pairs]
    if "latitude" in table.columns and "longitude" in table.columns:
        # Half a position is none, and is a sign that the two are swapped or projected.
        both = [None not in pair for pair in zip(table.columns["latitude"], table.columns["longitude"], strict=True)]
        for name in ("latitude", "longitude"):
            table.columns[name] = [
                value if whole else None for value, whole in zip(table.columns[name], both, strict=True)
            ]
    for column in table.unread():
        if fold(column.header) in _STATUS and (gone := sum(bool(_GONE.search(cell)) for cell in table.cells(column))):
            table.warn(
                f"by “{column.header}”, {gone:,} dams are breached, removed or abandoned. They are ranked all the same."
            )
