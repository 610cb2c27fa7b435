from collections.abc import Mapping
from typing import Any, Self

from django.db import models
from django.db.models import Q
from django.shortcuts import get_object_or_404

from dam_portfolio.accounts.models import Jurisdiction, Membership, User
from dam_portfolio.inventory.models import Dam
from dam_portfolio.inventory.models.base import Input
from risk_engine import Assumptions, __version__
from risk_engine.decision.ranking import RANKINGS
from risk_engine.inputs import ID_LENGTH


class AssumptionSet(Input):
    """One version of a jurisdiction's assumptions. It holds every value, so new defaults never alter it."""

    jurisdiction = models.ForeignKey(Jurisdiction, on_delete=models.CASCADE, related_name="assumption_sets")
    version = models.PositiveIntegerField()
    values = models.JSONField()
    created = models.DateTimeField(auto_now_add=True)
    created_by = models.ForeignKey(User, null=True, blank=True, on_delete=models.SET_NULL, related_name="+")

    class Meta:
        ordering = ["-version"]
        constraints = [models.UniqueConstraint(fields=["jurisdiction", "version"], name="unique_assumption_version")]

    def __str__(self) -> str:
        return f"assumptions, version {self.version}"

    @property
    def jurisdiction_pk(self) -> int:
        return self.jurisdiction_id

    @property
    def assumptions(self) -> Assumptions:
        return Assumptions.from_mapping(self.values)

    @classmethod
    def current(cls, jurisdiction_id: int) -> Self:
        """The latest version. A jurisdiction's first holds the defaults, and is no change to its inputs."""
        sets = cls.objects.filter(jurisdiction_id=jurisdiction_id)
        if not sets.exists():
            first = cls(jurisdiction_id=jurisdiction_id, version=1, values=Assumptions().model_dump(mode="json"))
            cls.objects.bulk_create([first], ignore_conflicts=True)
        return sets[0]


class RunQuerySet(models.QuerySet["Run"]):
    def current(self, jurisdiction_id: int) -> "Run | None":
        """The complete run with the newest inputs. Readers never see one that is still being stored."""
        return self.filter(jurisdiction_id=jurisdiction_id, complete=True).select_related("assumption_set").first()

    def asked_for(self, member: Membership, query: Mapping[str, Any], key: str = "run") -> "Run | None":
        """The run that the query names, or else the current one. An owner can name only a published one."""
        if not (number := str(query.get(key) or "")):
            return self.current(member.jurisdiction_id)
        runs = self.filter(jurisdiction_id=member.jurisdiction_id, complete=True).select_related("assumption_set")
        pk = int(number) if number.isdecimal() and len(number) < 18 else 0
        return get_object_or_404(runs if member.in_office else runs.exclude(published=None), pk=pk)


class Run(models.Model):
    jurisdiction = models.ForeignKey(Jurisdiction, on_delete=models.CASCADE, related_name="runs")
    assumption_set = models.ForeignKey(AssumptionSet, on_delete=models.RESTRICT, related_name="runs")
    revision = models.PositiveBigIntegerField(help_text="The jurisdiction's revision when the inputs were read.")
    engine_version = models.CharField(max_length=20)
    as_of = models.DateField()
    created = models.DateTimeField(auto_now_add=True)
    complete = models.BooleanField(default=False)
    dam_count = models.PositiveIntegerField()
    default_ranking = models.CharField(max_length=30)
    warnings = models.JSONField()
    fn_curve = models.JSONField(help_text="The portfolio's curve, thinned for drawing.")
    title = models.CharField(max_length=200, blank=True, help_text="Of a published list.")
    published = models.DateTimeField(null=True, blank=True, help_text="A published run is never pruned.")
    published_by = models.ForeignKey(User, null=True, blank=True, on_delete=models.PROTECT, related_name="+")

    objects = RunQuerySet.as_manager()

    class Meta:
        ordering = ["-revision", "-pk"]

    def __str__(self) -> str:
        return self.title or f"run {self.pk}"

    def reflects(self, jurisdiction: Jurisdiction) -> bool:
        return self.revision >= jurisdiction.revision and self.engine_version == __version__


