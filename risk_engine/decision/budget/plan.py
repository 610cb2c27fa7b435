"""The works, at most one for each dam, that do the most good within a budget of capital cost."""

import math
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from risk_engine.arrays import Floats, Ints, Texts
from risk_engine.assumptions import Assumptions
from risk_engine.decision import ranking
from risk_engine.decision.budget import amounts, knapsack, notes
from risk_engine.decision.budget.constraints import Constraints, constrain, first_of_each, over
from risk_engine.decision.budget.request import Assessed, Request
from risk_engine.errors import InputError

_PROVEN = 1e-9


@dataclass(frozen=True, eq=False)
class Plan:
    rows: Ints
    """Of the alternatives: the required works, then the others, each by falling benefit for its capital cost."""
    required: Texts
    """For each work: "included", "individual_risk", or empty."""
    benefit: float
    """What the objective measures, a year: lives, or money."""
    upper_bound: float
    """No plan under the same constraints has more benefit."""
    proven_best: bool
    lives_saved: float
    spent: Floats
    """Before any work, and after each. So are the two risks."""
    expected_life_loss: Floats
    economic_risk: Floats
    """Of the dams where it is known, and NaN if there are none."""
    list_rows: Ints
    """What walking down the cost-per-life-saved list would build."""
    list_cost: float
    list_lives_saved: float
    warnings: list[str]

    @property
    def cost(self) -> float:
        return float(self.spent[-1])


def best_plan(work: Assessed, assumptions: Assumptions, request: Request) -> Plan:
    """Raises InputError, naming the constraint, if the request cannot be met."""
    works, outcomes = work.alternatives, work.outcomes
    if np.isnan(works.cost).all():
        raise InputError("there is nothing to plan: no dam has an alternative with a cost.")
    if request.objective == "money" and np.isnan(outcomes.economic_risk_avoided).all():
        raise InputError("money cannot be optimised: no dam with an alternative has a known economic loss.")
    individual_limit = assumptions.guidelines.individual_risk
    rules = constrain(work, request, individual_limit)
    money = np.nan_to_num(outcomes.economic_risk_avoided)
    both = money + outcomes.lives_saved * assumptions.value_of_statistical_life
    value = {"lives": outcomes.lives_saved, "money": money, "both": both}[request.objective]
    units, limit = amounts.in_units(works.cost, request.budget)

    rows, gap = _choose(works.dam, units, value, limit, rules)
    bound = math.fsum(value[rows]) + gap
    walked = _walk_down_list(work, units, limit, rules)
    if math.fsum(value[walked]) > math.fsum(value[rows]):  # Only within the gap.
        rows = walked
    benefit = math.fsum(value[rows])
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        rows = rows[np.lexsort([rows, -value[rows] / works.cost[rows], ~rules.required[works.dam[rows]]])]
    spent = amounts.running_total(works.cost[rows])
    if spent[-1] > Decimal(str(request.budget)):
        raise ArithmeticError(f"the plan costs {spent[-1]}, which is over its budget of {request.budget}")

    warnings = [*notes.on_works(work, rows, rules.allowed, request.objective), *notes.on_cascades(work, rows)]
    dam, individual_risk = works.dam[rows], work.risk.individual_risk.copy()
    individual_risk[dam] = outcomes.individual_risk[rows]
    if request.individual_risk_first and (left := over(individual_risk, individual_limit)).any():
        warnings.append(
            "Dams stay over the individual-risk limit, since no work open to the plan brings them within it: "
            f"{notes.dams_named(work, left)}."
        )
    if not (proven := bound - benefit <= _PROVEN * abs(bound)):
        warnings.append("The search stopped at its limit. A better plan may exist, but none passes the upper bound.")
    economic = work.risk.economic_risk
    return Plan(
        rows=rows,
        required=np.select([rules.included[dam], rules.urgent[dam]], ["included", "individual_risk"], ""),
        benefit=benefit,
        upper_bound=max(bound, benefit),
        proven_best=proven,
        lives_saved=math.fsum(outcomes.lives_saved[rows]),
        spent=np.array(spent, dtype=float),
        expected_life_loss=_falling(work.risk.expected_life_loss.sum(), outcomes.lives_saved[rows]),
        economic_risk=_falling(np.nan if np.isnan(economic).all() else np.nansum(economic), money[rows]),
        list_rows=walked,
        list_cost=float(amounts.running_total(works.cost[walked])[-1]),
        list_lives_saved=math.fsum(outcomes.lives_saved[walked]),
        warnings=warnings,
    )


def _choose(dam: Ints, units: Floats, value: Floats, limit: float, rules: Constraints) -> tuple[Ints, float]:
    # Doing nothing is an option like any other. It comes first, so that it wins a tie.
    free = np.flatnonzero(~rules.required)
    rows, nothing = np.flatnonzero(rules.allowed), np.zeros(len(free))
    solution = knapsack.solve(
        np.append(free, dam[rows]), np.append(nothing, units[rows]), np.append(nothing, value[rows]), limit
    )
    return rows[solution.chosen[solution.chosen >= len(free)] - len(free)], solution.gap


def _walk_down_list(work: Assessed, units: Floats, limit: float, rules: Constraints) -> Ints:
    """Meets the constraints as cheaply as it can, then takes each other dam's best alternative if it still fits."""
    dam, per_life = work.alternatives.dam, work.outcomes.cost_per_life_saved
    listed = rules.allowed & ~rules.required[dam] & ~np.isnan(per_life)
    best = first_of_each(dam, listed, per_life, -work.outcomes.lives_saved)
    figures = work.risk.take(dam[best]).arrays() | {"cost_per_life_saved": per_life[best]}
    best = best[ranking.order("cost-per-life-saved", figures)]
    taken, left = rules.least.tolist(), limit - units[rules.least].sum()
    for row, cost in zip(best.tolist(), units[best].tolist(), strict=True):
        if cost <= left:
            taken.append(row)
            left -= cost
    return np.array(taken, dtype=np.int64)


def _falling(start: float, savings: Floats) -> Floats:
    left: Floats = np.maximum(start - np.append(0.0, np.cumsum(savings)), 0.0)
    return left
