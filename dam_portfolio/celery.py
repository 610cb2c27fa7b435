"""The Celery application. It only carries job numbers: a job's row in the database is the truth."""

import os

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "dam_portfolio.settings")

app = Celery("dam_portfolio", broker=settings.REDIS_URL or "memory://", include=["dam_portfolio.assessments.tasks"])
app.conf.update(
    task_default_queue="dam-portfolio",
    task_ignore_result=True,
    worker_prefetch_multiplier=1,
    broker_connection_retry_on_startup=True,
    # Without these, publishing to a silent broker blocks for over a minute.
    task_publish_retry=False,
    broker_connection_timeout=3,
    broker_transport_options={"socket_timeout": 5, "socket_connect_timeout": 3, "max_retries": 0},
)
