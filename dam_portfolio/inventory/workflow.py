"""The steps from an owner's entry to an accepted record. Pages and the API both take them here."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse
from django.utils import timezone

from dam_portfolio.accounts.mail import notify
from dam_portfolio.accounts.models import Membership, Role, User
from dam_portfolio.inventory.models import Inspection, Reviewed, Status


def enter(record: Reviewed, member: Membership, *, draft: bool = False) -> None:
    """Saves a valid new or edited record. The office's own entries count at once, and an owner's await review."""
    if not record.can_be_changed_by(member) and record.pk:
        raise PermissionDenied
    was_waiting = record.pk is not None and record.awaits_review
    if record.pk is None:
        record.entered_by, record.status = member.user, Status.DRAFT
    if not member.in_office:
        record.status = Status.DRAFT if draft else Status.SUBMITTED
    elif record.status == Status.DRAFT and not draft:
        # An analyst who finishes an owner's draft has not thereby reviewed it.
        by_office = member.jurisdiction.memberships.filter(user_id=record.entered_by_id or 0).exclude(role=Role.OWNER)
        record.status = Status.ACCEPTED if by_office.exists() else Status.SUBMITTED
    record.save()
    if record.awaits_review and not was_waiting:
        alarm = "Alarming score. " if isinstance(record, Inspection) and record.alarming_elements else ""
        regulators = User.objects.filter(
            memberships__jurisdiction=member.jurisdiction, memberships__role=Role.REGULATOR
        )
        body = f"{alarm}{member.user} submitted the {record} for {record.dam}."
        notify(
            regulators,
            f"{alarm}To review: {record.dam}",
            body,
            reverse("review-queue", args=[member.jurisdiction.slug]),
        )


def accept(record: Reviewed, member: Membership, comment: str = "") -> None:
    _decide(record, member, Status.ACCEPTED, comment)


def send_back(record: Reviewed, member: Membership, comment: str) -> None:
    if not comment.strip():
        raise ValidationError("Say why it is returned, so that the owner can put it right.")
    _decide(record, member, Status.RETURNED, comment)
    body = f"The regulator returned the {record} for {record.dam}:\n\n{record.review_comment}"
    notify(
        User.objects.filter(memberships__dams=record.dam),
        f"Returned: {record.dam}",
        body,
        record.dam.get_absolute_url(),
    )


def _decide(record: Reviewed, member: Membership, status: Status, comment: str) -> None:
    """Raises EditConflict if the record is not at the edition that the regulator saw."""
    if not member.is_regulator:
        raise PermissionDenied
    if not record.awaits_review:
        raise ValidationError(f"The {record} is not awaiting review.")
    record.status, record.review_comment = status, comment.replace("\0", "").strip()[:2000]
    record.reviewed_by, record.reviewed_at = member.user, timezone.now()
    record.save()
