"""Watches the table of jobs, and runs each due one here or hands it to Celery.

Requests only write a job's row, so a slow or absent Redis never holds up a save.
"""

import logging
import threading
import time
from typing import Any

from django.conf import settings
from django.db import close_old_connections, connection
from django.dispatch import Signal

from dam_portfolio.assessments import jobs

logger = logging.getLogger(__name__)

POLL_SECONDS = 2
RESEND_SECONDS = 30
HOUR_SECONDS = 3600

hourly = Signal()
"""For upkeep. It is sent as a server starts and every hour after, by each of them."""


class Dispatcher:
    def __init__(self) -> None:
        self._wake = threading.Event()
        self._sent: dict[int, float] = {}

    def start_in_background(self) -> None:
        threading.Thread(target=self.run_forever, name="dispatcher", daemon=True).start()

    def run_forever(self) -> None:
        jobs.job_queued.connect(self._on_queued)
        caught_up, next_hour = False, time.monotonic()
        while True:
            self._wake.clear()
            try:
                if not caught_up:
                    jobs.request_missing_runs()
                    caught_up = True
                if time.monotonic() >= next_hour:
                    next_hour = time.monotonic() + HOUR_SECONDS
                    threading.Thread(target=_keep_up, name="upkeep", daemon=True).start()
                self.dispatch()
            except Exception as error:
                logger.warning("Jobs could not be dispatched, and will be tried again: %s", error)
            finally:
                close_old_connections()
            self._wake.wait(POLL_SECONDS)

    def dispatch(self) -> None:
        if not settings.REDIS_URL:
            jobs.run_due_jobs()
            return
        from dam_portfolio.assessments.tasks import recalculate

        # Redis may lose a message, so a job that is still due is sent again.
        now = time.monotonic()
        self._sent = {pk: sent for pk, sent in self._sent.items() if now - sent < RESEND_SECONDS}
        for pk in jobs.due_jobs().exclude(pk__in=self._sent).values_list("pk", flat=True):
            recalculate.delay(pk)
            self._sent[pk] = now

    def _on_queued(self, **kwargs: Any) -> None:
        self._wake.set()


def _keep_up() -> None:
    """In a thread of its own, so that a slow mail server holds up no recalculation."""
    hourly.send_robust(Dispatcher)
    connection.close()
