"""`dam-portfolio plan`: from files and a budget to the works to pay for, with no database."""

import argparse
import csv
import io
import json
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from dam_portfolio import formatting
from dam_portfolio.cli import common, portfolio_files
from dam_portfolio.exchange.ranked_list import aligned, csv_cell
from risk_engine import __version__
from risk_engine.assessment import figures_of
from risk_engine.decision.budget.amounts import written
from risk_engine.decision.budget.plan import Plan, best_plan
from risk_engine.decision.budget.request import OBJECTIVES, Request
from risk_engine.flags import Assumed, mark, names_of
from risk_engine.table import to_list
from risk_engine.workings import Workings


def main(arguments: Sequence[str]) -> int:
    options = _parser().parse_args(arguments)
    include, exclude = ([(dam, name) for dam, name in works] for works in (options.include, options.exclude))
    request = Request(options.budget, options.objective, include, exclude, options.individual_risk_first)
    files = portfolio_files.assess_files(options, "plan")
    common.warn(files.warnings)
    plan = best_plan(files.work, files.assumptions, request)
    common.warn(plan.warnings)

    columns = _columns(files.work, plan)
    works = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    if options.format == "json":
        curve = zip(plan.spent.tolist(), plan.expected_life_loss.tolist(), to_list(plan.economic_risk), strict=True)
        document = {
            "budget": request.budget,
            "cost": plan.cost,
            "lives_saved": plan.lives_saved,
            "objective": request.objective,
            "benefit": plan.benefit,
            "upper_bound": plan.upper_bound,
            "proven_best": plan.proven_best,
            "as_of": options.as_of.isoformat(),
            "engine_version": __version__,
            "currency": files.assumptions.currency,
            "value_of_statistical_life": files.assumptions.value_of_statistical_life,
            "works": works,
            "down_the_list": {"cost": plan.list_cost, "lives_saved": plan.list_lives_saved},
            "extra_lives_saved": plan.lives_saved - plan.list_lives_saved,
            "spending_curve": [{"cost": c, "expected_life_loss": n, "economic_risk": e} for c, n, e in curve],
            "rejected": files.rejected,
            "warnings": files.warnings + plan.warnings,
        }
        text = json.dumps(document, allow_nan=False) + "\n"
    elif options.format == "csv":
        stream = io.StringIO()
        csv.writer(stream).writerows([list(columns), *(map(csv_cell, work.values()) for work in works)])
        text = stream.getvalue()
    else:
        currency = files.assumptions.currency
        text = _summary(plan, request, currency) + (f"\n{_table(works, currency)}" if works else "")
    common.write(text, options.output)
    return files.status


def _columns(work: Workings, plan: Plan) -> dict[str, list[Any]]:
    works, outcomes = work.alternatives.take(plan.rows), work.outcomes.take(plan.rows)
    dams = {name: column[works.dam] for name, column in figures_of(work).items()}
    # The list's mark for the life of works is about the dam's best alternative, which may not be this one.
    assumed = dams["assumed"] & ~int(Assumed.LIFE_OF_WORKS) | mark(np.isnan(works.life_years), Assumed.LIFE_OF_WORKS)
    arrays = {
        "dam": dams["id"],
        "name": dams["name"],
        "alternative": works.name,
        "cost": works.cost,
        "lives_saved": outcomes.lives_saved,
        "economic_risk_avoided": outcomes.economic_risk_avoided,
        "cost_per_life_saved": outcomes.cost_per_life_saved,
        "required": plan.required,
        "cumulative_cost": plan.spent[1:],
        "portfolio_life_loss": plan.expected_life_loss[1:],
        **{name: dams[name] for name in ("basis", "consequence_basis", "needs_review")},
    }
    words = {bits: names_of(Assumed(bits)) for bits in set(assumed.tolist())}
    return {name: to_list(array) for name, array in arrays.items()} | {"assumed": [words[b] for b in assumed.tolist()]}


def _summary(plan: Plan, request: Request, currency: str) -> str:
    def lives(value: float) -> str:
        return formatting.number(value, 3)

    def benefit(value: float) -> str:
        return f"{lives(value)} lives" if request.objective == "lives" else formatting.money(value, currency, 3)

    extra = plan.lives_saved - plan.list_lives_saved
    same = math.isclose(plan.lives_saved, plan.list_lives_saved, rel_tol=1e-12)
    against = "as many" if same else f"{lives(abs(extra))} {'more' if extra > 0 else 'fewer'}"
    before, after = plan.expected_life_loss[[0, -1]]
    measure = "Economic risk avoided" + " and lives valued in money" * (request.objective == "both")
    rows = [
        ["Works", f"{len(plan.rows):,}, costing {written(plan.cost)} of {written(request.budget)} {currency}"],
        ["Lives saved", f"{lives(plan.lives_saved)} a year: life loss goes from {lives(before)} to {lives(after)}"],
        *([] if request.objective == "lives" else [[measure, f"{benefit(plan.benefit)} a year"]]),
        ["Upper bound", f"{benefit(plan.upper_bound)} a year" + ", so no plan does better" * plan.proven_best],
        ["Down the list", f"{lives(plan.list_lives_saved)} lives a year, and the plan saves {against}"],
    ]
    return aligned(rows)


def _table(works: list[dict[str, Any]], currency: str) -> str:
    header = ["Dam", "Name", "Alternative", "Cost", "Lives saved/year", "Spent so far", "Life loss left/year"]
    rows = [
        [
            work["dam"],
            work["name"] or "",
            work["alternative"],
            formatting.money(work["cost"], currency, 3),
            f"{work['lives_saved']:.1e}",
            formatting.money(work["cumulative_cost"], currency, 3),
            f"{work['portfolio_life_loss']:.2e}",
            work["required"] or "-",
            work["basis"],
            work["consequence_basis"],
            ", ".join(work["assumed"]) or "-",
        ]
        for work in works
    ]
    return aligned([[*header, "Required", "Basis", "Consequences", "Assumed"], *rows])


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="dam-portfolio plan", description="Choose the works that save the most lives for a budget."
    )
    portfolio_files.add_options(parser)
    parser.add_argument("--budget", type=_amount, required=True, metavar="AMOUNT", help="the most capital to spend")
    parser.add_argument("--objective", choices=OBJECTIVES, default="lives", help="what to save most of; default: lives")
    for flag, meaning in (("--include", "force a work in"), ("--exclude", "force a work out")):
        parser.add_argument(
            flag, nargs=2, action="append", default=[], metavar=("DAM", "ALTERNATIVE"), help=f"{meaning}; repeatable"
        )
    parser.add_argument(
        "--individual-risk-first", action="store_true", help="require works at dams over the individual-risk limit"
    )
    parser.add_argument("--format", choices=("table", "csv", "json"), default="table")
    return parser


def _amount(text: str) -> float:
    """Commas are refused, since 1,500 means different amounts in different countries."""
    try:
        return float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"“{text}” is not an amount written as 5000000 or 5e6") from None
