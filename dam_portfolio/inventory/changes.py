"""Tells the rest of the site that a jurisdiction's inputs have changed."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.models import F
from django.dispatch import Signal

from dam_portfolio.accounts.models import Jurisdiction

inputs_changed = Signal()
"""Sent with `jurisdiction_id` and `dam_ids`, inside the transaction that made the change."""


def mark_changed(jurisdiction_id: int, dam_ids: Collection[int] = ()) -> None:
    """Give `dam_ids` if the change is to these dams and their records alone. Without them it may be to anything."""
    Jurisdiction.objects.filter(pk=jurisdiction_id).update(revision=F("revision") + 1)
    inputs_changed.send(Jurisdiction, jurisdiction_id=jurisdiction_id, dam_ids=dam_ids)


@contextmanager
def locked(jurisdiction_id: int) -> Iterator[None]:
    """A transaction that no other change to this jurisdiction runs beside, so what it checks stays true."""
    with transaction.atomic():
        Jurisdiction.objects.select_for_update(no_key=True).get(pk=jurisdiction_id)
        yield
