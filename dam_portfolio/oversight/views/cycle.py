"""The dashboard, what is due, and the queue of records to review."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.views.decorators.http import require_safe

from dam_portfolio.accounts.access import for_members, page
from dam_portfolio.accounts.models import OFFICE, Membership
from dam_portfolio.assessments.listing import Listing
from dam_portfolio.assessments.models import Run
from dam_portfolio.assessments.trials import Effect, Standings
from dam_portfolio.assessments.views.priority import list_context
from dam_portfolio.inventory import due
from dam_portfolio.inventory.models import Alternative, Dam, Inspection, Status

_ON_THE_DASHBOARD = 10
_REVIEWED_AT_A_TIME = 10


@for_members(*OFFICE)
@require_safe
def dashboard(request: HttpRequest, member: Membership) -> HttpResponse:
    listing, dams = Listing(member, QueryDict()), Dam.objects.visible_to(member)
    late = due.overdue(dams, member.jurisdiction)
    return page(
        request,
        member,
        "oversight/dashboard.html",
        **list_context(member, listing),
        rows=listing.results[:_ON_THE_DASHBOARD],
        overdue_count=late.count(),
        duties=due.duties(list(late[:_ON_THE_DASHBOARD]), member.jurisdiction),
    )


@for_members()
@require_safe
def inspections_due(request: HttpRequest, member: Membership) -> HttpResponse:
    dams = due.with_last_inspection(Dam.objects.visible_to(member), member.jurisdiction)
    if never := request.GET.get("show") == "never":
        dams = dams.filter(last_inspected=None)
    elif member.in_office:
        dams = dams.filter(last_inspected__isnull=False)
    rows = Paginator(dams, 50).get_page(request.GET.get("page"))
    return page(
        request,
        member,
        "oversight/due.html",
        rows=rows,
        never=never,
        duties=due.duties(list(rows), member.jurisdiction),
    )


@for_members(*OFFICE)
@require_safe
def review_queue(request: HttpRequest, member: Membership) -> HttpResponse:
    """Alarming scores first, then whatever has waited longest."""
    waiting = {"dam__in": Dam.objects.visible_to(member), "status": Status.SUBMITTED}
    inspections = Inspection.objects.filter(**waiting).select_related("dam__jurisdiction", "entered_by").order_by("pk")
    alternatives = (
        Alternative.objects.filter(**waiting).select_related("dam__jurisdiction", "entered_by").order_by("pk")
    )
    records: list[Any] = [*sorted(inspections, key=lambda found: not found.alarming_elements), *alternatives]
    rows = Paginator(records, _REVIEWED_AT_A_TIME).get_page(request.GET.get("page"))
    run = Run.objects.current(member.jurisdiction_id)
    standings = Standings(run) if run and records else None
    items = [
        {"record": record, "kind": record._meta.model_name, "effect": Effect.of(record, standings)} for record in rows
    ]
    currency = run.assumption_set.assumptions.currency if run else ""
    return page(request, member, "oversight/queue.html", rows=rows, items=items, currency=currency)
