from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from dam_portfolio.accounts.access import for_members, page
from dam_portfolio.accounts.models import Membership
from dam_portfolio.assessments.river import River
from dam_portfolio.whatif.forms import WhatIfForm
from dam_portfolio.whatif.trial import Trial
from risk_engine import InputError


@for_members()
@require_safe
def what_if(request: HttpRequest, member: Membership, pk: int) -> HttpResponse:
    river = River.of(member, pk)
    form, trial = WhatIfForm(request.GET, river), None
    try:
        trial = Trial.of(river, form) if form.is_valid() else None
    except InputError as error:
        form.add_error(None, str(error))
    context = {"result": river.result, "currency": river.assumptions.currency}
    return page(request, member, "whatif/what_if.html", form=form, trial=trial, **context)
