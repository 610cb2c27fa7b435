"""Restoring drops tables and commits, so these tests make databases of their own, of both kinds."""

import shutil
from contextlib import ExitStack
from io import StringIO
from itertools import count

import environ
import pytest
from django.conf import settings
from django.contrib.contenttypes.models import ContentType
from django.core.management import call_command
from django.db import connection, connections

from dam_portfolio.backups.backup import back_up
from tests.dam_portfolio.backups import office
from tests.support import postgres_database

VENDORS = ("sqlite", "postgresql")
_SQLITE = {"transaction_mode": "IMMEDIATE", "timeout": 20, "init_command": "PRAGMA journal_mode=WAL"}


class Databases(ExitStack):
    """Points Django's default connection at one new database after another, and at last back again."""

    def __init__(self, folder, blocker):
        super().__init__()
        self.folder, self.numbers = folder, count()
        self.enter_context(blocker.unblock())
        self.callback(self._point_at, connections.settings["default"], connections["default"])

    def new(self, vendor="sqlite"):
        if vendor == "sqlite":
            self.url = f"sqlite:///{self.folder / f'{next(self.numbers)}.sqlite3'}"
        else:
            self.url = self.enter_context(postgres_database())
        own = environ.Env.db_url_config(self.url) | {"OPTIONS": _SQLITE if vendor == "sqlite" else {}}
        self._point_at(settings.DATABASES["default"] | own)
        self.callback(connections["default"].close)

    def office(self, backup, vendor="sqlite"):
        """A new database that holds the invented office. Copying its file saves seconds of migrations."""
        self.new(vendor)
        if vendor == "sqlite":
            shutil.copy(backup.with_name("0.sqlite3"), connection.settings_dict["NAME"])
        else:
            run("restore", backup)

    def _point_at(self, options, opened=None):
        connections.settings = {"default": options}
        connections["default"] = opened or connections.create_connection("default")
        ContentType.objects.clear_cache()


@pytest.fixture
def databases(tmp_path, django_db_blocker):
    with Databases(tmp_path, django_db_blocker) as made:
        yield made


@pytest.fixture(scope="session")
def backup(tmp_path_factory, django_db_blocker):
    """Of the invented office, as this checkout stores it."""
    folder = tmp_path_factory.mktemp("office")
    with Databases(folder, django_db_blocker) as made:
        made.new()
        call_command("migrate", verbosity=0)
        office.fill()
        back_up(folder / "office.zip")
    return folder / "office.zip"


def run(*arguments):
    """A management command's output and warnings."""
    output = StringIO()
    call_command(*map(str, arguments), stdout=output, stderr=output)
    return output.getvalue()


def sql(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)
        return cursor.fetchall() if cursor.description else None
