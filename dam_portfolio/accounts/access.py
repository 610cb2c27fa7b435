"""The gate in front of every view of a jurisdiction."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render

from dam_portfolio.accounts.models import Membership, Role

View = Callable[..., HttpResponseBase]


def for_members(*roles: Role) -> Callable[[View], View]:
    """Hands the view the user's membership in place of the jurisdiction's slug.

    Outsiders get 404, so they learn nothing. Members get 403 if roles are named and they hold none of them.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def gated(request: HttpRequest, jurisdiction: str, **kwargs: Any) -> HttpResponseBase:
            memberships = Membership.objects.select_related("jurisdiction", "user")
            member = get_object_or_404(memberships, user_id=request.user.pk, jurisdiction__slug=jurisdiction)
            if roles and member.role not in roles:
                raise PermissionDenied
            return view(request, member, **kwargs)

        return gated

    return decorate


def page(request: HttpRequest, member: Membership, template: str, **context: Any) -> HttpResponse:
    """Renders a page of the member's jurisdiction."""
    return render(request, template, {"member": member, "jurisdiction": member.jurisdiction, **context})
