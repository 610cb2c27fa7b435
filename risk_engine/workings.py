"""Every input, step and result of an assessment, as tables that can be sliced by dam and stored."""

import io
from dataclasses import dataclass, fields
from typing import Self, get_type_hints

import numpy as np

from risk_engine.arrays import Ints
from risk_engine.consequence.cascade import Cascades
from risk_engine.consequence.losses import Losses
from risk_engine.consequence.zones import ZoneLosses
from risk_engine.decision.cost_effectiveness import Outcomes
from risk_engine.decision.merits import Merits
from risk_engine.decision.risk import Risk
from risk_engine.decision.tolerability import Tolerability
from risk_engine.inputs import Alternatives, Dams, Inspections, Models, Zones
from risk_engine.likelihood.elements import Likelihood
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

    def to_bytes(self) -> bytes:
        """A NumPy .npz archive with an array named `table.column` for each column.

        Databases hold these. A release that adds a column must give `from_bytes` its value in older archives.
        """
        arrays = {
            f"{name}.{column}": array
            for name, table in self._tables().items()
            for column, array in table.arrays().items()
        }
        stream = io.BytesIO()
        np.savez_compressed(stream, allow_pickle=False, **arrays)
        return stream.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        with np.load(io.BytesIO(data), allow_pickle=False) as archive:
            return cls(
                **{
                    name: table(**{field.name: archive[f"{name}.{field.name}"] for field in fields(table)})
                    for name, table in get_type_hints(cls).items()
                }
            )
