"""One option from each group, each in a year, for the most worth within the limits of a purse."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from risk_engine.arrays import Floats, Ints
from risk_engine.decision.budget.purse import Purse


@dataclass(frozen=True, eq=False)
class Choice:
    """An entry for each group."""

    row: Ints
    year: Ints


@dataclass(frozen=True, eq=False)
class Problem:
    group: Ints
    """Sorted, numbered from 0 with none left out. Each group's cheapest option comes first."""
    cost: Floats
    worth: Floats
    """Shape (years, options), and −∞ where the option is not open in that year."""
    purse: Purse

    @cached_property
    def starts(self) -> Ints:
        return np.flatnonzero(np.diff(self.group, prepend=-1))

    def worth_of(self, choice: Choice) -> float:
        return float(self.worth[choice.year, choice.row].sum())

    def net(self, prices: Floats) -> Floats:
        """Worth less cost, when each limit's money has this price."""
        return self.worth - np.outer(self.purse.reach @ prices, self.cost)

    def best_at(self, prices: Floats) -> tuple[Choice, float]:
        """What each group would choose at these prices, and the bound that they prove.

        No plan within the limits is worth more than the money in the purse plus each group's best net worth. That
        holds for any prices that are not negative, however they were found.
        """
        rates, net = self.purse.reach @ prices, np.full(len(self.cost), -np.inf)
        for worth, rate in zip(self.worth, rates, strict=True):
            np.maximum(net, worth - rate * self.cost, out=net)
        best = np.maximum.reduceat(net, self.starts)
        rows = np.flatnonzero(net == best[self.group])
        rows = rows[np.diff(self.group[rows], prepend=-1) != 0]
        years = (self.worth[:, rows] - np.outer(rates, self.cost[rows])).argmax(axis=0)
        return Choice(rows, years), float(best.sum() + prices @ self.purse.limits)
