"""Real servers, workers, Redis and databases. PostgreSQL is the server of TEST_DATABASE_URL or TEST_POSTGRES_URL."""

import json
from contextlib import ExitStack
from functools import cache

import pytest

from tests.services.databases import PostgreSQL, SQLite
from tests.services.site import Site

on_each_database = pytest.mark.parametrize("kind", [SQLite, PostgreSQL])
on_postgresql = pytest.mark.parametrize("kind", [PostgreSQL])


@pytest.fixture
def kind():
    return SQLite


@pytest.fixture
def stack():
    with ExitStack() as stack:
        yield stack


@pytest.fixture(scope="session")
def original(tmp_path_factory):
    """A database of a kind, with the first edition of the inventory and its results. Tests get copies."""

    @cache
    def of_kind(kind):
        folder = tmp_path_factory.mktemp("original")
        database = kind(folder, stack)
        return database, json.loads(Site(folder, stack, database).python("-m", "tests.services.inventory"))

    with ExitStack() as stack:
        yield of_kind


@pytest.fixture
def site(kind, original, tmp_path, stack):
    database, tokens = original(kind)
    return Site(tmp_path, stack, kind(tmp_path, stack, like=database), tokens)


@pytest.fixture
def empty_site(kind, tmp_path, stack):
    return Site(tmp_path, stack, kind(tmp_path, stack))
