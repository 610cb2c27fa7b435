from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand

from dam_portfolio.assessments.dispatcher import Dispatcher


class Command(BaseCommand):
    help = "Runs recalculations: as a Celery worker if REDIS_URL is set, and straight from the database if not."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--concurrency", type=int, default=2, help="Celery's number of processes")

    def handle(self, concurrency: int, **options: Any) -> None:
        if settings.REDIS_URL:
            from dam_portfolio.celery import app

            app.worker_main(["worker", f"--concurrency={concurrency}", "--loglevel=INFO"])
        else:
            self.stdout.write("REDIS_URL is not set, so jobs are taken from the database (Ctrl+C stops it)")
            self.stdout.flush()
            Dispatcher().run_forever()
