"""Mail about overdue inspections."""

from collections import defaultdict
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db.models import Q
from django.utils import timezone

from dam_portfolio.accounts.mail import addresses_of, deliver
from dam_portfolio.accounts.models import Jurisdiction, Role, User
from dam_portfolio.inventory.changes import locked
from dam_portfolio.inventory.due import overdue
from dam_portfolio.inventory.models import Dam

REPEAT_AFTER = timedelta(days=30)
_DAMS_NAMED = 100


def send_reminders(**signal: Any) -> None:
    """Each owner hears of their own dams, and each regulator of them all."""
    for jurisdiction in Jurisdiction.objects.all() if settings.MAIL_IS_SET_UP else ():
        dams = _claim(jurisdiction)
        regulators = User.objects.filter(memberships__jurisdiction=jurisdiction, memberships__role=Role.REGULATOR)
        letters = defaultdict(list, {address: list(dams) for address in addresses_of(regulators) if dams})
        for dam in dams:
            for address in addresses_of(keeper.user for keeper in dam.keepers.all() if keeper.role == Role.OWNER):
                letters[address].append(dam)
        sent = [_send(jurisdiction, address, late) for address, late in letters.items()]
        if sent and not any(sent):  # The mail server is down, so try again in an hour.
            Dam.objects.filter(pk__in=[dam.pk for dam in dams]).update(reminded_on=None)


def _claim(jurisdiction: Jurisdiction) -> list[Any]:
    """Marked before they are sent, so that two servers do not both send them."""
    today = timezone.localdate()
    unreminded = jurisdiction.dams.filter(
        Q(reminded_on=None) | Q(reminded_on__lte=today - REPEAT_AFTER), archived=False
    )
    with locked(jurisdiction.pk):
        dams = list(overdue(unreminded, jurisdiction).prefetch_related("keepers__user"))
        Dam.objects.filter(pk__in=overdue(unreminded, jurisdiction).values("pk")).update(reminded_on=today)
    return dams


def _send(jurisdiction: Jurisdiction, address: str, dams: list[Any]) -> bool:
    lines = [f"- {dam} ({dam.code}), last inspected {dam.last_inspected}" for dam in dams[:_DAMS_NAMED]]
    more = [f"and {len(dams) - _DAMS_NAMED:,} more"] * (len(dams) > _DAMS_NAMED)
    body = "\n".join(["The inspection of these dams is overdue:", "", *lines, *more])
    return deliver([address], f"Overdue inspections in {jurisdiction}", body, jurisdiction.get_absolute_url())
