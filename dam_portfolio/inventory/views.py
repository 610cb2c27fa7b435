from contextlib import nullcontext
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from dam_portfolio.accounts.access import for_members, page
from dam_portfolio.accounts.models import OFFICE, Membership, Role
from dam_portfolio.inventory.changes import locked
from dam_portfolio.inventory.forms import AlternativeForm, DamForm, InspectionForm, InventoryForm, ZoneForm
from dam_portfolio.inventory.models import Dam, DamRecord, Reviewed, Status

FORMS: dict[str, type[InventoryForm]] = {"inspection": InspectionForm, "zone": ZoneForm, "alternative": AlternativeForm}
form_page = require_http_methods(["GET", "HEAD", "POST"])


@for_members(*OFFICE)
@form_page
def edit_dam(request: HttpRequest, member: Membership, pk: int | None = None) -> HttpResponse:
    dam = Dam(jurisdiction=member.jurisdiction) if pk is None else _dam(member, pk)
    return _edit(request, member, DamForm, dam, dam, "Add a dam" if pk is None else "Edit the dam")


@for_members(*OFFICE)
@form_page
def archive_dam(request: HttpRequest, member: Membership, pk: int) -> HttpResponse:
    dam = _dam(member, pk)
    if request.method != "POST":
        effect = "It leaves the list. Its records are kept, and it can be restored."
        return page(request, member, "inventory/confirm.html", dam=dam, verb="Archive", subject=dam, effect=effect)
    dam.archived = True
    dam.save()
    messages.success(request, f"Archived {dam}.")
    return redirect("archived-dams", member.jurisdiction.slug)


@for_members(*OFFICE)
@require_safe
def archived_dams(request: HttpRequest, member: Membership) -> HttpResponse:
    dams = Paginator(Dam.objects.visible_to(member, archived=True).order_by("code"), 50)
    return page(request, member, "inventory/archived.html", rows=dams.get_page(request.GET.get("page")))


@for_members(*OFFICE)
@require_POST
def restore_dam(request: HttpRequest, member: Membership, pk: int) -> HttpResponse:
    dam = get_object_or_404(Dam.objects.visible_to(member, archived=True), pk=pk)
    dam.archived = False
    dam.save()
    messages.success(request, f"Restored {dam}.")
    return redirect(dam)


@for_members()
@form_page
def add_record(request: HttpRequest, member: Membership, kind: str, pk: int) -> HttpResponse:
    record = _model(kind)(dam=_dam(member, pk))
    if isinstance(record, Reviewed):
        record.entered_by = member.user
        record.status = Status.ACCEPTED if member.in_office else Status.SUBMITTED
    if not record.can_be_changed_by(member):
        raise PermissionDenied
    return _edit(request, member, FORMS[kind], record, record.dam, f"New {kind}")


@for_members()
@form_page
def edit_record(request: HttpRequest, member: Membership, kind: str, pk: int) -> HttpResponse:
    record = _record(member, kind, pk)
    return _edit(request, member, FORMS[kind], record, record.dam, f"Edit the {kind}")


@for_members()
@form_page
def delete_record(request: HttpRequest, member: Membership, kind: str, pk: int) -> HttpResponse:
    record = _record(member, kind, pk)
    if request.method != "POST":
        subject, effect = f"the {record}", "This cannot be undone."
        return page(
            request, member, "inventory/confirm.html", dam=record.dam, verb="Delete", subject=subject, effect=effect
        )
    record.delete()
    messages.success(request, f"Deleted the {record}.")
    return redirect(record.dam)


@for_members(Role.REGULATOR)
@require_POST
def accept_record(request: HttpRequest, member: Membership, kind: str, pk: int) -> HttpResponse:
    record: Any = _record(member, kind, pk)
    record.status = Status.ACCEPTED
    record.save()
    messages.success(request, f"Accepted the {record}.")
    return redirect(record.dam)


def _model(kind: str) -> Any:
    return FORMS[kind]._meta.model


def _dam(member: Membership, pk: int) -> Dam:
    return get_object_or_404(Dam.objects.visible_to(member), pk=pk)


def _record(member: Membership, kind: str, pk: int) -> DamRecord:
    record: DamRecord = get_object_or_404(_model(kind), pk=pk, dam__in=Dam.objects.visible_to(member))
    if not record.can_be_changed_by(member):
        raise PermissionDenied
    return record


def _edit(
    request: HttpRequest, member: Membership, form_class: type[InventoryForm], instance: Any, dam: Dam, title: str
) -> HttpResponse:
    posted = request.method == "POST"
    form = form_class(request.POST if posted else None, instance=instance, member=member)
    with locked(member.jurisdiction_id) if posted else nullcontext():
        if form.is_valid():
            form.save()
            waits = isinstance(instance, Reviewed) and instance.awaits_review
            messages.success(request, "Saved. It will count once a regulator accepts it." if waits else "Saved.")
            return redirect(dam)
    template = "inventory/inspection_form.html" if form_class is InspectionForm else "inventory/form.html"
    return page(request, member, template, form=form, dam=dam, title=title)
