from datetime import timedelta
from typing import Self

from django.db import models
from django.db.models import Q
from django.utils import timezone

from dam_portfolio.accounts.models import Jurisdiction

RECALCULATION = "recalculation"
PRESUMED_DEAD = timedelta(seconds=45)


class JobQuerySet(models.QuerySet["Job"]):
    def recalculations(self) -> Self:
        return self.filter(kind=RECALCULATION)

    def long(self) -> Self:
        """The jobs of every other kind, which may take minutes and must hold up no recalculation."""
        return self.exclude(kind=RECALCULATION)


class Job(models.Model):
    """Work done in the background. This row is the truth about it, whichever worker runs it."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    jurisdiction = models.ForeignKey(Jurisdiction, on_delete=models.CASCADE, related_name="jobs")
    kind = models.CharField(max_length=30, default=RECALCULATION)
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED)
    attempts = models.PositiveSmallIntegerField(default=0)
    progress = models.PositiveSmallIntegerField(default=0, help_text="Per cent.")
    message = models.TextField(blank=True, help_text="The step in hand, or why the job failed.")
    created = models.DateTimeField(auto_now_add=True)
    heartbeat = models.DateTimeField(null=True)
    shares_taken = models.PositiveIntegerField(default=0, help_text="Of a run that is split among workers.")

    objects = JobQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["jurisdiction", "kind"],
                condition=Q(state__in=["queued", "running"]),
                name="one_open_job_of_a_kind",
            )
        ]

    def __str__(self) -> str:
        return f"job {self.pk}"

    @property
    def is_silent(self) -> bool:
        return self.heartbeat is not None and self.heartbeat < timezone.now() - PRESUMED_DEAD
