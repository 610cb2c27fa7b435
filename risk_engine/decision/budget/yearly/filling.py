"""A first plan: each year in turn is a knapsack, in which a group that waits is worth its best later option."""

import numpy as np

from risk_engine.arrays import Floats, Ints
from risk_engine.decision.budget import knapsack
from risk_engine.decision.budget.yearly.problem import Choice, Problem

_EFFORT = 15_000_000
"""Shared among the years."""
_MOST_SAVED_FOR = 200


def fill(problem: Problem, prices: Floats, start: Choice, *, saving: bool = False, greedy: bool = False) -> Choice:
    """Each group holds its cheapest option in reserve until it gets another, so the plan never runs out of money.

    With `saving`, money is also held for the options that matter most, which a year left to itself would spend.
    `greedy` keeps close to the prices, where a search would trade many tied groups to use a year's last coin.
    """
    purse, group, cost, starts = problem.purse, problem.group, problem.cost, problem.starts
    net = np.maximum.reduceat(problem.net(prices), starts, axis=1)
    row, year = starts.copy(), _reserved_years(problem, net, start)
    if saving:
        _save_up(problem, prices, row, year)
    free = np.where(cost[starts] == 0, problem.worth[:, starts].max(axis=0), -np.inf)
    waiting, effort = np.ones(len(starts), dtype=bool), 1 if greedy else _EFFORT // len(purse)
    for now in range(len(purse)):
        released = waiting & (year == now) & (cost[starts] == 0)
        row[released], year[released] = starts[released], start.year[released]
        due = waiting & (year == now) & (cost[starts] > 0)
        limit = purse.free(purse.room(cost[row[~due]], year[~due]).tolist(), now)
        later = np.where(due | ~waiting, 0.0, np.maximum(free, net[now + 1 :].max(axis=0, initial=-np.inf)))
        # Money that is carried over keeps the next year's price.
        gain = problem.worth[now] - cost * prices[now + 1 :].sum() * purse.carry_over - later[group]
        rows = np.flatnonzero(waiting[group] & (cost > 0) & (gain > np.where(due, -np.inf, 0.0)[group]))
        if len(rows):
            taken, _ = knapsack.pick(group[rows], cost[rows], gain[rows], limit, due, effort)
            served = group[rows[taken]]
            row[served], year[served], waiting[served] = rows[taken], now, False
    return Choice(row, year)


def _save_up(problem: Problem, prices: Floats, row: Ints, year: Ints) -> None:
    """Reserves the options with most net worth, each in its best year that has room."""
    purse, cost, net = problem.purse, problem.cost, problem.net(prices)
    wanted = problem.best_at(prices)[0]
    room = purse.room(cost[row], year).tolist()
    for group in np.argsort(-net[wanted.year, wanted.row], kind="stable")[:_MOST_SAVED_FOR]:
        option = wanted.row[group]
        purse.pay(room, year[group], -cost[row[group]])
        for when in np.argsort(-net[:, option], kind="stable"):
            if net[when, option] > -np.inf and cost[option] <= purse.free(room, when):
                row[group], year[group] = option, when
                break
        purse.pay(room, year[group], cost[row[group]])


def _reserved_years(problem: Problem, net: Floats, start: Choice) -> Ints:
    """The groups that must spend, each in its best year if they all fit so. Those that care least give way."""
    cheapest = problem.worth[:, problem.starts]
    years, spenders = cheapest.argmax(axis=0), np.flatnonzero(problem.cost[problem.starts] > 0)
    cost, net = problem.cost[problem.starts[spenders]], net[:, spenders]
    last = len(net) - 1 - np.isfinite(net)[::-1].argmax(axis=0)
    second, first = np.sort(net, axis=0)[-2:]
    years[spenders] = start.year[spenders]
    for key in ((second - first) / cost, -cost):
        found = problem.purse.try_to_arrange(cost, net.argmax(axis=0), last, np.argsort(key, kind="stable"))
        if found is not None:
            years[spenders] = found
            break
    return years  # type: ignore[no-any-return]
