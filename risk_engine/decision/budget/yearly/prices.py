"""The price of each year's money that gives the lowest bound, by Dantzig-Wolfe decomposition.

A small linear programme mixes the choices that blocks of groups have made so far, and its dual values are the next
prices to try. The solver only suggests prices: `Problem.best_at` proves the bound, so its tolerances cannot spoil it.
"""

import numpy as np
from scipy.optimize import linprog

from risk_engine.arrays import Floats
from risk_engine.decision.budget.yearly.problem import Choice, Problem

_BLOCKS, _MOST_ROUNDS, _CLOSE_ENOUGH = 64, 80, 2e-8
_STEADINESS = 0.5
"""The share of the best prices so far in the next try, without which prices swing from end to end."""


def find(problem: Problem, start: Choice) -> Floats:
    """`start` is within the limits."""
    purse, groups = problem.purse, len(problem.starts)
    years, blocks, money = len(purse), min(groups, _BLOCKS), purse.up_to(len(purse) - 1) or 1.0
    block = np.arange(groups) % blocks

    def columns(choice: Choice) -> Floats:
        """For each block: its number, its worth, and its share of the money against each limit."""
        spent = np.bincount(block * years + choice.year, problem.cost[choice.row], blocks * years)
        worth = np.bincount(block, problem.worth[choice.year, choice.row], blocks)
        return np.column_stack([np.arange(blocks), worth, spent.reshape(blocks, years) @ purse.reach / money])

    best = np.zeros(years)
    choice, bound = problem.best_at(best)
    known, steadiness = np.concatenate([columns(start), columns(choice)]), 0.0
    for _ in range(_MOST_ROUNDS):
        size = max(abs(bound), np.abs(known[:blocks, 1]).sum()) / 1e3 or 1.0
        mixed = linprog(
            -known[:, 1] / size,
            A_ub=known[:, 2:].T * 1e3,
            b_ub=purse.limits / money * 1e3,
            A_eq=np.arange(blocks)[:, np.newaxis] == known[:, 0],
            b_eq=np.ones(blocks),
            options={"presolve": False},
        )
        if mixed.x is None or not mixed.success or bound - known[:, 1] @ mixed.x <= _CLOSE_ENOUGH * abs(bound):
            break
        suggested = np.maximum(-mixed.ineqlin.marginals, 0.0) * size * 1e3 / money
        prices = steadiness * best + (1 - steadiness) * suggested
        choice, tried = problem.best_at(prices)
        if tried < bound:
            best, bound = prices, tried
        kept = np.union1d(np.argsort(mixed.lower.marginals, kind="stable")[: 8 * blocks], np.flatnonzero(mixed.x))
        old, new = known[np.union1d(kept, np.arange(blocks))], columns(choice)
        owner = old[:, 0].astype(int)
        new = np.delete(new, owner[(old == new[owner]).all(axis=1)], axis=0)
        if not len(new) and not steadiness:
            break
        known, steadiness = np.concatenate([old, new]), _STEADINESS * bool(len(new))
    return best
