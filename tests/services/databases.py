"""Databases that last as long as a test, and plain SQL on them."""

import os
import shutil
import sqlite3
import uuid
from contextlib import closing
from urllib.parse import urlsplit

import psycopg

from tests.support import _lacking


class SQLite:
    def __init__(self, folder, stack, like=None):
        self._path = folder / "portfolio.sqlite3"
        self.url = f"sqlite:///{self._path}"
        if like:
            shutil.copy(like._path, self._path)

    def sql(self, statement):
        with closing(sqlite3.connect(self._path, timeout=60, isolation_level=None)) as connection:
            return connection.execute(statement).fetchall()


class PostgreSQL:
    def __init__(self, folder, stack, like=None):
        server = os.environ.get("TEST_DATABASE_URL") or os.environ.get("TEST_POSTGRES_URL")
        server = urlsplit(server or _lacking("TEST_POSTGRES_URL"))
        self._name = f"{server.path[1:30] or 'dam_portfolio'}_{uuid.uuid4().hex[:16]}"
        # `geturl` would drop the slashes of an address with no host, which means the local socket.
        self.url, upkeep = (
            f"{server.scheme}://{server.netloc}/{name}?{server.query}".rstrip("?") for name in (self._name, "postgres")
        )
        _on_postgresql(upkeep, f'CREATE DATABASE "{self._name}" TEMPLATE "{like._name if like else "template0"}"')
        stack.callback(_on_postgresql, upkeep, f'DROP DATABASE "{self._name}" WITH (FORCE)')

    def sql(self, statement):
        return _on_postgresql(self.url, statement)


def _on_postgresql(url, statement):
    with psycopg.connect(url, autocommit=True) as connection:
        cursor = connection.execute(statement)
        return cursor.fetchall() if cursor.description else []
