"""What a set of files would add to the inventory and change in it. Nothing here saves."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.utils import timezone

from dam_portfolio.accounts.models import Jurisdiction
from dam_portfolio.assessments.models import AssumptionSet
from dam_portfolio.exchange.choosing import Files
from dam_portfolio.exchange.file_table import FileTable
from dam_portfolio.exchange.intake import Intake, read_files
from dam_portfolio.exchange.mapping import FileMapping
from dam_portfolio.inventory.models import Alternative, Dam, Inspection, Reviewed, Zone
from risk_engine import Assumptions
from risk_engine.columns import ABSENT
from risk_engine.inputs import ELEMENTS
from risk_engine.portfolio import KEYS

MODELS: dict[str, Any] = {"dams": Dam, "inspections": Inspection, "zones": Zone, "alternatives": Alternative}
Key = tuple[Any, ...]


@dataclass
class TablePlan:
    table: FileTable
    added: list[tuple[Key, dict[str, Any]]] = field(default_factory=list)
    changed: list[tuple[Key, Any, dict[str, Any]]] = field(default_factory=list)
    """Each with its stored record, and the values that differ."""
    unchanged: int = 0
    values_kept: int = 0
    """Stored values whose cell was blank. A file never erases one."""
    not_in_file: int = 0
    """Stored dams that the file omits, or stored records of the dams that it names."""
    archived: int = 0

    @property
    def refused(self) -> int:
        return len({problem.row for problem in self.table.problems})

    def summary(self) -> str:
        counts = f"{len(self.added):,} added, {len(self.changed):,} changed, {self.unchanged:,} unchanged"
        return f"{self.table.kind.capitalize()}: {counts}" + (f", {self.refused:,} refused." if self.refused else ".")

    def notes(self) -> Iterator[str]:
        kind = self.table.kind
        if self.values_kept:
            yield f"Stored values of {kind} that are kept because their cells are blank: {self.values_kept:,}."
        renamed = [(key, old, new) for key, old, new in self.changed if kind == "dams" and old.name and "name" in new]
        if renamed:
            key, old, new = renamed[0]
            yield (
                f"Dams whose name changes: {len(renamed):,}, such as {key[0]}, from “{old.name}” to “{new['name']}”. "
                "If that is another dam, the file's ids are not those on record."
            )
        if self.archived:
            yield f"Archived dams that are in the file, and stay archived: {self.archived:,}."
        if self.not_in_file and kind == "dams":
            yield f"Stored dams that the file omits, and that are kept: {self.not_in_file:,}."
        if self.not_in_file and kind == "zones":
            yield (
                f"Stored zones of these dams that the file does not name, and that still count: {self.not_in_file:,}. "
                "If a zone was renamed, delete the old one, or its people are counted twice."
            )


def read_for(jurisdiction: Jurisdiction | None, files: Files, mapping: FileMapping | None = None) -> Intake:
    """None stands for a jurisdiction that is yet to be made."""
    known = dict(jurisdiction.dams.values_list("code", "downstream_dam")) if jurisdiction else {}
    assumptions = AssumptionSet.current(jurisdiction.pk).assumptions if jurisdiction else Assumptions()
    return read_files(files, timezone.localdate(), known, mapping, assumptions.currency)


def plan(jurisdiction: Jurisdiction | None, intake: Intake) -> list[TablePlan]:
    intake.require_answers()
    return [_plan_table(table, _stored(jurisdiction, table.kind)) for table in intake.tables.values()]


def _stored(jurisdiction: Jurisdiction | None, kind: str) -> dict[Key, Any]:
    if jurisdiction is None:
        return {}
    if kind == "dams":
        return {(dam.code,): dam for dam in jurisdiction.dams.all()}
    codes = dict(jurisdiction.dams.values_list("pk", "code"))
    records = MODELS[kind].objects.filter(dam__jurisdiction=jurisdiction)
    return {(codes[record.dam_id], *(getattr(record, name) for name in KEYS[kind][1:])): record for record in records}


def _plan_table(table: FileTable, stored: dict[Key, Any]) -> TablePlan:
    found, names = TablePlan(table), KEYS[table.kind]
    unread = _note_titles(table) if table.kind == "dams" else {}
    for index, row in table.records():
        key = tuple(row[name] for name in names)
        del row[names[0]]
        record = stored.pop(key, None)
        values = _as_fields(row, record)
        if extra := {title: cell for title, at in unread.items() if (cell := table.rows[index][at].strip())}:
            values["extra"] = record.extra | extra if record else extra
        if record is None:
            found.added.append((key, values))
        elif isinstance(record, Reviewed) and not record.counts:
            table.refuse(index, names[-1], f"the {record} is a draft or awaits review. Accept or delete it first")
        else:
            found.values_kept += sum(v is None and getattr(record, n) not in (None, "") for n, v in row.items())
            found.archived += getattr(record, "archived", False)
            if differing := {name: value for name, value in values.items() if not _same(getattr(record, name), value)}:
                found.changed.append((key, record, differing))
            else:
                found.unchanged += 1
    named = set(table.columns.get("dam", ()))
    found.not_in_file = sum(table.kind == "dams" or key[0] in named for key in stored)
    return found


def _note_titles(table: FileTable) -> dict[str, int]:
    """The place of each column that is kept as a note. A header that repeats gets its column's number."""
    places: dict[str, int] = {}
    for column in table.unread():
        title = f"{column.header} (column {column.place + 1})" if column.header in places else column.header
        places[title] = column.place
    return places


def _same(stored: Any, given: Any) -> bool:
    """The same height in feet and in metres differs in its last digits."""
    return bool(stored == given or (isinstance(stored, float) and given and abs(stored / given - 1) < 1e-12))


def _as_fields(row: dict[str, Any], record: Any) -> dict[str, Any]:
    values = {name: value for name, value in row.items() if value is not None}
    if "year_completed" in values:
        values["year_completed"] = int(values["year_completed"])
    if scored := {name for name in ELEMENTS if name in values}:
        absent = set(record.absent_elements if record else ()) - scored | {n for n in scored if values[n] == ABSENT}
        values |= dict.fromkeys(absent) | {"absent_elements": [name for name in ELEMENTS if name in absent]}
    return values
