"""The priority list, its charts and its export."""

from itertools import chain

import numpy as np
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, StreamingHttpResponse
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from dam_portfolio.accounts.access import for_members, page
from dam_portfolio.accounts.models import Membership
from dam_portfolio.assessments import charts
from dam_portfolio.assessments.listing import Listing
from dam_portfolio.assessments.models import Run
from dam_portfolio.assessments.runs import workings_of
from dam_portfolio.assessments.views.status import freshness
from dam_portfolio.exchange import glossary
from dam_portfolio.exchange.ranked_list import csv_lines
from dam_portfolio.inventory.models import Dam, Status
from risk_engine.cautions import MODEL_OF
from risk_engine.decision import fn
from risk_engine.scenarios import Scenarios

ROWS_PER_PAGE = 50
CURVES_SHOWN = 3
POINTS_SHOWN = 3000


@for_members()
@require_safe
def priority_list(request: HttpRequest, member: Membership) -> HttpResponse:
    listing = Listing(member, request.GET)
    dams = Dam.objects.visible_to(member)
    waiting = dams.filter(inspections__status=Status.SUBMITTED).union(
        dams.filter(alternatives__status=Status.SUBMITTED)
    )
    warnings = listing.run.warnings if listing.run else []
    return page(
        request,
        member,
        "assessments/list.html",
        **freshness(member, listing.run),
        listing=listing,
        attention=listing.attention(),
        rows=Paginator(listing.results, ROWS_PER_PAGE).get_page(request.GET.get("page")),
        rankings=glossary.RANKINGS,
        assumptions=listing.run.assumption_set.assumptions if listing.run else None,
        awaiting_review=list(waiting[:20]),
        cautions={
            "general": [w for w in warnings if not w.startswith(MODEL_OF)],
            "models": [w for w in warnings if w.startswith(MODEL_OF)],
        },
        points_shown=POINTS_SHOWN,
    )


@for_members()
@require_safe
def export_csv(request: HttpRequest, member: Membership) -> StreamingHttpResponse:
    listing = Listing(member, request.GET)
    run = _run_of(listing)
    stale = "" if run.reflects(member.jurisdiction) else "-out-of-date"
    name = f"{member.jurisdiction.slug}-by-{listing.by}-{run.as_of}{stale}.csv"
    # The byte-order mark makes Excel read the file as UTF-8.
    response = StreamingHttpResponse(
        chain(["\ufeff"], csv_lines(listing.records())), content_type="text/csv; charset=utf-8"
    )
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


@for_members()
@require_safe
def fn_chart(request: HttpRequest, member: Membership) -> JsonResponse:
    """The sum over all the dams that the member may see, and the curves of the first few on the list."""
    listing = Listing(member, request.GET)
    run = _run_of(listing)
    if member.in_office:
        total = charts.Curve("All dams together", np.array(run.fn_curve).reshape(-1, 2))
    else:
        own = [work.scenarios for _, work in workings_of(listing.all)]
        points = fn.thin(fn.curve(Scenarios.concatenate(own))) if own else np.empty((0, 2))
        total = charts.Curve("Your dams together", points)
    first = list(listing.results.filter(expected_life_loss__gt=0)[:CURVES_SHOWN])
    curves = {
        result: charts.Curve(str(result), fn.thin(fn.curve(work.scenarios)), result.consequence_basis == "assumed")
        for result, work in workings_of(first)
    }
    guidelines = run.assumption_set.assumptions.guidelines
    return JsonResponse(charts.fn_chart(total, [curves[result] for result in first], guidelines, summed=True))


@for_members()
@require_safe
def scatter_chart(request: HttpRequest, member: Membership) -> JsonResponse:
    listing = Listing(member, request.GET)
    guidelines = _run_of(listing).assumption_set.assumptions.guidelines
    results = list(listing.results.filter(mean_life_loss__gt=0).order_by("rank_by_life_loss")[:POINTS_SHOWN])
    slug = member.jurisdiction.slug
    return JsonResponse(charts.scatter_chart(results, guidelines, lambda r: reverse("dam", args=[slug, r.dam_id])))


def _run_of(listing: Listing) -> Run:
    if listing.run is None:
        raise Http404("There are no results yet.")
    return listing.run
