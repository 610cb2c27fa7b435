"""Adds and updates records from files: all of them, or none."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils import timezone

from dam_portfolio.accounts.models import Jurisdiction, User
from dam_portfolio.exchange.intake import read_files
from dam_portfolio.exchange.problems import Problem
from dam_portfolio.exchange.tables import FileTable
from dam_portfolio.inventory.changes import locked, mark_changed
from dam_portfolio.inventory.models import Alternative, Dam, Inspection, Reviewed, Zone
from risk_engine.columns import ABSENT
from risk_engine.inputs import ELEMENTS
from risk_engine.portfolio import KEYS

_MODELS: dict[str, Any] = {"dams": Dam, "inspections": Inspection, "zones": Zone, "alternatives": Alternative}


class RefusedRows(Exception):
    def __init__(self, problems: list[Problem]) -> None:
        super().__init__(f"{len(problems)} problems, the first: {problems[0]}")
        self.problems = problems


@dataclass
class Tally:
    kind: str
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    values_kept: int = 0
    """Stored values whose cell was blank. A file never erases one."""
    not_in_file: int = 0
    """Stored records, of the dams that the file names, that it has no row for."""


def import_files(
    jurisdiction: Jurisdiction, files: Mapping[str, tuple[str, bytes]], user: User | None = None
) -> tuple[list[Tally], list[str]]:
    """What was done to each table, and warnings. Raises InputError or RefusedRows, having saved nothing."""
    known = dict(jurisdiction.dams.values_list("code", "downstream_dam"))
    intake = read_files(files, timezone.localdate(), known)
    if intake.problems:
        raise RefusedRows(intake.problems)
    with locked(jurisdiction.pk):
        tallies = [_apply(jurisdiction, table, user) for table in intake.tables.values()]
        if intake.problems:
            raise RefusedRows(intake.problems)
        if any(tally.added or tally.changed for tally in tallies):
            mark_changed(jurisdiction.pk)
    return tallies, intake.warnings + [note for tally in tallies for note in _notes(tally)]


def _apply(jurisdiction: Jurisdiction, table: FileTable, user: User | None) -> Tally:
    model, tally = _MODELS[table.kind], Tally(table.kind)
    stored: dict[tuple[Any, ...], Any]
    if model is Dam:
        stored = {(dam.code,): dam for dam in jurisdiction.dams.all()}
        dam_keys = {}
    else:
        dam_keys = dict(jurisdiction.dams.values_list("code", "pk"))
        codes = {pk: code for code, pk in dam_keys.items()}
        records = model.objects.filter(dam__jurisdiction=jurisdiction)
        stored = {(codes[r.dam_id], *(getattr(r, name) for name in KEYS[table.kind][1:])): r for r in records}

    new, changed, fields = [], [], set()
    for index, row in table.records():
        record: Any = stored.pop(tuple(row[name] for name in KEYS[table.kind]), None)
        identity = row.pop(KEYS[table.kind][0])
        if record is None:
            record = Dam(jurisdiction=jurisdiction, code=identity) if model is Dam else model(dam_id=dam_keys[identity])
            if isinstance(record, Reviewed):
                record.entered_by = user
            _assign(record, row)
            new.append(record)
        elif isinstance(record, Reviewed) and record.awaits_review:
            table.refuse(index, KEYS[table.kind][-1], f"the owner's {record} awaits review. Accept or delete it first")
        else:
            tally.values_kept += sum(v is None and getattr(record, n) not in (None, "") for n, v in row.items())
            if names := _assign(record, row):
                changed.append(record)
                fields |= names
            else:
                tally.unchanged += 1

    model.objects.bulk_create(new, batch_size=2000)
    if changed:
        # An upsert on the primary key, which is many times faster than bulk_update's CASE expressions.
        model.objects.bulk_create(changed, 2000, update_conflicts=True, update_fields=fields, unique_fields=["pk"])
    tally.added, tally.changed = len(new), len(changed)
    named = set(table.columns.get("dam", ()))
    tally.not_in_file = sum(key[0] in named for key in stored)
    return tally


def _assign(record: Any, row: dict[str, Any]) -> set[str]:
    """Sets the row's known values, and returns the names of the fields that changed."""
    values = {name: value for name, value in row.items() if value is not None}
    if scored := [name for name in ELEMENTS if name in values]:
        absent = {*record.absent_elements} - {*scored} | {name for name in scored if values[name] == ABSENT}
        values |= dict.fromkeys(absent) | {"absent_elements": [name for name in ELEMENTS if name in absent]}
    differing = {name for name, value in values.items() if getattr(record, name) != value}
    for name in differing:
        setattr(record, name, values[name])
    return differing


def _notes(tally: Tally) -> list[str]:
    notes = []
    if tally.values_kept:
        notes.append(
            f"Stored values of {tally.kind} that were kept because their cells are blank: {tally.values_kept:,}."
        )
    if tally.not_in_file and tally.kind == "zones":
        notes.append(
            f"Stored zones of these dams that the file does not name, and that still count: {tally.not_in_file:,}. "
            "If a zone was renamed, delete the old one, or its people are counted twice."
        )
    return notes
