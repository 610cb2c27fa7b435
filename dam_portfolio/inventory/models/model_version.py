from typing import Any, Self

from django.db import models

from dam_portfolio.accounts.models import User
from dam_portfolio.inventory.changes import locked
from dam_portfolio.inventory.models.dam import Dam
from dam_portfolio.inventory.models.records import DamRecord


class ModelVersion(DamRecord):
    """One saved version of a dam's detailed model. The latest counts, and none is ever changed or deleted."""

    version = models.PositiveIntegerField()
    document = models.JSONField(null=True, help_text="Null withdraws the model.")
    comment = models.CharField(max_length=200, blank=True)
    created = models.DateTimeField(auto_now_add=True)
    created_by = models.ForeignKey(User, null=True, blank=True, on_delete=models.SET_NULL, related_name="+")

    class Meta:
        ordering = ["-version"]
        constraints = [models.UniqueConstraint(fields=["dam", "version"], name="unique_model_version")]

    def __str__(self) -> str:
        return f"model, version {self.version}"

    @classmethod
    def latest_number(cls, dam: Dam) -> int:
        return cls.objects.filter(dam=dam).values_list("version", flat=True).first() or 0

    @classmethod
    def add(cls, dam: Dam, document: dict[str, Any] | None, user: User | None = None, comment: str = "") -> Self:
        with locked(dam.jurisdiction_id):
            version = cls.latest_number(dam) + 1
            return cls.objects.create(dam=dam, version=version, document=document, created_by=user, comment=comment)
