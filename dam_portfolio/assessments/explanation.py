"""Lays out one dam's stored workings, so that its page can show them step by step."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from dam_portfolio.assessments.models import Result
from risk_engine import Assumptions
from risk_engine.columns import ABSENT, NOT_APPLICABLE
from risk_engine.decision import fn
from risk_engine.decision.risk import by_mode
from risk_engine.flags import Guideline
from risk_engine.inputs import BREACHES, ELEMENTS, LOADINGS
from risk_engine.scenarios import ELEMENT_LOADING
from risk_engine.table import Table
from risk_engine.workings import Workings


def rows_of(*tables: Table) -> list[dict[str, Any]]:
    """Tables of the same length, side by side, as a plain dictionary for each row. Later tables win."""
    columns = {name: array.tolist() for table in tables for name, array in table.arrays().items()}
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


@dataclass(frozen=True)
class Explanation:
    result: Result
    work: Workings
    assumptions: Assumptions

    def context(self) -> dict[str, Any]:
        elements = self._elements()
        (losses,) = rows_of(self.work.losses)
        return {
            "inputs": rows_of(self.work.dams)[0],
            "likelihood": rows_of(self.work.likelihood)[0],
            "losses": losses,
            "lives": dict(zip(BREACHES, losses["lives"], strict=True)),
            "elements": elements,
            "leading": max(elements, key=lambda element: (element["life_loss"], element["allotted"])),
            "element_sum": float(self.work.likelihood.probability.sum()),
            "weight_sum": sum(element["weight"] for element in elements),
            "uses_rating": bool(np.isnan(self.work.likelihood.score).any()),
            "zones": self._zones(),
            "checks": self._checks(),
            "corners": fn.thin(fn.curve(self.work.scenarios), 5).tolist(),
            "options": self._alternatives(),
        }

    def _elements(self) -> list[dict[str, Any]]:
        likelihood = rows_of(self.work.likelihood)[0]
        risk = by_mode(self.work.scenarios, len(ELEMENTS))
        total = self.result.expected_life_loss
        shares = (
            risk.expected_life_loss / total
            if total
            else risk.failure_probability / (self.result.failure_probability or 1)
        )
        return [
            {
                "name": name,
                "loading": LOADINGS[ELEMENT_LOADING[place]],
                "weight": getattr(self.assumptions.element_weights, name),
                "sound": likelihood["sound"][place],
                "score": _score(likelihood["score"][place]),
                "scored_on": likelihood["scored_on"][place],
                "probability": likelihood["probability"][place],
                "allotted": risk.failure_probability[place],
                "lives": risk.mean_life_loss[place],
                "life_loss": risk.expected_life_loss[place],
                "percent": round(100 * shares[place]),
            }
            for place, name in enumerate(ELEMENTS)
        ]

    def _zones(self) -> list[dict[str, Any]]:
        rows = rows_of(self.work.zones, self.work.zone_losses)
        for row, given in zip(rows, self.work.zones.fatality_rate, strict=True):
            row["breaches"] = [name for name, counts in zip(BREACHES, row["counts"], strict=True) if counts]
            row["rate_is_given"] = not np.isnan(given)
        return rows

    def _checks(self) -> list[dict[str, Any]]:
        limits, result = self.assumptions.guidelines, self.result
        checks = (
            (
                Guideline.FAILURE_PROBABILITY,
                "Failure probability",
                result.failure_probability,
                limits.failure_probability,
            ),
            (Guideline.LIFE_LOSS, "Expected life loss", result.expected_life_loss, limits.life_loss),
            (Guideline.INDIVIDUAL_RISK, "Individual risk", result.individual_risk, limits.individual_risk),
            (Guideline.FN_LINE, "F-N curve", None, None),
        )
        return [
            {"name": name, "value": value, "limit": limit, "over": bool(result.guidelines_exceeded & flag)}
            for flag, name, value, limit in checks
        ]

    def _alternatives(self) -> list[dict[str, Any]]:
        rows = rows_of(self.work.alternatives, self.work.outcomes)
        for row, given in zip(rows, rows_of(self.work.alternatives), strict=True):
            row["running_cost"] = np.nan_to_num(given["annual_cost"])
            row["life_is_assumed"] = np.isnan(given["life_years"])
            row["effects"] = _effects(given)
        return sorted(rows, key=lambda row: np.nan_to_num(row["cost_per_life_saved"], nan=np.inf))


def _score(score: float) -> float | str | None:
    return NOT_APPLICABLE if score == ABSENT else None if np.isnan(score) else score


def _effects(works: dict[str, Any]) -> list[str]:
    effects = [f"{name} to {_score(works[name]):g}" for name in ELEMENTS if np.isfinite(works[name])]
    effects += [f"{name} removed" for name in ELEMENTS if works[name] == ABSENT]
    templates = {
        "probability_factor": f"{works['loading']} probability × {{:g}}".strip(),
        "life_loss_factor": "life loss × {:g}",
        "warning_h": "warning of at least {:g} h",
    }
    return effects + [text.format(works[name]) for name, text in templates.items() if not np.isnan(works[name])]
