"""When each dam's next inspection is due."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.db.models import Case, F, Max, Q, QuerySet, When
from django.utils import timezone

from dam_portfolio.accounts.models import Jurisdiction
from dam_portfolio.inventory.models import Dam, Inspection, Status
from risk_engine.inputs import ELEMENTS

SOON = timedelta(days=60)
_HANDED_IN = Q(inspections__status__in=[Status.SUBMITTED, Status.ACCEPTED])


def with_last_inspection(dams: QuerySet[Dam], jurisdiction: Jurisdiction) -> QuerySet[Any]:
    """Overdue dams first, then those never scored, then the rest as they fall due.

    An inspection that awaits review counts, since the owner has done their part.
    """
    latest = timezone.localdate() - timedelta(days=jurisdiction.inspection_interval_days)
    annotated: QuerySet[Any] = dams.annotate(last_inspected=Max("inspections__date", filter=_HANDED_IN)).annotate(
        is_overdue=Case(When(last_inspected__lt=latest, then=True), default=False)
    )
    return annotated.order_by("-is_overdue", F("last_inspected").asc(nulls_first=True), "code")


def overdue(dams: QuerySet[Dam], jurisdiction: Jurisdiction) -> QuerySet[Any]:
    """A dam with no scores at all has no date to be late for, and is listed apart."""
    return with_last_inspection(dams, jurisdiction).filter(is_overdue=True)


@dataclass(frozen=True)
class Duty:
    dam: Dam
    due_on: date | None
    unfinished: Inspection | None

    @property
    def state(self) -> str:
        today = timezone.localdate()
        if self.due_on is None:
            return "never scored"
        return "overdue" if self.due_on < today else "due soon" if self.due_on <= today + SOON else "up to date"


def duties(dams: list[Any], jurisdiction: Jurisdiction) -> list[Duty]:
    """`dams` come from `with_last_inspection`."""
    interval = timedelta(days=jurisdiction.inspection_interval_days)
    open_ones = Inspection.objects.filter(dam__in=[dam.pk for dam in dams]).exclude(status=Status.ACCEPTED)
    unfinished = {inspection.dam_id: inspection for inspection in open_ones.order_by("date")}
    return [Duty(dam, dam.last_inspected and dam.last_inspected + interval, unfinished.get(dam.pk)) for dam in dams]


def alarming(dams: QuerySet[Dam], jurisdiction: Jurisdiction) -> QuerySet[Inspection]:
    """Inspections with an alarming score that do not count yet. Returning one does not make the danger go away."""
    low = Q(*((f"{name}__lte", jurisdiction.alarming_score) for name in ELEMENTS), _connector=Q.OR)
    waiting = Inspection.objects.filter(low, dam__in=dams, status__in=[Status.SUBMITTED, Status.RETURNED])
    return waiting.select_related("dam__jurisdiction")
