"""Splits a large run among workers.

The worker that has the job leads. It calls for help, and meanwhile takes shares itself. At the end it does any share
that a helper took and never finished. So it depends on no message, and on no other worker.
"""

import logging
import time
from collections.abc import Callable
from contextlib import suppress

from django.db.models import QuerySet

from dam_portfolio.assessments import runs
from dam_portfolio.assessments.models import Job, Run

logger = logging.getLogger(__name__)

PATIENCE_SECONDS = 5
"""For helpers to finish. If one was only slow, its share is done twice, which does no harm."""
_LOOK_SECONDS = 0.05

CallForHelp = Callable[[int, int, int, int], None]
"""Has other workers call `help_with`, with the same arguments."""


def lead(job_id: int, attempt: int, jurisdiction_id: int, report: runs.Progress, call_for_help: CallForHelp) -> Run:
    job = _running(job_id, attempt)
    run = runs.begin(jurisdiction_id, report)
    if run.complete:
        return run
    shares = runs.shares_of(run)

    def do(number: int) -> None:
        report(25 + 70 * (shares - len(runs.shares_left(run.pk))) // shares, "Calculating")
        runs.do_share(run.pk, number)

    number = _take(job, shares)
    try:
        call_for_help(job_id, attempt, run.pk, shares)
    except Exception as error:
        logger.warning("No other worker could be asked to help with %s: %s", run, error)
    while number is not None:
        do(number)
        number = _take(job, shares)
    deadline = time.monotonic() + PATIENCE_SECONDS
    while left := runs.shares_left(run.pk):
        if time.monotonic() < deadline:
            time.sleep(_LOOK_SECONDS)
        else:
            do(left[0])
    report(95, "Ranking")
    with suppress(Run.DoesNotExist):
        return runs.finish(run.pk)
    # A command completed a later run, and so abandoned this one.
    return Run.objects.current(jurisdiction_id) or runs.recalculate(jurisdiction_id, report)


def help_with(job_id: int, attempt: int, run_id: int, shares: int) -> None:
    """Does one share, if any is left and the job has not passed to another worker."""
    if (number := _take(_running(job_id, attempt), shares)) is not None:
        runs.do_share(run_id, number)


def _running(job_id: int, attempt: int) -> QuerySet[Job]:
    return Job.objects.filter(pk=job_id, attempts=attempt, state=Job.State.RUNNING)


def _take(job: QuerySet[Job], shares: int) -> int | None:
    while (taken := job.filter(shares_taken__lt=shares).values_list("shares_taken", flat=True).first()) is not None:
        if job.filter(shares_taken=taken).update(shares_taken=taken + 1):
            return taken
    return None
