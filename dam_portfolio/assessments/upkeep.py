"""Work that is due every hour, such as reminders."""

from django.dispatch import Signal

hourly = Signal()
"""Sent by each server and by Celery beat, as they start and every hour after. So a receiver must bear repeating."""


def keep_up() -> None:
    hourly.send_robust(None)
