"""What the inventory's models share."""

from collections.abc import Iterable
from typing import Any

from django.db import models

from dam_portfolio.inventory.changes import locked, mark_changed
from dam_portfolio.inventory.validators import Allowed


class Status(models.TextChoices):
    SUBMITTED = "submitted", "Awaiting review"
    ACCEPTED = "accepted"


class Input(models.Model):
    """Saving or deleting one leads to new results. After a bulk operation, call `mark_changed`."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        with locked(self.jurisdiction_pk):
            super().save(*args, **kwargs)
            mark_changed(self.jurisdiction_pk)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        with locked(self.jurisdiction_pk):
            mark_changed(self.jurisdiction_pk)
            return super().delete(*args, **kwargs)

    @property
    def jurisdiction_pk(self) -> int:
        raise NotImplementedError


def number(table: str, column: str) -> "models.FloatField[float | None, float | None]":
    return models.FloatField(null=True, blank=True, validators=[Allowed(table, column)])


def category(choices: Iterable[str], **options: Any) -> "models.CharField[str, str]":
    labelled = [(choice, choice[0].upper() + choice[1:]) for choice in choices]
    return models.CharField(max_length=20, choices=labelled, **(options or {"blank": True}))
