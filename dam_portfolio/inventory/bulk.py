"""Reads and writes whole tables, without the cost that the ORM has for each row."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any

import numpy as np
from django.core.exceptions import EmptyResultSet
from django.db import connection
from django.db.models import Model, QuerySet
from numpy.typing import NDArray

MOST_PARAMETERS = 999
"""In one statement, on any SQLite."""


def quoted(*names: str) -> str:
    return ", ".join(map(connection.ops.quote_name, names))


def batches(rows: QuerySet[Any, Any], size: int) -> Iterator[list[tuple[Any, ...]]]:
    """The rows of a `values_list`, as the database's driver gives them."""
    try:
        sql, parameters = rows.query.sql_with_params()
    except EmptyResultSet:
        return
    with connection.wrap_database_errors, _reading_cursor() as cursor:
        cursor.execute(sql, parameters)
        while batch := cursor.fetchmany(size):
            yield batch


def rows_in(rows: QuerySet[Any, Any]) -> Iterator[tuple[Any, ...]]:
    """One at a time, for rows that hold archives."""
    return (row for (row,) in batches(rows, 1))


def _reading_cursor() -> Any:
    if connection.vendor != "postgresql":
        return connection.cursor()
    import psycopg

    # Django's own cursor has numbers and archives spelt out as text.
    connection.ensure_connection()
    cursor = psycopg.Cursor(connection.connection)
    cursor.format = psycopg.pq.Format.BINARY
    return cursor


def insert(model: type[Model], names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Rows of plain numbers, text, bytes and None. Call it in a transaction."""
    fields: list[Any] = [model._meta.get_field(name) for name in names]
    target = f"{quoted(model._meta.db_table)} ({quoted(*(field.column for field in fields))})"
    with connection.wrap_database_errors, connection.cursor() as cursor:
        if connection.vendor != "postgresql":
            _insert_by_statements(target, len(fields), rows)
            return
        with cursor.copy(f"COPY {target} FROM STDIN (FORMAT BINARY)") as copy:
            copy.set_types([field.db_type(connection).partition("(")[0] for field in fields])
            for row in rows:
                copy.write_row(row)


def _insert_by_statements(target: str, width: int, rows: Iterable[Sequence[Any]]) -> None:
    """SQLite takes half the time with many rows to a statement."""
    cells, place = chain.from_iterable(rows), f"({', '.join('?' * width)})"
    while values := list(islice(cells, MOST_PARAMETERS // width * width)):
        statement = f"INSERT INTO {target} VALUES {', '.join([place] * (len(values) // width))}"
        connection.connection.execute(statement, values)


def plain(array: NDArray[Any]) -> Any:
    """A column as `insert` takes it. SQLite stores NaN as null, and its driver is slow with None and with booleans."""
    if connection.vendor == "sqlite":
        return (array.view(np.uint8) if array.dtype == bool else array).tolist()
    if array.dtype.kind == "f" and (unknown := np.isnan(array)).any():
        array = array.astype(object)
        array[unknown] = None
    return array.tolist()


@contextmanager
def snapshot() -> Iterator[None]:
    """Reads that all see the same moment. `atomic` would lock SQLite against writers while they last."""
    if connection.in_atomic_block:
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")
