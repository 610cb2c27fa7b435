from django.http import HttpRequest, HttpResponse

from dam_portfolio.accounts.access import for_members, page
from dam_portfolio.accounts.models import Membership, Role


@for_members(Role.REGULATOR)
def people(request: HttpRequest, member: Membership) -> HttpResponse:
    return page(request, member, "people/people.html", rows=member.jurisdiction.memberships.select_related("user"))