class RunPart(models.Model):
    """The inputs and workings of a slice of a run's dams, so that one dam's page need not load them all."""

    run = models.ForeignKey(Run, on_delete=models.CASCADE, related_name="parts")
    number = models.PositiveIntegerField()
    workings = models.BinaryField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["run", "number"], name="unique_run_part")]

    def __str__(self) -> str:
        return f"part {self.number} of run {self.run_id}"


class ResultQuerySet(models.QuerySet["Result"]):
    def visible_to(self, member: Membership, run: Run | None, *, frozen: bool = False) -> Self:
        """A frozen list keeps the dams that have been archived since."""
        dams = Dam.objects.visible_to(member, archived=None if frozen else False)
        return self.filter(run=run, dam__in=dams) if run else self.none()


class Result(models.Model):
    """One dam's line in one run, with what the list sorts and filters on."""

    run = models.ForeignKey(Run, on_delete=models.CASCADE, related_name="results", db_index=False)
    dam = models.ForeignKey(Dam, on_delete=models.CASCADE, related_name="results")
    part = models.PositiveIntegerField()
    position = models.PositiveIntegerField(help_text="Within the part.")

    code = models.CharField(max_length=ID_LENGTH)
    name = models.CharField(max_length=200)
    hazard = models.CharField(max_length=20)
    condition = models.CharField(max_length=20)
    height_m = models.FloatField(null=True)
    storage_m3 = models.FloatField(null=True)
    latitude = models.FloatField(null=True)
    longitude = models.FloatField(null=True)

    basis = models.CharField(max_length=20)
    consequence_basis = models.CharField(max_length=20)
    assumed = models.PositiveIntegerField(help_text="risk_engine.flags.Assumed")
    failure_probability = models.FloatField()
    expected_life_loss = models.FloatField()
    mean_life_loss = models.FloatField(help_text="If the dam fails.")
    economic_risk = models.FloatField(null=True)
    individual_risk = models.FloatField()
    tolerability = models.CharField(max_length=20)
    guidelines_exceeded = models.PositiveIntegerField(help_text="risk_engine.flags.Guideline")
    needs_review = models.BooleanField()
    not_assessed = models.TextField(help_text="Why its model could not be used.")
    main_dam = models.CharField(max_length=ID_LENGTH)
    has_costed_alternative = models.BooleanField()
    best_alternative = models.CharField(max_length=200)
    cost_per_life_saved = models.FloatField(null=True)
    adjusted_cost_per_life_saved = models.FloatField(null=True)
    justification = models.CharField(max_length=20)
    equity_weighted_cost_per_life_saved = models.FloatField(null=True)
    benefit_cost_ratio = models.FloatField(null=True)
    combined_risk = models.FloatField()

    rank_by_life_loss = models.PositiveIntegerField()
    rank_by_cost_per_life_saved = models.PositiveIntegerField()
    rank_by_failure_probability = models.PositiveIntegerField()
    rank_by_economic_risk = models.PositiveIntegerField()
    rank_by_benefit_cost = models.PositiveIntegerField()
    rank_by_combined = models.PositiveIntegerField()
    rank_by_equity_weighted = models.PositiveIntegerField()

    objects = ResultQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "dam"], name="one_result_per_dam")]

    def __str__(self) -> str:
        return self.name or self.code

    @property
    def ranks(self) -> dict[str, int]:
        return {ranking: getattr(self, self.rank_field(ranking)) for ranking in RANKINGS}

    @staticmethod
    def rank_field(ranking: str) -> str:
        return f"rank_by_{ranking.replace('-', '_')}"


class Job(models.Model):
    """A recalculation. This row is the truth about it, whichever worker runs it."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    jurisdiction = models.ForeignKey(Jurisdiction, on_delete=models.CASCADE, related_name="jobs")
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED)
    attempts = models.PositiveSmallIntegerField(default=0)
    progress = models.PositiveSmallIntegerField(default=0, help_text="Per cent.")
    message = models.TextField(blank=True, help_text="The step in hand, or why the job failed.")
    created = models.DateTimeField(auto_now_add=True)
    heartbeat = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["jurisdiction"], condition=Q(state__in=["queued", "running"]), name="one_open_job"
            )
        ]

    def __str__(self) -> str:
        return f"job {self.pk}"
