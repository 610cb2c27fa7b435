"""The life of a recalculation job. Celery and the in-process worker both call `run_job`."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any

from django.db import DatabaseError, connection, transaction
from django.db.models import F, Q, QuerySet
from django.dispatch import Signal
from django.utils import timezone

from dam_portfolio.accounts.models import Jurisdiction
from dam_portfolio.assessments.models import Job, Run
from dam_portfolio.assessments.runs import recalculate
from dam_portfolio.inventory.changes import locked
from risk_engine import InputError

logger = logging.getLogger(__name__)

HEARTBEAT = timedelta(seconds=5)
PRESUMED_DEAD = timedelta(seconds=45)
ATTEMPTS = 3
OPEN = (Job.State.QUEUED, Job.State.RUNNING)

job_queued = Signal()
"""Sent once a queued job's row is committed."""


def request_run(jurisdiction_id: int) -> None:
    """Queues a job unless one is open. A job that ends on older inputs queues the next itself."""
    with locked(jurisdiction_id):
        jobs = Job.objects.filter(jurisdiction_id=jurisdiction_id)
        if not jobs.filter(state__in=OPEN).exists():
            jobs.delete()
            Job.objects.create(jurisdiction_id=jurisdiction_id)
        transaction.on_commit(lambda: job_queued.send(Job))


def on_inputs_changed(sender: object, jurisdiction_id: int, **kwargs: Any) -> None:
    request_run(jurisdiction_id)


def request_missing_runs() -> None:
    """For results that went out of date with no change to the data, as after an upgrade."""
    for jurisdiction in Jurisdiction.objects.filter(revision__gt=0):
        run = Run.objects.current(jurisdiction.pk)
        if run is None or not run.reflects(jurisdiction):
            request_run(jurisdiction.pk)


def due_jobs() -> QuerySet[Job]:
    """Jobs that wait for a worker, and those whose worker has gone silent."""
    silent = Q(state=Job.State.RUNNING, heartbeat__lt=timezone.now() - PRESUMED_DEAD)
    return Job.objects.filter(Q(state=Job.State.QUEUED) | silent).order_by("pk")


def run_job(job_id: int) -> None:
    """Claims the job and runs it. Does nothing if another worker has it, so it may be delivered twice."""
    job = due_jobs().filter(pk=job_id).first()
    if job is None:
        return
    claim = {"state": Job.State.RUNNING, "attempts": F("attempts") + 1, "heartbeat": timezone.now()}
    if not due_jobs().filter(pk=job_id, attempts=job.attempts).update(**claim):
        return
    # A worker that was presumed dead and wakes up no longer matches this, so it cannot touch the job.
    mine = Job.objects.filter(pk=job_id, attempts=job.attempts + 1)
    revision = job.jurisdiction.revision

    def report(progress: int, step: str) -> None:
        mine.update(progress=progress, message=step)

    try:
        if job.attempts >= ATTEMPTS:
            raise InputError(f"Its worker stopped {ATTEMPTS} times before finishing.")
        with _beating(mine):
            revision = recalculate(job.jurisdiction_id, report).revision
        outcome = {"state": Job.State.DONE, "progress": 100, "message": ""}
    except Exception as error:
        logger.exception("Recalculation of %s failed", job.jurisdiction)
        cause = str(error) if isinstance(error, InputError) else "The server's log has the cause."
        outcome = {"state": Job.State.FAILED, "message": cause}
    with locked(job.jurisdiction_id):
        if mine.update(**outcome) and Jurisdiction.objects.get(pk=job.jurisdiction_id).revision > revision:
            request_run(job.jurisdiction_id)


def run_due_jobs() -> None:
    while job := due_jobs().first():
        run_job(job.pk)


@contextmanager
def _beating(job: QuerySet[Job]) -> Iterator[None]:
    """Shows that the worker is alive, however long a single step takes."""
    finished = threading.Event()

    def beat() -> None:
        while not finished.wait(HEARTBEAT.total_seconds()):
            with suppress(DatabaseError):
                job.update(heartbeat=timezone.now())
        connection.close()

    threading.Thread(target=beat, name="heartbeat", daemon=True).start()
    try:
        yield
    finally:
        finished.set()
