"""Tables: frozen dataclasses whose fields are arrays with one entry for each row."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from risk_engine.arrays import Bools, Ints, rows_of


@dataclass(frozen=True, eq=False)
class Table:
    def __len__(self) -> int:
        return len(getattr(self, fields(self)[0].name))

    def arrays(self) -> dict[str, NDArray[Any]]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def take(self, rows: Ints | Bools) -> Self:
        return type(self)(**{name: array[rows] for name, array in self.arrays().items()})

    def of_dams(self, dams: Ints) -> Self:
        """What the table holds on these dams, which become dams 0, 1, 2 and so on."""
        return self.take(dams)

    @classmethod
    def concatenate(cls, tables: Sequence[Self]) -> Self:
        names = [field.name for field in fields(cls)]
        return cls(**{name: np.concatenate([getattr(table, name) for table in tables]) for name in names})


@dataclass(frozen=True, eq=False)
class ChildTable(Table):
    """Any number of rows for each dam, sorted by `dam`, which is a position in the table of dams."""

    dam: Ints

    def of_dams(self, dams: Ints) -> Self:
        rows, place = rows_of(self.dam, dams)
        return replace(self.take(rows), dam=place)


def to_list(array: NDArray[Any]) -> list[Any]:
    """Plain Python values, with None for NaN and for empty text."""
    values = array.astype(object)
    if array.dtype.kind in "fUO":
        values[np.isnan(array) if array.dtype.kind == "f" else array == ""] = None
    return list(values)


def records_of(table: Table) -> list[dict[str, Any]]:
    columns = {name: to_list(array) for name, array in table.arrays().items()}
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
