"""Makes a run from the inventory, and reads stored runs back."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import groupby
from typing import Any

import numpy as np
from django.db import connection, transaction
from django.utils import timezone
from numpy.typing import NDArray

from dam_portfolio.accounts.models import Jurisdiction
from dam_portfolio.assessments.models import AssumptionSet, Result, Run, RunPart
from dam_portfolio.inventory.extract import extract
from risk_engine import Assessment, Portfolio, __version__, assess
from risk_engine.arrays import any_by
from risk_engine.assessment import default_ranking, figures_of, order_of, work_out
from risk_engine.cautions import cautions
from risk_engine.decision import fn
from risk_engine.decision.ranking import RANKINGS
from risk_engine.portfolio import join
from risk_engine.table import to_list
from risk_engine.workings import Workings

DAMS_PER_PART = 1000
RUNS_KEPT = 10

Progress = Callable[[int, str], None]


def recalculate(jurisdiction_id: int, report: Progress = lambda percent, step: None) -> Run:
    report(2, "Reading the inventory")
    AssumptionSet.current(jurisdiction_id)
    with _snapshot():
        revision = Jurisdiction.objects.get(pk=jurisdiction_id).revision
        assumption_set = AssumptionSet.current(jurisdiction_id)
        portfolio, dam_keys, refused = extract(jurisdiction_id)

    report(20, "Calculating")
    as_of = timezone.localdate()
    work = work_out(portfolio, assumption_set.assumptions, as_of, refused)
    run = Run.objects.create(
        jurisdiction_id=jurisdiction_id,
        assumption_set=assumption_set,
        revision=revision,
        engine_version=__version__,
        as_of=as_of,
        dam_count=len(work.dams),
        default_ranking=default_ranking(work),
        warnings=cautions(work),
        fn_curve=fn.thin(fn.curve(work.scenarios)).tolist(),
    )
    _store(run, work, dam_keys, report)
    run.complete = True
    run.save(update_fields=["complete"])
    _prune(run)
    return run


def workings_of(results: Iterable[Result]) -> Iterator[tuple[Result, Workings]]:
    """The stored workings of each result's dam, loading each part once."""
    in_order = sorted(results, key=lambda result: (result.run_id, result.part))
    for (run_id, number), group in groupby(in_order, key=lambda result: (result.run_id, result.part)):
        part = Workings.from_bytes(bytes(RunPart.objects.get(run_id=run_id, number=number).workings))
        for result in group:
            yield result, part.of_dams(np.array([result.position]))


def reproduce(run: Run) -> Assessment:
    """Calculates a run again from what it stored, whatever has changed in the inventory since."""
    parts = [Workings.from_bytes(bytes(part.workings)).portfolio for part in run.parts.all()]
    portfolio = join(parts) if parts else Portfolio.from_columns({})
    return assess(portfolio, run.assumption_set.assumptions, as_of=run.as_of)


def dams_that_differ(run: Run) -> list[str]:
    """The ids of dams whose stored rank or figures are not what the stored inputs give now."""
    names = ("failure_probability", "expected_life_loss", "cost_per_life_saved")
    stored = {
        code: rest for code, *rest in run.results.values_list("code", Result.rank_field(run.default_ranking), *names)
    }
    return [
        line["id"]
        for line in reproduce(run).ranking(run.default_ranking)
        if not all(
            old == new or (old is not None and new is not None and math.isclose(old, new, rel_tol=1e-9))
            for old, new in zip(stored[line["id"]], (line[name] for name in ("rank", *names)), strict=True)
        )
    ]


@contextmanager
def _snapshot() -> Iterator[None]:
    """Reads that all see the same moment. `atomic` would lock SQLite against writers while they last."""
    if connection.in_atomic_block:
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _result_columns(work: Workings) -> dict[str, NDArray[Any]]:
    columns, risk, count = figures_of(work), work.risk, len(work.dams)
    columns["code"] = columns.pop("id")
    columns["has_costed_alternative"] = any_by(work.alternatives.dam, ~np.isnan(work.alternatives.cost), count)
    columns["mean_life_loss"] = risk.mean_life_loss
    columns["part"], columns["position"] = np.divmod(np.arange(count), DAMS_PER_PART)
    for ranking in RANKINGS:
        columns[Result.rank_field(ranking)] = np.argsort(order_of(work, ranking)) + 1
    return columns


def _store(run: Run, work: Workings, dam_keys: dict[str, int], report: Progress) -> None:
    """One short transaction for each part, so that people can go on saving meanwhile."""
    columns = _result_columns(work)
    for number, start in enumerate(range(0, run.dam_count, DAMS_PER_PART)):
        report(25 + 74 * start // run.dam_count, "Storing the results")
        dams = np.arange(start, min(start + DAMS_PER_PART, run.dam_count))
        values = [a[dams].tolist() if a.dtype.kind in "UO" else to_list(a[dams]) for a in columns.values()]
        rows = [dict(zip(columns, row, strict=True)) for row in zip(*values, strict=True)]
        results = [Result(run=run, dam_id=dam_keys[row["code"]], **row) for row in rows]
        archive = work.of_dams(dams).to_bytes()
        with transaction.atomic():
            RunPart.objects.create(run=run, number=number, workings=archive)
            Result.objects.bulk_create(results)


def _prune(latest: Run) -> None:
    runs = Run.objects.filter(jurisdiction_id=latest.jurisdiction_id)
    abandoned = runs.filter(complete=False, pk__lt=latest.pk)
    for run in [*abandoned, *runs.filter(complete=True, published=None)[RUNS_KEPT:]]:
        run.delete()
