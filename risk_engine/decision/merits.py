"""The case for works on each dam, drawn from its alternatives."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from risk_engine.arrays import Floats, Texts, known_or
from risk_engine.decision.cost_effectiveness import Outcomes
from risk_engine.decision.risk import Risk
from risk_engine.table import Table


@dataclass(frozen=True, eq=False)
class Merits(Table):
    """One row for each dam."""

    adjusted_cost_per_life_saved: Floats
    """Of its best alternative, as is the justification."""
    justification: Texts
    equity_weighted_cost_per_life_saved: Floats
    """The lowest of any of its alternatives, as the next is the highest."""
    benefit_cost_ratio: Floats
    combined_risk: Floats
    """Lives at their statistical value, plus the economic risk where that is known, so that no dam drops out."""


def weigh(risk: Risk, outcomes: Outcomes, value_of_life: float) -> Merits:
    lowest, highest = np.full((2, len(risk)), np.nan)
    with np.errstate(invalid="ignore"):
        np.fmin.at(lowest, outcomes.dam, outcomes.equity_weighted_cost_per_life_saved)
        np.fmax.at(highest, outcomes.dam, outcomes.benefit_cost_ratio)
    return Merits(
        adjusted_cost_per_life_saved=of_best(outcomes, outcomes.adjusted_cost_per_life_saved, len(risk)),
        justification=of_best(outcomes, outcomes.justification, len(risk)),
        equity_weighted_cost_per_life_saved=lowest,
        benefit_cost_ratio=highest,
        combined_risk=risk.expected_life_loss * value_of_life + known_or(risk.economic_risk, 0.0),
    )


def of_best(outcomes: Outcomes, values: NDArray[Any], dams: int) -> NDArray[Any]:
    """For each dam, the value that belongs to its best alternative, or else NaN or ""."""
    result = np.full(dams, np.nan) if values.dtype.kind == "f" else np.zeros(dams, dtype=values.dtype)
    best = np.flatnonzero(outcomes.best)
    result[outcomes.dam[best]] = values.take(best)
    return result
