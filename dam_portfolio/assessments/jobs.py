"""The life of a job. Celery and the in-process worker both call `run_job`."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any

from django.db import DatabaseError, connection, transaction
from django.db.models import F, Q, QuerySet
from django.dispatch import Signal
from django.utils import timezone

from dam_portfolio.accounts.models import Jurisdiction
from dam_portfolio.assessments.models import Job, Run
from dam_portfolio.assessments.models.jobs import PRESUMED_DEAD, RECALCULATION, JobQuerySet
from dam_portfolio.assessments.runs import Progress, recalculate
from dam_portfolio.assessments.sharing import CallForHelp, lead
from dam_portfolio.inventory.changes import locked
from risk_engine import InputError

logger = logging.getLogger(__name__)

HEARTBEAT = timedelta(seconds=5)
ATTEMPTS = 3
OPEN = (Job.State.QUEUED, Job.State.RUNNING)

job_queued = Signal()
"""Sent once a queued job's row is committed."""

_work_of: dict[str, Callable[[int, Progress], None]] = {}


class _TakenOver(Exception):
    """This worker was presumed dead, and another has its job."""


def register(kind: str, work: Callable[[int, Progress], None]) -> None:
    """Adds a kind of long job. `work` gets the jurisdiction's id, and the text of an InputError is shown to users."""
    _work_of[kind] = work


def request(jurisdiction_id: int, kind: str) -> None:
    """Queues a job unless one of its kind is open. It replaces the last one, so there is only ever one to show."""
    if kind != RECALCULATION and kind not in _work_of:
        raise ValueError(f"No job of the kind “{kind}” is registered.")
    with locked(jurisdiction_id):
        jobs = Job.objects.filter(jurisdiction_id=jurisdiction_id, kind=kind)
        if not jobs.filter(state__in=OPEN).exists():
            jobs.delete()
            Job.objects.create(jurisdiction_id=jurisdiction_id, kind=kind)
        transaction.on_commit(lambda: job_queued.send(Job))


def request_run(jurisdiction_id: int) -> None:
    """A recalculation that ends on older inputs queues the next itself."""
    request(jurisdiction_id, RECALCULATION)


def on_inputs_changed(sender: object, jurisdiction_id: int, **kwargs: Any) -> None:
    request_run(jurisdiction_id)


def request_missing_runs() -> None:
    """For results that went out of date with no change to the data, as after an upgrade."""
    for jurisdiction in Jurisdiction.objects.filter(revision__gt=0):
        run = Run.objects.current(jurisdiction.pk)
        if run is None or not run.reflects(jurisdiction):
            request_run(jurisdiction.pk)


def due_jobs() -> JobQuerySet:
    """Jobs that wait for a worker, and those whose worker has gone silent."""
    silent = Q(state=Job.State.RUNNING, heartbeat__lt=timezone.now() - PRESUMED_DEAD)
    return Job.objects.filter(Q(state=Job.State.QUEUED) | silent).order_by("pk")


def run_job(job_id: int, call_for_help: CallForHelp | None = None) -> None:
    """Claims the job and runs it. Does nothing if another worker has it, so it may be delivered twice."""
    job = due_jobs().filter(pk=job_id).select_related("jurisdiction").first()
    if job is None:
        return
    claim = {"state": Job.State.RUNNING, "attempts": F("attempts") + 1, "heartbeat": timezone.now()}
    if not due_jobs().filter(pk=job_id, attempts=job.attempts).update(**claim, shares_taken=0):
        return
    # A worker that was presumed dead and wakes up no longer matches this, so it cannot touch the job.
    mine = Job.objects.filter(pk=job_id, attempts=job.attempts + 1)
    revision = job.jurisdiction.revision

    def report(progress: int, step: str) -> None:
        if not mine.update(progress=progress, message=step):
            raise _TakenOver

    try:
        if job.attempts >= ATTEMPTS:
            raise InputError(f"Its worker stopped {ATTEMPTS} times before finishing.")
        with _beating(mine):
            if job.kind != RECALCULATION:
                _work_of[job.kind](job.jurisdiction_id, report)
            elif call_for_help:
                revision = lead(job_id, job.attempts + 1, job.jurisdiction_id, report, call_for_help).revision
            else:
                revision = recalculate(job.jurisdiction_id, report).revision
        outcome = {"state": Job.State.DONE, "progress": 100, "message": ""}
    except _TakenOver:
        logger.warning("Another worker has taken over the %s job of %s", job.kind, job.jurisdiction)
        return
    except Exception as error:
        logger.exception("The %s job of %s failed", job.kind, job.jurisdiction)
        cause = str(error) if isinstance(error, InputError) else "The server's log has the cause."
        outcome = {"state": Job.State.FAILED, "message": cause}
    with locked(job.jurisdiction_id):
        changed = Jurisdiction.objects.get(pk=job.jurisdiction_id).revision > revision
        if mine.update(**outcome) and changed and job.kind == RECALCULATION:
            request_run(job.jurisdiction_id)


def run_due_jobs() -> None:
    while job := due_jobs().recalculations().first() or due_jobs().first():
        run_job(job.pk)


def run_due_recalculations() -> None:
    """For a command that must not wait minutes for a job that somebody else asked for."""
    while job := due_jobs().recalculations().first():
        run_job(job.pk)


@contextmanager
def _beating(job: QuerySet[Job]) -> Iterator[None]:
    """Shows that the worker is alive, however long a single step takes."""
    finished = threading.Event()

    def beat() -> None:
        while not finished.wait(HEARTBEAT.total_seconds()):
            try:
                job.update(heartbeat=timezone.now())
            except DatabaseError:
                connection.close()  # The next beat connects afresh.
        connection.close()

    threading.Thread(target=beat, name="heartbeat", daemon=True).start()
    try:
        yield
    finally:
        finished.set()
