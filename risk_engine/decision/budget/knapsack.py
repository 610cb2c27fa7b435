"""The multiple-choice knapsack problem: one option from each group, for the most value within a limit on cost.

A greedy pass over each group's concave hull solves the problem in which options can be bought in part. That gives a
plan, a price of money and a bound. Options that lose more at that price than the plan lacks of the bound are dropped,
and `search` decides among the rest.
"""

from dataclasses import dataclass

import numpy as np

from risk_engine.arrays import Bools, Floats, Ints
from risk_engine.decision.budget import ties
from risk_engine.decision.budget.search import Swaps, search

TOLERANCE = 1e-10
"""A gain below this share of the bound is not looked for, and stays in the bound."""


@dataclass(frozen=True, eq=False)
class Solution:
    chosen: Ints
    """A row for each group."""
    gap: float
    """No choice is worth more than this above the one made."""


def solve(group: Ints, cost: Floats, value: Floats, limit: float, effort: int | None = None) -> Solution:
    """Groups are numbered from 0 with none left out. Costs are whole numbers, and the cheapest choice must fit."""
    rows = undominated(group, cost, value, limit)
    group, cost, value = group[rows], cost[rows], value[rows]
    unit = common_unit(cost)
    cost, limit = cost / unit, limit // unit

    base = np.flatnonzero(_starts(group))
    source, target, slope = _steps(group, cost, value)
    taken = int(np.searchsorted(np.cumsum(cost[target] - cost[source]), limit - cost[base].sum(), side="right"))
    np.maximum.at(base, group[target[:taken]], target[:taken])
    if taken == len(target):
        return Solution(rows[base], 0.0)

    slack, price = limit - cost[base].sum(), slope[taken]
    chosen = _fill(base, group, cost, source[taken:], target[taken:], slack)
    gain = float((value[chosen] - value[base]).sum())
    extra_cost, extra_value = cost - cost[base][group], value - value[base][group]
    ceiling = price * slack + extra_value - price * extra_cost
    open_rows = np.flatnonzero((extra_cost != 0) & (ceiling > gain))
    swaps = Swaps(group[open_rows], extra_cost[open_rows], extra_value[open_rows])
    bundles, members = ties.bundle(swaps, price, max(price * slack - gain, 0.0), limit)
    better, gap = search(bundles, slack, gain, TOLERANCE * abs(value[base].sum() + price * slack), effort)
    if better is not None:
        chosen, made = base, np.concatenate([members[swap] for swap in better])
        chosen[swaps.group[made]] = open_rows[made]
    return Solution(rows[chosen], gap)


def pick(
    owner: Ints, cost: Floats, value: Floats, limit: float, required: Bools, effort: int | None = None
) -> tuple[Ints, float]:
    """At most one row for each owner, and one for each that is `required`. Also gives the gap."""
    owners, group, cost, value = with_nothing(owner, cost, value, required)
    solution = solve(group, cost, value, limit, effort)
    rows = solution.chosen - int((~required[owners]).sum())
    return rows[rows >= 0], solution.gap


def with_nothing(owner: Ints, cost: Floats, value: Floats, required: Bools) -> tuple[Ints, Ints, Floats, Floats]:
    """The owners, and the group, cost and value of their options.

    Doing nothing is an option like any other. Those options come first, so that they win a tie.
    """
    owners, group = np.unique(owner, return_inverse=True)
    free = np.flatnonzero(~required[owners])
    nothing = np.zeros(len(free))
    return owners, np.append(free, group), np.append(nothing, cost), np.append(nothing, value)


def common_unit(cost: Floats) -> float:
    """Round costs cannot use the odd end of a budget, and the bound is tighter for knowing it."""
    return float(np.gcd.reduce(cost.astype(np.int64))) or 1.0


def _starts(group: Ints) -> Bools:
    starts: Bools = np.diff(group, prepend=-1) != 0
    return starts


def undominated(group: Ints, cost: Floats, value: Floats, limit: float) -> Ints:
    """The rows that can fit, in an order in which both cost and value rise strictly within each group."""
    rows: Ints = np.lexsort([-value, cost, group])
    cheapest = cost[rows[_starts(group[rows])]]
    rows = rows[cost[rows] - cheapest[group[rows]] <= limit - cheapest.sum()]
    while not (keep := _starts(group[rows]) | (np.diff(value[rows], prepend=0.0) > 0)).all():
        rows = np.compress(keep, rows)
    return rows


def _steps(group: Ints, cost: Floats, value: Floats) -> tuple[Ints, Ints, Floats]:
    """Each step along a group's concave hull, steepest first: the row that it leaves, the row it reaches, its slope."""
    hull = np.arange(len(group))
    while True:
        inside = np.flatnonzero(~_starts(group[hull]))
        source, target = hull[inside - 1], hull[inside]
        slope = (value[target] - value[source]) / (cost[target] - cost[source])
        sunken = (target[:-1] == source[1:]) & (slope[:-1] < slope[1:])
        if not sunken.any():
            order = np.argsort(-slope, kind="stable")
            return source[order], target[order], slope[order]
        hull = np.delete(hull, inside[:-1][sunken])


def _fill(base: Ints, group: Ints, cost: Floats, source: Ints, target: Ints, slack: float) -> Ints:
    """Takes every later step that still fits."""
    chosen = base.copy()
    extra = cost[target] - cost[source]
    fits = extra <= slack
    for leaves, reaches, step in zip(source[fits].tolist(), target[fits].tolist(), extra[fits].tolist(), strict=True):
        if step <= slack and chosen[group[leaves]] == leaves:
            chosen[group[leaves]] = reaches
            slack -= step
    return chosen
