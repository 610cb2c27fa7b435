"""Which works a plan may hold, and which dams must have one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from risk_engine.arrays import Bools, Floats, Ints, any_by
from risk_engine.decision.budget.notes import works_named
from risk_engine.decision.budget.request import Assessed, Request
from risk_engine.decision.tolerability import over
from risk_engine.errors import InputError


@dataclass(frozen=True, eq=False)
class Constraints:
    allowed: Bools
    """For each alternative."""
    included: Bools
    """For each dam: a work is forced in."""
    urgent: Bools
    """For each dam: it must have a work for its individual risk."""
    least: Ints
    """The cheapest works that meet the constraints."""

    @property
    def required(self) -> Bools:
        return self.included | self.urgent


def constrain(work: Assessed, request: Request, individual_limit: float) -> Constraints:
    works, dams = work.alternatives, len(work.dams)
    forced, barred = _rows(work, request.include), _rows(work, request.exclude)
    crowded = np.bincount(works.dam[forced], minlength=dams) > 1
    for fault, rows in (
        ("a work cannot be both included and excluded", forced & barred),
        ("a work with no cost cannot be included", forced & np.isnan(works.cost)),
        ("a plan holds at most one work for each dam, so these cannot all be included", forced & crowded[works.dam]),
    ):
        if rows.any():
            raise InputError(f"{fault}: {works_named(work, np.flatnonzero(rows))}.")
    included = any_by(works.dam, forced, dams)
    allowed = np.where(included[works.dam], forced, ~barred & ~np.isnan(works.cost))

    urgent = np.zeros(dams, dtype=bool)
    if request.individual_risk_first:
        before, after = work.risk.individual_risk[works.dam], work.outcomes.individual_risk
        helps = allowed & ~included[works.dam] & over(before, individual_limit) & over(before, after)
        lowest = np.full(dams, np.inf)
        np.minimum.at(lowest, works.dam[helps], after[helps])
        urgent = lowest < np.inf
        allowed &= ~urgent[works.dam] | (helps & ~over(after, np.maximum(lowest, individual_limit)[works.dam]))

    least = first_of_each(works.dam, allowed & (included | urgent)[works.dam], works.cost, -work.outcomes.lives_saved)
    return Constraints(allowed, included, urgent, least)


def first_of_each(dam: Ints, among: Bools, key: Floats, then: Floats) -> Ints:
    """Each dam's row with the lowest key."""
    rows = np.flatnonzero(among)
    rows = rows[np.lexsort([then[rows], key[rows], dam[rows]])]
    first: Ints = rows[np.diff(dam[rows], prepend=-1) != 0]
    return first


def _rows(work: Assessed, named: Sequence[tuple[str, str]]) -> Bools:
    works = work.alternatives
    found = np.zeros(len(works), dtype=bool)
    for dam, name in named:
        place = int(np.searchsorted(work.dams.id, dam))
        if place == len(work.dams) or work.dams.id[place] != dam:
            raise InputError(f"there is no dam with the id “{dam}”.")
        rows = slice(*np.searchsorted(works.dam, [place, place + 1]))
        if name not in (names := works.name[rows].tolist()):
            has = ", ".join(f"“{other}”" for other in names) or "none"
            raise InputError(f"{dam} has no alternative “{name}”. It has {has}.")
        found[rows.start + names.index(name)] = True
    return found
