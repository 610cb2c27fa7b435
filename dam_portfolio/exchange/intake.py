"""Reads a set of files, and checks what no single cell shows: repeats, references and dates."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from dam_portfolio.exchange.delimited import read_sheet
from dam_portfolio.exchange.problems import Problem
from dam_portfolio.exchange.tables import FileTable, read_table
from risk_engine import InputError, Portfolio
from risk_engine.columns import ABSENT
from risk_engine.inputs import ELEMENTS
from risk_engine.portfolio import KEYS, rules_of
from risk_engine.rivers import first_broken_river


@dataclass(frozen=True)
class Intake:
    tables: dict[str, FileTable]

    @property
    def problems(self) -> list[Problem]:
        return [p for table in self.tables.values() for p in sorted(table.problems, key=lambda p: p.row)]

    @property
    def warnings(self) -> list[str]:
        return [warning for table in self.tables.values() for warning in table.warnings]

    def portfolio(self) -> Portfolio:
        """The rows that were accepted."""
        columns = {}
        for kind, table in self.tables.items():
            rows, rules = table.accepted(), rules_of(kind)
            columns[kind] = {n: [values[row] for row in rows] for n, values in table.columns.items() if n in rules}
        return Portfolio.from_columns(**columns)


def read_files(
    files: Mapping[str, tuple[str, bytes]], today: date, known_dams: Mapping[str, str] | None = None
) -> Intake:
    """`files` maps a table's kind to its file's name and content.

    `known_dams` are already on record, each with the id of its downstream dam or "".
    """
    known_dams = known_dams or {}
    tables = {kind: read_table(kind, read_sheet(*files[kind])) for kind in KEYS if kind in files}
    if zones := tables.get("zones"):
        zones.columns["breach"] = [breach or "any" for breach in zones.column("breach")]
        zones.columns.setdefault("zone", [f"Row {number}" for number in zones.row_numbers])
    if inspections := tables.get("inspections"):
        _check_inspections(inspections, today)
    for table in tables.values():
        _refuse_repeats(table)

    dams = tables.get("dams")
    if dams and not dams.row_numbers:
        raise InputError(f"{dams.file} has a header but no dams.")
    named = {*known_dams, *(dams.columns["id"] if dams else ())}
    accepted = _check_downstream(dams, named, known_dams) if dams else named
    for table in tables.values():
        for index, dam in enumerate(table.columns.get("dam", ())):
            if dam and dam not in accepted:
                table.refuse(index, "dam", _missing(dam, named))
    return Intake(tables)


def _missing(dam: str, named: set[str]) -> str:
    return f"the row of dam “{dam}” was refused" if dam in named else f"there is no dam with the id “{dam}”"


def _check_inspections(table: FileTable, today: date) -> None:
    if not set(ELEMENTS) & set(table.columns):
        raise InputError(f"{table.file} has no scores: it needs one or more of the columns {', '.join(ELEMENTS)}.")
    for index, record in table.records():
        if record["date"] > today:
            table.refuse(index, "date", f"{record['date']} is in the future")
        if all(record.get(element) == ABSENT for element in ELEMENTS):
            table.refuse(index, ELEMENTS[0], "all six elements are n/a, but a dam has at least one")


def _refuse_repeats(table: FileTable) -> None:
    """The first row with a key is kept. Each later one names it."""
    names = KEYS[table.kind]
    first: dict[tuple[Any, ...], int] = {}
    for index, key in enumerate(zip(*(table.columns[name] for name in names), strict=True)):
        if None not in key and (earlier := first.setdefault(key, index)) != index:
            what = " and ".join(f"{name} “{value}”" for name, value in zip(names, key, strict=True))
            table.refuse(index, names[-1], f"duplicate: row {table.row_numbers[earlier]} already has the {what}")


def _check_downstream(dams: FileTable, named: set[str], on_record: Mapping[str, str]) -> set[str]:
    """Refuses dams whose downstream dam is missing or in a loop, and those upstream of them. Returns the rest."""
    ids, downstream = dams.columns["id"], dams.column("downstream_dam")
    while True:
        rows = dams.accepted()
        accepted = {*on_record, *(ids[row] for row in rows)}
        broken = [row for row in rows if downstream[row] and downstream[row] not in accepted]
        for row in broken:
            dams.refuse(row, "downstream_dam", _missing(downstream[row], named))
        if broken:
            continue
        linked = {ids[row]: row for row in rows if downstream[row]}
        links = {dam: below for dam, below in on_record.items() if below}
        links |= {dam: downstream[row] for dam, row in linked.items()}
        if (fault := first_broken_river(links)) is None:
            return accepted
        dam = fault[0]
        while dam not in linked:  # What is on record is sound, so the file has a hand in it.
            dam = links[dam]
        dams.refuse(linked[dam], "downstream_dam", fault[1])
