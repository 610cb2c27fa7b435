"""Adding, editing, deleting and reviewing a dam's inspections, zones and alternatives."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from dam_portfolio.accounts.access import for_members, page
from dam_portfolio.accounts.models import Membership, Role
from dam_portfolio.inventory import workflow
from dam_portfolio.inventory.forms import AlternativeForm, InspectionForm, InventoryForm, ZoneForm
from dam_portfolio.inventory.models import Dam, Inspection, Reviewed, Status
from dam_portfolio.inventory.views.attachments import Tray, token_of
from dam_portfolio.inventory.views.editing import dam_of, form_page, is_ready_to_save

FORMS: dict[str, type[InventoryForm]] = {"inspection": InspectionForm, "zone": ZoneForm, "alternative": AlternativeForm}
_SAVED = {
    Status.DRAFT: "Saved as a draft. It is not submitted yet.",
    Status.SUBMITTED: "Submitted. It will count once a regulator accepts it.",
}


@for_members()
@form_page
def add_record(request: HttpRequest, member: Membership, kind: str, pk: int) -> HttpResponse:
    record = _model(kind)(dam=dam_of(member, pk))
    if isinstance(record, Inspection):
        record.token = token_of(request)
        # The second of a double tap finds what the first made.
        record = record.dam.inspections.filter(token=record.token).first() or record
        if record.pk and not record.can_be_changed_by(member):
            return redirect(record.dam)
    if not (member.in_office or isinstance(record, Reviewed)):
        raise PermissionDenied
    return _edit(request, member, kind, record, f"New {kind}")


@for_members()
@form_page
def edit_record(request: HttpRequest, member: Membership, kind: str, pk: int) -> HttpResponse:
    return _edit(request, member, kind, _record(member, kind, pk), f"Edit the {kind}")


@for_members()
@form_page
def delete_record(request: HttpRequest, member: Membership, kind: str, pk: int) -> HttpResponse:
    record = _record(member, kind, pk)
    if request.method != "POST":
        about = {
            "verb": "Delete",
            "subject": f"the {record}",
            "effect": "This cannot be undone. Its values stay in the history.",
        }
        return page(request, member, "inventory/confirm.html", dam=record.dam, **about)
    record.delete()
    messages.success(request, f"Deleted the {record}.")
    return redirect(record.dam)


@for_members(Role.REGULATOR)
@require_POST
@form_page
def review_record(request: HttpRequest, member: Membership, kind: str, accepts: bool, pk: int) -> HttpResponse:
    record = _record(member, kind, pk)
    try:
        if request.POST.get("edition", str(record.edition)) != str(record.edition):
            raise ValidationError(f"The {record} has changed since you saw it. Look at it again.")
        (workflow.accept if accepts else workflow.send_back)(record, member, request.POST.get("comment", ""))
    except ValidationError as error:
        messages.error(request, error.message)
    else:
        messages.success(request, f"{'Accepted' if accepts else 'Returned'} the {record} for {record.dam}.")
    return redirect("review-queue", member.jurisdiction.slug)


def _model(kind: str) -> Any:
    return FORMS[kind]._meta.model


def _record(member: Membership, kind: str, pk: int) -> Any:
    record = get_object_or_404(_model(kind), pk=pk, dam__in=Dam.objects.visible_to(member))
    if not record.can_be_changed_by(member):
        raise PermissionDenied
    return record


def _edit(request: HttpRequest, member: Membership, kind: str, record: Any, title: str) -> HttpResponse:
    can_be_draft = isinstance(record, Inspection) and not (
        member.in_office and record.pk and record.status != Status.DRAFT
    )
    form = FORMS[kind](request.POST if request.method == "POST" else None, instance=record, member=member)
    form.is_draft = can_be_draft and "draft" in request.POST
    tray = Tray(record) if isinstance(record, Inspection) else None
    ready = is_ready_to_save(request, form)
    if tray and form.is_bound:
        for fault in tray.take(request):
            form.add_error(None, fault)
    if not ready or form.errors:
        template = "inventory/inspection_form.html" if tray else "inventory/form.html"
        return page(
            request, member, template, form=form, dam=record.dam, title=title, tray=tray, can_be_draft=can_be_draft
        )
    if isinstance(record, Reviewed):
        workflow.enter(record, member, draft=form.is_draft)
    else:
        record.save()
    if tray:
        tray.file_away(request)
    messages.success(request, _SAVED.get(getattr(record, "status", Status.ACCEPTED), "Saved."))
    return redirect(record.dam)
