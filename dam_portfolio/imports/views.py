from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods

from dam_portfolio.accounts.access import for_members, page
from dam_portfolio.accounts.models import OFFICE, Membership
from dam_portfolio.exchange.vocabulary import columns_of
from dam_portfolio.imports.apply import RefusedRows, import_files
from dam_portfolio.imports.forms import UploadForm
from risk_engine import InputError
from risk_engine.portfolio import TABLES


@for_members(*OFFICE)
@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: HttpRequest, member: Membership) -> HttpResponse:
    form = (
        UploadForm(request.POST, request.FILES, member=member)
        if request.method == "POST"
        else UploadForm(member=member)
    )
    problems = []
    if form.is_valid():
        try:
            return _import(request, member, form)
        except RefusedRows as refusal:
            problems = refusal.problems
        except InputError as error:
            form.add_error(None, f"{error} Nothing was saved.")
    columns = {kind: columns_of(kind) for kind in TABLES}
    return page(request, member, "imports/upload.html", form=form, problems=problems, columns=columns)


def _import(request: HttpRequest, member: Membership, form: UploadForm) -> HttpResponse:
    with transaction.atomic():
        jurisdiction = form.destination()
        tallies, warnings = import_files(jurisdiction, form.contents(), member.user)
    counts = (
        f"{t.kind.capitalize()}: {t.added:,} added, {t.changed:,} changed, {t.unchanged:,} unchanged." for t in tallies
    )
    messages.success(request, " ".join(counts))
    if warnings:
        messages.info(request, " ".join(warnings))
    return redirect(jurisdiction)
