import numpy as np
from django.db.models.functions import Least
from django.http import HttpRequest, JsonResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from dam_portfolio.accounts.access import for_members
from dam_portfolio.accounts.models import Membership
from dam_portfolio.assessments.listing import Listing
from dam_portfolio.maps import figure


@for_members()
@require_safe
def map_chart(request: HttpRequest, member: Membership) -> JsonResponse:
    """The list's dams, as filtered. A dam is among the riskiest if it is high by life loss, probability or rank."""
    results = Listing(member, request.GET).results
    placed = results.filter(latitude__isnull=False, longitude__isnull=False).order_by(
        Least("rank", "rank_by_life_loss", "rank_by_failure_probability"), "rank_by_life_loss"
    )
    riskiest = list(placed[: figure.MOST_MARKED])
    others = np.array(placed.values_list("longitude", "latitude")[figure.MOST_MARKED :], dtype=float).reshape(-1, 2)
    unplaced = results.count() - len(riskiest) - len(others)
    slug = member.jurisdiction.slug
    chart = figure.dam_map(riskiest, others, unplaced, lambda result: reverse("dam", args=[slug, result.dam_id]))
    return JsonResponse(chart, json_dumps_params={"separators": (",", ":"), "ensure_ascii": False})
