"""The money of each year, and in which years given works can be paid for."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from risk_engine.arrays import Floats, Ints

MOST_RETREATS = 50_000


class UndecidedError(Exception):
    """The search for an arrangement neither found one nor showed that there is none."""


@dataclass(frozen=True, eq=False)
class Purse:
    limits: Floats
    """In whole units: each year's budget, or with carry-over the sum of the budgets up to that year."""
    carry_over: bool

    @classmethod
    def of(cls, budgets: Floats, *, carry_over: bool) -> Self:
        return cls(np.cumsum(budgets) if carry_over else budgets, carry_over)

    def __len__(self) -> int:
        return len(self.limits)

    @property
    def reach(self) -> Floats:
        """For each year, 1 for each limit that its spending counts against."""
        return np.triu(np.ones((len(self), len(self)))) if self.carry_over else np.eye(len(self))

    def up_to(self, year: int) -> float:
        return float(self.limits[year] if self.carry_over else self.limits[: year + 1].sum())

    def room(self, cost: Floats, year: Ints) -> Floats:
        """What is left of each limit after these works."""
        return self.limits - np.bincount(year, cost, len(self)) @ self.reach

    def free(self, room: list[float], year: int) -> float:
        return min(room[year:]) if self.carry_over else room[year]

    def pay(self, room: list[float], year: int, cost: float) -> None:
        for limit in range(year, len(self) if self.carry_over else year + 1):
            room[limit] -= cost

    def arrange(self, cost: Floats, preferred: Ints, last: Ints, retreats: int = 0) -> Ints | None:
        """A year for every work, up to its `last`, or None if there is no way.

        Works are placed in the order given, each as near to its preferred year as it fits. This is bin packing, so
        the search gives up after taking back `retreats` placements.
        """
        room, costs, wishes, ends = self.limits.tolist(), cost.tolist(), preferred.tolist(), last.tolist()
        deadlines = set(ends)
        # Years that the same works may use are interchangeable while they have the same room.
        kind = [year if self.carry_over else sum(end < year for end in deadlines) for year in range(len(self))]
        placed: list[list[int]] = []
        while (at := len(placed)) < len(costs):
            order = [*range(wishes[at], ends[at] + 1), *range(wishes[at] - 1, -1, -1)]
            distinct: dict[tuple[int, float], int] = {}
            for year in order:
                if costs[at] <= self.free(room, year):
                    distinct.setdefault((kind[year], room[year]), year)
            placed.append(list(distinct.values()))
            while not placed[-1]:
                placed.pop()
                if not placed:
                    return None
                if (retreats := retreats - 1) < 0:
                    raise UndecidedError
                self.pay(room, placed[-1].pop(0), -costs[len(placed) - 1])
            self.pay(room, placed[-1][0], costs[len(placed) - 1])
        return np.array([years[0] for years in placed], dtype=np.int64)

    def try_to_arrange(self, cost: Floats, preferred: Ints, last: Ints, order: Ints) -> Ints | None:
        """One pass in this order. None does not mean that there is no way."""
        try:
            years = self.arrange(cost[order], preferred[order], last[order])
        except UndecidedError:
            return None
        return None if years is None else years[np.argsort(order)]
