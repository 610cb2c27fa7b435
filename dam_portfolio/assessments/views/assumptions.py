from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_safe

from dam_portfolio.accounts.access import for_members, page
from dam_portfolio.accounts.models import Membership, Role
from dam_portfolio.assessments.assumption_form import AssumptionForm
from dam_portfolio.assessments.models import AssumptionSet
from dam_portfolio.inventory.changes import locked
from risk_engine.assumptions import entries


@for_members()
@require_safe
def show(request: HttpRequest, member: Membership) -> HttpResponse:
    current = AssumptionSet.current(member.jurisdiction_id)
    return page(request, member, "assessments/assumptions.html", current=current, entries=entries(current.assumptions))


@for_members(Role.REGULATOR)
@require_http_methods(["GET", "HEAD", "POST"])
def edit(request: HttpRequest, member: Membership) -> HttpResponse:
    current = AssumptionSet.current(member.jurisdiction_id)
    form = AssumptionForm(request.POST if request.method == "POST" else None, current.assumptions)
    if not form.is_valid():
        return page(request, member, "assessments/assumptions_form.html", form=form)
    if form.cleaned_assumptions != current.assumptions:
        with locked(member.jurisdiction_id):
            saved = member.jurisdiction.assumption_sets.create(
                version=AssumptionSet.current(member.jurisdiction_id).version + 1,
                values=form.cleaned_assumptions.model_dump(mode="json"),
                created_by=member.user,
            )
        messages.success(request, f"Saved as version {saved.version}.")
    return redirect("assumptions", member.jurisdiction.slug)
