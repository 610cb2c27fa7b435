"""From the database to the engine's inputs."""

from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet

from dam_portfolio.inventory.models import Alternative, Dam, Inspection, ModelVersion, Reviewed, Status, Zone
from risk_engine import Portfolio
from risk_engine.columns import NOT_APPLICABLE
from risk_engine.model.attach import attach, parse_each
from risk_engine.portfolio import rules_of

_FIELD_OF_COLUMN = {"id": "code", "dam": "dam__code"}


def extract(jurisdiction_id: int) -> tuple[Portfolio, dict[str, int], dict[str, str]]:
    """Everything that counts in a run, each dam's primary key by its id, and why any model cannot be read."""
    return extract_with_models(Dam.objects.filter(jurisdiction_id=jurisdiction_id, archived=False))


def extract_with_models(
    dams: QuerySet[Dam], pending: Reviewed | None = None
) -> tuple[Portfolio, dict[str, int], dict[str, str]]:
    portfolio, keys = extract_records(dams, pending)
    newer = ModelVersion.objects.filter(dam=OuterRef("dam"), version__gt=OuterRef("version"))
    latest = ModelVersion.objects.filter(~Exists(newer), dam__in=dams, document__isnull=False)
    stored = latest.values_list("dam__code", "document")
    documents, refused = parse_each({**(document or {}), "dam": code} for code, document in stored)
    return attach(portfolio, documents), keys, refused


def extract_records(among: QuerySet[Dam], pending: Reviewed | None = None) -> tuple[Portfolio, dict[str, int]]:
    """These dams and their accepted records and the `pending` one, without their models. Other dams are unlinked."""
    dams = _columns("dams", among, "pk")
    keys = dict(zip(dams["id"], dams.pop("pk"), strict=True))
    dams["downstream_dam"] = [code if code in keys else None for code in dams["downstream_dam"]]
    portfolio = Portfolio.from_columns(
        dams,
        inspections=_scored("inspections", Inspection.objects.filter(_counted(Inspection, pending), dam__in=among)),
        zones=_columns("zones", Zone.objects.filter(dam__in=among)),
        alternatives=_scored("alternatives", Alternative.objects.filter(_counted(Alternative, pending), dam__in=among)),
    )
    return portfolio, keys


def _counted(model: type[Reviewed], pending: Reviewed | None) -> Q:
    return Q(status=Status.ACCEPTED) | (Q(pk=pending.pk) if isinstance(pending, model) else Q())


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
