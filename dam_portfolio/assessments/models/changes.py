from collections.abc import Collection
from typing import Any

from django.db import models
from django.dispatch import receiver

from dam_portfolio.accounts.models import Jurisdiction
from dam_portfolio.inventory.changes import inputs_changed


class DamChange(models.Model):
    """The dams that one revision touched, kept until a run reflects it. A revision with no row needs a full run."""

    jurisdiction = models.ForeignKey(Jurisdiction, on_delete=models.CASCADE, related_name="+")
    revision = models.PositiveBigIntegerField()
    dam_ids = models.JSONField()

    def __str__(self) -> str:
        return f"revision {self.revision}"


@receiver(inputs_changed)
def _note_dams(sender: object, jurisdiction_id: int, dam_ids: Collection[int] = (), **kwargs: Any) -> None:
    if dam_ids:
        revision = Jurisdiction.objects.values_list("revision", flat=True).get(pk=jurisdiction_id)
        DamChange.objects.create(jurisdiction_id=jurisdiction_id, revision=revision, dam_ids=sorted(dam_ids))
