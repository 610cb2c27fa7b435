"""The knapsack problem over several years: prices give a bound, `filling` a plan, and `beam` narrows the gap."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from risk_engine.arrays import Floats, Ints
from risk_engine.decision.budget import knapsack
from risk_engine.decision.budget.purse import Purse
from risk_engine.decision.budget.yearly import beam, filling, prices
from risk_engine.decision.budget.yearly.problem import Choice, Problem

EFFORTS = (100_000, 1_500_000)
"""A short search first, since a better plan leaves fewer options open to the long one."""
_WORTH_ANOTHER_TRY = 1e-5
_SHAKE = 1e-3


def solve(
    group: Ints, cost: Floats, value: Floats, weights: Floats, purse: Purse, last: Ints, reserved: Ints
) -> tuple[Choice, float]:
    """The choice, and how much more any other could be worth. An option is worth its value × its year's weight.

    Groups are numbered from 0 with none left out, and costs are whole numbers. `last` is each group's last year, and
    `reserved` a year for each in which their cheapest options all fit.
    """
    rows = knapsack.undominated(group, cost, value, purse.up_to(len(purse) - 1))
    group, cost, value = group[rows], cost[rows], value[rows]
    unit = knapsack.common_unit(cost)
    cost, purse = cost / unit, Purse(purse.limits // unit, purse.carry_over)
    year = np.arange(len(purse))[:, np.newaxis]
    # An option that costs nothing has one best year, and the others would only be ties to search through.
    is_open = np.where(cost > 0, year <= last[group], year == np.where(value < 0, last[group], 0))
    is_open &= cost <= purse.limits[:, np.newaxis]
    problem = Problem(group, cost, np.where(is_open, np.outer(weights, value), -np.inf), purse)

    starts = problem.starts
    start = Choice(starts, np.where(cost[starts] > 0, reserved, is_open[:, starts].argmax(axis=0)))
    found = prices.find(problem, start)
    choice, bound = start, problem.best_at(found)[1]
    for other in _first_plans(problem, found, start):
        choice = max(other, choice, key=problem.worth_of)
        if bound - problem.worth_of(choice) <= _WORTH_ANOTHER_TRY * abs(bound):
            break
    for effort in EFFORTS:
        tolerance = knapsack.TOLERANCE * abs(problem.worth_of(choice))
        if bound > problem.worth_of(choice) + tolerance:
            choice, proved = beam.improve(problem, found, choice, effort * 5 // max(len(purse), 5), tolerance)
            bound = min(bound, proved)
    return Choice(rows[choice.row], choice.year), max(bound - problem.worth_of(choice), 0.0)


def _first_plans(problem: Problem, found: Floats, start: Choice) -> Iterator[Choice]:
    yield filling.fill(problem, found, start)
    # Identical groups all choose alike at any prices, though the best plan may split them. Small differences let
    # prices tell them apart. They guide the plan alone: its worth and the bound are those of the true problem.
    shaken = replace(problem, worth=problem.worth * (1 + _SHAKE * np.random.default_rng(0).random(len(problem.cost))))
    found = prices.find(shaken, start)
    yield filling.fill(shaken, found, start, greedy=True)
    yield filling.fill(shaken, found, start, saving=True)
