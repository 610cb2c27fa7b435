"""Writes a ranked list as CSV or as a table for a terminal."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from dam_portfolio import formatting

COLUMNS = (
    "rank",
    "id",
    "name",
    "basis",
    "consequence_basis",
    "failure_probability",
    "expected_life_loss",
    "economic_risk",
    "best_alternative",
    "cost_per_life_saved",
    "tolerability",
    "hazard",
    "condition",
    "height_m",
    "storage_m3",
    "latitude",
    "longitude",
    "individual_risk",
    "guidelines_exceeded",
    "assumed",
    "needs_review",
    "not_assessed",
    "main_dam",
    "adjusted_cost_per_life_saved",
    "justification",
    "equity_weighted_cost_per_life_saved",
    "benefit_cost_ratio",
    "combined_risk",
)
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_lines(records: Iterable[Mapping[str, Any]]) -> Iterator[str]:
    line = io.StringIO()
    writer = csv.writer(line)
    yield ",".join(COLUMNS) + "\r\n"
    for record in records:
        line.seek(0)
        line.truncate()
        writer.writerow([csv_cell(record[name]) for name in COLUMNS])
        yield line.getvalue()


def csv_cell(value: Any) -> Any:
    """A spreadsheet would run text that starts like a formula, so such text gets an apostrophe."""
    if isinstance(value, list):
        return ";".join(value)
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else value


def text_table(records: Iterable[Mapping[str, Any]], currency: str) -> str:
    header = ["Rank", "Id", "Name", "Failure/year", "Life loss/year", "Economic risk/year", "Best alternative"]
    rows = [[*header, "Cost per life saved", "Guidelines", "Basis", "Consequences", "Assumed"]]
    for dam in records:
        per_life = dam["cost_per_life_saved"]
        rows.append(
            [
                str(dam["rank"]),
                dam["id"],
                dam["name"] or "",
                f"{dam['failure_probability']:.1e}",
                f"{dam['expected_life_loss']:.1e}",
                formatting.money(dam["economic_risk"], currency),
                dam["best_alternative"] or "-",
                "-" if per_life is None else formatting.money(per_life, currency),
                dam["tolerability"],
                dam["basis"],
                dam["consequence_basis"],
                ", ".join(dam["assumed"]) or "-",
            ]
        )
    return aligned(rows)


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """Rows as lines of padded columns, without the control characters that a terminal would act on."""
    rows = [[c if c.isprintable() else "".join(x if x.isprintable() else " " for x in c) for c in r] for r in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows)
