from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand
from django.utils import timezone

from dam_portfolio.backups.archive import Manifest
from dam_portfolio.backups.restore import check, restore


class Command(BaseCommand):
    help = "Brings an installation back from a backup, into either kind of database. Stop the server and workers first."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--check", action="store_true", help="only check the file, and say what it holds")
        parser.add_argument("--replace", action="store_true", help="discard what the database holds, if it succeeds")
        parser.add_argument(
            "--no-migrate", action="store_true", help="keep the tables as the backup has them, to undo an upgrade"
        )

    def handle(self, file: Path, replace: bool, no_migrate: bool, **options: Any) -> None:
        if options["check"]:
            self.stdout.write(f"{file} is whole. It is {_described(check(file))}.")
            return

        def report(step: str) -> None:
            if options["verbosity"]:
                self.stderr.write(step, str)

        manifest, warnings = restore(file, replace=replace, migrate=not no_migrate, report=report)
        for warning in warnings:
            self.stderr.write(f"warning: {warning}", str)
        self.stdout.write(f"Restored {_described(manifest)}. Everyone must sign in again.")


def _described(manifest: Manifest) -> str:
    return f"the backup of {timezone.localtime(manifest.created):%Y-%m-%d %H:%M %Z}: {manifest.contents}"
