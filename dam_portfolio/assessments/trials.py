"""What a change would do to the list. Nothing here is stored."""

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
from django.utils import timezone

from dam_portfolio.assessments.models import AssumptionSet, Run
from dam_portfolio.inventory.extract import extract, extract_with_models
from dam_portfolio.inventory.models import Dam, Reviewed, Status
from risk_engine import Assessment, Assumptions
from risk_engine.assessment import work_out
from risk_engine.decision import ranking
from risk_engine.rivers import LONGEST_CHAIN

_FIGURES = ("failure_probability", "expected_life_loss", "cost_per_life_saved")
_MOVERS_SHOWN = 15
_YEARS_OF_HISTORY = 12


def figures_of_dam(dam: Dam, pending: Reviewed | None = None, dates: tuple[date, ...] = ()) -> list[dict[str, Any]]:
    """The dam's line in the list on each date, or today, if the pending record were accepted."""
    river, links = [dam.code], dam.jurisdiction.dams.rivers()
    while river[-1] in links and len(river) <= LONGEST_CHAIN:
        river.append(links[river[-1]])
    portfolio, _, refused = extract_with_models(dam.jurisdiction.dams.filter(code__in=river, archived=False), pending)
    assumptions = AssumptionSet.current(dam.jurisdiction_id).assumptions
    lists = (
        Assessment(work_out(portfolio, assumptions, day, refused)).ranking() for day in dates or [timezone.localdate()]
    )
    return [next(line for line in lines if line["id"] == dam.code) for lines in lists]


def risk_history(dam: Dam) -> list[dict[str, Any]]:
    """The risk that each accepted inspection implies, with all else as it is today. Latest first."""
    inspections = list(dam.inspections.filter(status=Status.ACCEPTED)[:_YEARS_OF_HISTORY])
    lines = figures_of_dam(dam, dates=tuple(found.date for found in inspections)) if inspections else []
    return [line | {"inspection": found} for found, line in zip(inspections, lines, strict=True)]


class Standings:
    """A run's list, in which one dam's figures can be swapped to find its new rank."""

    def __init__(self, run: Run) -> None:
        rows = sorted(run.results.values_list("code", *_FIGURES))
        self.places = {row[0]: place for place, row in enumerate(rows)}
        self.figures = np.array([row[1:] for row in rows], dtype=float).reshape(-1, len(_FIGURES))

    def rank_of(self, line: dict[str, Any], by: str) -> int | None:
        if (place := self.places.get(line["id"])) is None:
            return None
        figures = self.figures.copy()
        figures[place] = np.array([line[name] for name in _FIGURES], dtype=float)
        order = ranking.order(by, dict(zip(_FIGURES, figures.T, strict=True)))
        return int(np.flatnonzero(order == place)[0]) + 1


@dataclass(frozen=True)
class Effect:
    """A dam's line in the list, before and after a change."""

    before: dict[str, Any]
    after: dict[str, Any]

    @classmethod
    def of(cls, record: Reviewed, standings: Standings | None) -> "Effect":
        lines = [figures_of_dam(record.dam, pending)[0] for pending in (None, record)]
        if standings:
            for line in lines:
                line["rank_by_life_loss"] = standings.rank_of(line, "life-loss")
                line["rank_by_cost"] = line["best_alternative"] and standings.rank_of(line, "cost-per-life-saved")
        return cls(*lines)


def effect_of_assumptions(jurisdiction_id: int, old: Assumptions, new: Assumptions) -> dict[str, Any]:
    portfolio, _, refused = extract(jurisdiction_id)
    before, after = (Assessment(work_out(portfolio, each, timezone.localdate(), refused)) for each in (old, new))
    was, now = {line["id"]: line for line in before.ranking()}, after.ranking()
    pairs = [Effect(was[line["id"]], line) for line in now]
    moved = [pair for pair in pairs if pair.before["rank"] != pair.after["rank"]]
    totals = [
        {
            "over": sum(line["tolerability"] == "exceeds" for line in lines),
            "life_loss": sum(line["expected_life_loss"] for line in lines),
        }
        for lines in (list(was.values()), now)
    ]
    return {
        "by": after.default_ranking,
        "totals": Effect(*totals),
        "moved": len(moved),
        "verdicts_changed": sum(pair.before["tolerability"] != pair.after["tolerability"] for pair in pairs),
        "top": pairs[:_MOVERS_SHOWN],
        "movers": sorted(moved, key=lambda pair: -abs(pair.before["rank"] - pair.after["rank"]))[:_MOVERS_SHOWN],
    }
