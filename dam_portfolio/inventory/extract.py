"""From the database to the engine's inputs."""

from typing import Any

from django.db.models import QuerySet

from dam_portfolio.inventory.models import Alternative, Dam, Inspection, Status, Zone
from risk_engine import Portfolio
from risk_engine.columns import NOT_APPLICABLE
from risk_engine.portfolio import rules_of

_FIELD_OF_COLUMN = {"id": "code", "dam": "dam__code"}


def extract(jurisdiction_id: int) -> tuple[Portfolio, dict[str, int]]:
    """Everything that counts in a run, and each dam's primary key by its id."""
    dams = _columns("dams", Dam.objects.filter(jurisdiction_id=jurisdiction_id, archived=False), "pk")
    keys = dict(zip(dams["id"], dams.pop("pk"), strict=True))
    dams["downstream_dam"] = [code if code in keys else None for code in dams["downstream_dam"]]
    scope = {"dam__jurisdiction_id": jurisdiction_id, "dam__archived": False}
    portfolio = Portfolio.from_columns(
        dams,
        inspections=_scored("inspections", Inspection.objects.filter(**scope, status=Status.ACCEPTED)),
        zones=_columns("zones", Zone.objects.filter(**scope)),
        alternatives=_scored("alternatives", Alternative.objects.filter(**scope, status=Status.ACCEPTED)),
    )
    return portfolio, keys


def _columns(table: str, records: QuerySet[Any], *more: str) -> dict[str, list[Any]]:
    names = [*rules_of(table), *more]
    rows = list(records.order_by().values_list(*(_FIELD_OF_COLUMN.get(name, name) for name in names)))
    return {name: [row[place] for row in rows] for place, name in enumerate(names)}


def _scored(table: str, records: QuerySet[Any]) -> dict[str, list[Any]]:
    columns = _columns(table, records, "absent_elements")
    for row, absent in enumerate(columns.pop("absent_elements")):
        for element in absent:
            columns[element][row] = NOT_APPLICABLE
    return columns
