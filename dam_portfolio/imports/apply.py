"""Adds and updates records from files, in one transaction."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from dam_portfolio.accounts.models import Jurisdiction, User
from dam_portfolio.exchange.choosing import Files
from dam_portfolio.exchange.mapping import FileMapping
from dam_portfolio.exchange.problems import Problem
from dam_portfolio.history.log import entry
from dam_portfolio.history.models import Change
from dam_portfolio.imports.plan import MODELS, TablePlan, plan, read_for
from dam_portfolio.inventory.changes import locked, mark_changed
from dam_portfolio.inventory.models import Dam, Reviewed

_BATCH = 2000
_Step = tuple[Any, dict[str, Any] | None, dict[str, Any]]
"""A record, with its values before and after."""


class RefusedRows(Exception):
    def __init__(self, problems: list[Problem]) -> None:
        super().__init__(f"{len(problems)} problems, the first: {problems[0]}")
        self.problems = problems


def import_files(
    jurisdiction: Jurisdiction, files: Files, mapping: FileMapping | None = None, *, skip_refused: bool = False
) -> list[TablePlan]:
    """Raises InputError or RefusedRows, having saved nothing."""
    intake = read_for(jurisdiction, files, mapping)
    with locked(jurisdiction.pk):
        plans = plan(jurisdiction, intake)
        if intake.problems and not skip_refused:
            raise RefusedRows(intake.problems)
        apply(jurisdiction, plans)
    return plans


def apply(jurisdiction: Jurisdiction, plans: Sequence[TablePlan], user: User | None = None) -> None:
    """Call it under the same lock as `plan`."""
    for found in plans:
        history = _add(jurisdiction, found, user) + _update(found)
        about = {"jurisdiction_id": jurisdiction.pk, "file": PurePath(found.table.file).name}
        entries = (entry(record, before, after, dam_id=record.dam_pk, **about) for record, before, after in history)  # type: ignore[arg-type]
        Change.objects.bulk_create(entries, _BATCH)
    if any(found.added or found.changed for found in plans):
        mark_changed(jurisdiction.pk)


def _add(jurisdiction: Jurisdiction, found: TablePlan, user: User | None) -> list[_Step]:
    model = MODELS[found.table.kind]
    if model is Dam:
        new = [Dam(jurisdiction=jurisdiction, code=key[0], **values) for key, values in found.added]
    else:
        dams = dict(jurisdiction.dams.values_list("code", "pk"))
        author = {"entered_by": user} if issubclass(model, Reviewed) else {}
        new = [model(dam_id=dams[key[0]], **author, **values) for key, values in found.added]
    model.objects.bulk_create(new, _BATCH)
    # A new dam's other columns are on its page, and would double the size of a national import here.
    return [(record, None, values | {"extra": None}) for record, (_, values) in zip(new, found.added, strict=True)]


def _update(found: TablePlan) -> list[_Step]:
    steps: list[_Step] = []
    for _, record, values in found.changed:
        steps.append((record, {name: getattr(record, name) for name in values}, values))
        vars(record).update(values, edition=record.edition + 1)
    if steps:
        # An upsert on the primary key, which is many times faster than bulk_update's CASE expressions.
        fields = {"edition", *(name for _, _, values in steps for name in values)}
        records = [record for record, _, _ in steps]
        MODELS[found.table.kind].objects.bulk_create(
            records, _BATCH, update_conflicts=True, update_fields=fields, unique_fields=["pk"]
        )
    return steps
