"""Celery's tasks. Any of them may be lost or delivered twice."""

from django.conf import settings
from django.core.files import locks

from dam_portfolio.assessments import jobs, sharing, upkeep
from dam_portfolio.assessments.models import Job
from dam_portfolio.assessments.models.jobs import RECALCULATION
from dam_portfolio.celery import app

_LAST = 9
"""The lowest of Redis's priorities."""


def send(job: Job) -> None:
    if job.kind == RECALCULATION:
        recalculate.delay(job.pk)
    else:
        run_long_jobs.delay()


def _recalculate(job_id: int) -> None:
    jobs.run_job(job_id, _call_for_help)


def _call_for_help(job_id: int, attempt: int, run_id: int, shares: int) -> None:
    """One message for each share but the leader's first. Another jurisdiction's recalculation goes ahead of them."""
    for _ in range(shares - 1):
        help_with.apply_async([job_id, attempt, run_id, shares], priority=_LAST)


def _run_long_jobs() -> None:
    """One process of a worker takes them all in turn, which leaves the others free for recalculations."""
    with (settings.HOME / "long-jobs.lock").open("wb") as turn:
        if locks.lock(turn, locks.LOCK_EX | locks.LOCK_NB):
            while job := jobs.due_jobs().long().first():
                jobs.run_job(job.pk)


def _recover() -> None:
    for job in jobs.due_jobs():
        send(job)


recalculate = app.task(name="dam_portfolio.recalculate")(_recalculate)
help_with = app.task(name="dam_portfolio.help_with")(sharing.help_with)
run_long_jobs = app.task(name="dam_portfolio.run_long_jobs")(_run_long_jobs)
recover = app.task(name="dam_portfolio.recover")(_recover)
keep_up = app.task(name="dam_portfolio.keep_up")(upkeep.keep_up)
