"""What each alternative costs a year, what it saves, and which of a dam's alternatives is best."""

from dataclasses import dataclass

import numpy as np

from risk_engine.arrays import Bools, Floats, known_or
from risk_engine.assumptions import Assumptions
from risk_engine.decision.risk import Risk
from risk_engine.inputs import Alternatives
from risk_engine.table import ChildTable


@dataclass(frozen=True, eq=False)
class Outcomes(ChildTable):
    """One row for each alternative. The four risks are those that remain after the works."""

    life_years: Floats
    recovery_factor: Floats
    annual_cost: Floats
    failure_probability: Floats
    expected_life_loss: Floats
    economic_risk: Floats
    individual_risk: Floats
    lives_saved: Floats
    economic_risk_avoided: Floats
    cost_per_life_saved: Floats
    """NaN where the works are not costed, or save no lives."""
    best: Bools


def capital_recovery_factor(rate: float, years: Floats) -> Floats:
    """r/(1 − (1 + r)^−n), which is 1/n at r = 0."""
    if rate < 1e-15:
        return 1 / years
    factor: Floats = rate / -np.expm1(-years * np.log1p(rate))
    return factor


def compare(alternatives: Alternatives, before: Risk, after: Risk, assumptions: Assumptions) -> Outcomes:
    """`before` and `after` have a row for each alternative."""
    years = known_or(alternatives.life_years, assumptions.life_years)
    factor = capital_recovery_factor(assumptions.discount_rate, years)
    annual_cost = alternatives.cost * factor + known_or(alternatives.annual_cost, 0.0)
    saved = _reduction(before.expected_life_loss, after.expected_life_loss)
    with np.errstate(over="ignore"):
        per_life = np.divide(annual_cost, saved, out=np.full(len(saved), np.nan), where=saved > 0)
    per_life[np.isinf(per_life)] = np.nan

    # NaN sorts last, and the sort is stable, so what is still tied goes by name.
    order = np.lexsort([-saved, per_life, alternatives.dam])
    best = np.zeros(len(order), dtype=bool)
    best[order[np.diff(alternatives.dam[order], prepend=-1) != 0]] = True
    return Outcomes(
        dam=alternatives.dam,
        life_years=years,
        recovery_factor=factor,
        annual_cost=annual_cost,
        **after.arrays(),
        lives_saved=saved,
        economic_risk_avoided=_reduction(before.economic_risk, after.economic_risk),
        cost_per_life_saved=per_life,
        best=best & ~np.isnan(per_life),
    )


def _reduction(before: Floats, after: Floats) -> Floats:
    """A difference that is only rounding counts as none, or it would give a vast cost per life saved."""
    return np.where(np.abs(before - after) <= 1e-13 * before, 0.0, before - after)
