"""Every input, step and result of an assessment, as tables that can be sliced by dam and stored."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from functools import cache
from typing import Any, Self, TypeVar, get_type_hints

import numpy as np

from risk_engine.arrays import Ints
from risk_engine.columns import columns_of
from risk_engine.consequence.cascade import Cascades
from risk_engine.consequence.losses import Losses
from risk_engine.consequence.zones import ZoneLosses
from risk_engine.decision.cost_effectiveness import Outcomes
from risk_engine.decision.merits import Merits
from risk_engine.decision.risk import Risk
from risk_engine.decision.tolerability import Tolerability
from risk_engine.inputs import Alternatives, Dams, Inspections, Models, Zones
from risk_engine.likelihood.elements import Likelihood
from risk_engine.packing import MAGIC, Arrays, pack, unpack
from risk_engine.portfolio import Portfolio
from risk_engine.scenarios import Scenarios
from risk_engine.studies import StudyLoadings, StudyWarnings
from risk_engine.table import Table


@dataclass(frozen=True, eq=False)
class Workings:
    dams: Dams
    inspections: Inspections
    zones: Zones
    alternatives: Alternatives
    models: Models
    likelihood: Likelihood
    study_loadings: StudyLoadings
    study_warnings: StudyWarnings
    zone_losses: ZoneLosses
    losses: Losses
    cascades: Cascades
    scenarios: Scenarios
    risk: Risk
    tolerability: Tolerability
    outcomes: Outcomes
    merits: Merits

    @property
    def portfolio(self) -> Portfolio:
        return Portfolio(self.dams, self.inspections, self.zones, self.alternatives, self.models)

    def _tables(self) -> dict[str, Table]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def of_dams(self, dams: Ints) -> Self:
        return type(self)(**{name: table.of_dams(dams) for name, table in self._tables().items()})  # type: ignore[arg-type]

    @classmethod
    def join(cls, parts: Sequence[Self]) -> Self:
        """Puts consecutive slices back together."""
        sizes = [len(part.dams) for part in parts]
        return cls(
            **{name: table.join([getattr(p, name) for p in parts], sizes) for name, table in _kinds(cls).items()}
        )

    def to_bytes(self) -> bytes:
        """An archive with an array named `table.column` for each column.

        Databases hold these. A release that adds a column of results must give `from_bytes` its value in older
        archives. A column of inputs that an archive lacks is unknown.
        """
        return pack(arrays_of(self))

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        if data.startswith(MAGIC):
            return from_arrays(cls, unpack(data))
        # The first release stored NumPy's own archives.
        with np.load(io.BytesIO(data), allow_pickle=False) as archive:
            return from_arrays(cls, dict(archive))


_Tables = TypeVar("_Tables", bound=Workings | Portfolio)


def arrays_of(tables: Workings | Portfolio) -> Arrays:
    return {
        f"{name}.{column}": array
        for name in _kinds(type(tables))
        for column, array in getattr(tables, name).arrays().items()
    }


def from_arrays(kind: type[_Tables], arrays: Arrays) -> _Tables:
    return kind(**{name: _table(table, name, arrays) for name, table in _kinds(kind).items()})


def _table(kind: type[Table], name: str, arrays: Arrays) -> Any:
    keys = {field.name: f"{name}.{field.name}" for field in fields(kind)}
    columns = {column: arrays[key] for column, key in keys.items() if key in arrays}
    if len(columns) < len(keys):
        rows = len(next(iter(columns.values())))
        columns = {column: rule.array([None]).repeat(rows) for column, rule in columns_of(kind).items()} | columns
    return kind(**columns)


_kinds: Callable[[type], dict[str, Any]] = cache(get_type_hints)
