"""Spares the search from trying identical groups one by one, as standard costs and assumed values would make it."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from risk_engine.arrays import Floats, Ints
from risk_engine.decision.budget.search import Swaps


def bundle(swaps: Swaps, price: float, gap: float, limit: float) -> tuple[Swaps, list[Ints]]:
    """Fewer swaps that reach every better plan, and the rows of `swaps` that each stands for.

    A better plan loses less than `gap` at `price`, so only a few of a set of identical groups can make any swap but
    their least losing. The rest have that swap alone, in bundles of 1, 2, 4 and so on, which add up to any number.
    """
    starts = np.flatnonzero(np.diff(swaps.group, prepend=-1)).tolist()
    pairs, loss = np.column_stack([swaps.cost, swaps.value]), price * swaps.cost - swaps.value
    alike: dict[bytes, list[int]] = defaultdict(list)
    for start, end in zip(starts, [*starts[1:], len(loss)], strict=False):
        alike[pairs[start:end].tobytes()].append(start)
    if len(alike) == len(starts):
        return swaps, list(np.arange(len(loss))[:, np.newaxis])

    groups: list[list[Ints]] = []
    for key, firsts in alike.items():
        own = slice(firsts[0], firsts[0] + len(key) // pairs[0].nbytes)
        groups += _groups(np.array(firsts), loss[own], swaps.cost[own], gap, limit)
    members = [rows for group in groups for rows in group]
    first, size = np.array([(rows[0], len(rows)) for rows in members]).T
    group = np.repeat(np.arange(len(groups)), list(map(len, groups)))
    return Swaps(group, swaps.cost[first] * size, swaps.value[first] * size), members


def _groups(firsts: Ints, loss: Floats, cost: Floats, gap: float, limit: float) -> Iterator[list[Ints]]:
    """`firsts` are the first rows of identical groups, whose swaps have these losses and costs."""

    def most(swap: int) -> int:
        return len(firsts) if loss[swap] * len(firsts) <= gap else int(gap / loss[swap]) + 1

    main, *others = np.argsort(loss, kind="stable").tolist()
    whole = most(others[0]) if others else 0
    for place in range(min(whole, len(firsts))):
        yield [firsts[place : place + 1] + swap for swap in range(len(loss))]
    rest, size = firsts[whole:][: min(most(main), int(limit / abs(cost[main])))] + main, 1
    while len(rest):
        yield [rest[:size]]
        rest, size = rest[size:], 2 * size
