import os
from argparse import ArgumentParser
from pathlib import Path
from typing import Any
from zipfile import is_zipfile

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError
from django.template.defaultfilters import filesizeformat
from django.utils import timezone

from dam_portfolio.backups.backup import back_up


class Command(BaseCommand):
    help = "Copies the whole installation into one file, as it stands at one moment. People can go on working."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        about = "the file to write, or a folder for one that is named by the time (default: this folder)"
        parser.add_argument("file", nargs="?", default=".", metavar="FILE", help=about)
        parser.add_argument("--replace", action="store_true", help="write over an earlier backup of this name")

    def handle(self, replace: bool, **options: Any) -> None:
        file = Path(options["file"])
        if str(options["file"]).endswith(("/", os.sep)) and not file.is_dir():
            raise CommandError(f"There is no folder {file}. Create it first.")
        if file.is_dir():
            file /= f"dam-portfolio-{timezone.now():%Y%m%dT%H%M%SZ}.zip"
        if file.exists():
            if not file.is_file() or (file.stat().st_size and not is_zipfile(file)):
                raise CommandError(f"{file} exists, and is not a backup. Choose another name.")
            if file.stat().st_size and not replace:
                raise CommandError(f"{file} exists. Choose another name, or give --replace.")
        try:
            manifest, warnings = back_up(file)
        except DatabaseError as error:
            raise CommandError(f"No backup was made, because the database cannot be read: {error}") from error
        for warning in warnings:
            self.stderr.write(f"warning: {warning}", str)
        self.stdout.write(f"Wrote {file} ({filesizeformat(file.stat().st_size)}): {manifest.contents}.")
