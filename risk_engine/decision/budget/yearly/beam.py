"""Looks for a better plan, group by group from the dearest, among the options that the prices leave open.

A state is the room left in each limit, and the worth so far. Its ceiling is the lowest bound that any of a family of
prices gives. Where states are too many, those with the highest ceilings go on, and the rest stay in the bound.
"""

import numpy as np

from risk_engine.arrays import Floats, Ints
from risk_engine.decision.budget.yearly.problem import Choice, Problem

_MOST_OPTIONS = 30_000
_STATES_AT_ONCE = 1_000
_STEPS = np.array([-1, -0.5, -0.2, -0.07, -0.02, 0.02, 0.07, 0.25, 1, 4])


def improve(problem: Problem, prices: Floats, choice: Choice, effort: int, tolerance: float) -> tuple[Choice, float]:
    """The best plan found, and a bound on every plan. `effort` counts states, so a slow computer does no worse."""
    best, net = problem.worth_of(choice), problem.net(prices)
    top = np.maximum.reduceat(net.max(axis=0), problem.starts)
    ceiling = float(top.sum() + prices @ problem.purse.limits)
    if ceiling <= best + tolerance:
        return choice, ceiling
    row, year = np.nonzero((top[problem.group] - net < ceiling - best).T)
    group = problem.group[row]
    settled = np.bincount(group)[group] == 1
    if (count := int((~settled).sum())) > _MOST_OPTIONS:
        return choice, ceiling

    worth, use = problem.worth[year, row], problem.cost[row, np.newaxis] * problem.purse.reach[year]
    members = np.split(np.flatnonzero(~settled), np.flatnonzero(np.diff(group[~settled])) + 1) if count else []
    members.sort(key=lambda options: -use[options].max())
    room = problem.purse.limits - use[settled].sum(axis=0)
    if (room < 0).any():
        return choice, best
    family, width = _family(problem, prices), max(effort // max(count, 1), 1)
    path, bound = _search(members, worth, use, room, best - worth[settled].sum() + tolerance, family, width)
    if path is not None:
        made = np.sort(np.append(np.flatnonzero(settled), path))
        choice = Choice(row[made], year[made])
    return choice, min(max(bound + worth[settled].sum(), best), ceiling)


def _family(problem: Problem, prices: Floats) -> Floats:
    """The prices, and others in which all money, or that of some years, is dearer or cheaper. A column for each."""
    purse = problem.purse
    rates, years = purse.reach @ prices, len(purse)
    typical = np.abs(problem.worth[np.isfinite(problem.worth)]).sum() / years / (problem.cost.sum() or 1.0)
    rates_or_typical = np.where(rates > 0, rates, typical)
    fall = np.abs(rates - np.append(rates[1:], 0.0))
    early = np.tril(np.ones((years, years))) * np.where(fall > 0, fall, rates_or_typical / 50)[:, np.newaxis]
    moves = np.vstack([rates_or_typical, early, np.diag(rates_or_typical)])
    tried = np.vstack([rates, rates + (_STEPS[:, np.newaxis, np.newaxis] * moves).reshape(-1, years)])
    if purse.carry_over:
        tried = tried - np.column_stack([tried[:, 1:], np.zeros(len(tried))])
    return np.unique(np.maximum(tried, 0.0), axis=0).T


def _search(
    members: list[Ints], worth: Floats, use: Floats, start: Floats, wanted: float, family: Floats, width: int
) -> tuple[Ints | None, float]:
    """An option of each group, together worth over `wanted`, if that is found, and a bound on all choices."""
    gains = [(worth[options, np.newaxis] - use[options] @ family).max(axis=0) for options in members]
    to_come = np.cumsum([np.zeros(family.shape[1]), *gains[:0:-1]], axis=0)[::-1]
    room, value, bound = start[np.newaxis], np.zeros(1), -np.inf
    mixer = np.sqrt(np.arange(len(start)) + np.pi)
    history: list[tuple[Ints, Ints]] = []
    for options, ahead in zip(members, to_come, strict=False):
        parent, option = np.nonzero((room[:, np.newaxis] >= use[options]).all(axis=2))
        room, value = room[parent] - use[options[option]], value[parent] + worth[options[option]]
        batches = np.split(room, range(_STATES_AT_ONCE, len(room), _STATES_AT_ONCE))
        ceiling = value + np.concatenate([(batch @ family + ahead).min(axis=1) for batch in batches])
        bound = max(bound, ceiling[ceiling <= wanted].max(initial=-np.inf))
        kept = np.flatnonzero(ceiling > wanted)
        # Of states with the same room, only the one with most worth matters.
        kept = kept[np.lexsort([-value[kept], room[kept] @ mixer])]
        kept = kept[np.diff(room[kept], axis=0, prepend=-1).any(axis=1)]
        if len(kept) > width:
            kept = kept[np.argsort(-ceiling[kept], kind="stable")]
            bound, kept = max(bound, ceiling[kept[width]]), kept[:width]
        if not len(kept):
            return None, float(bound)
        room, value = room[kept], value[kept]
        history.append((parent[kept], options[option[kept]]))
    state, path = int(value.argmax()), []
    for parent, option in reversed(history):
        path.append(option[state])
        state = int(parent[state])
    return np.array(path, dtype=np.int64) if value.max() > wanted else None, float(max(bound, value.max()))
