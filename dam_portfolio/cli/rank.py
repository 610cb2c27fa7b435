"""`dam-portfolio rank`: from files to a ranked list, with no database."""

import argparse
import json
import sys
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from dam_portfolio.exchange import ranked_list
from dam_portfolio.exchange.documents import read_document
from dam_portfolio.exchange.intake import Intake, read_files
from risk_engine import Assumptions, InputError, __version__, assess
from risk_engine.decision.ranking import RANKINGS
from risk_engine.portfolio import TABLES

ROWS_REFUSED = 3
"""The exit status when a list was written, but without some of the input."""
_PROBLEMS_SHOWN = 50


def main(arguments: Sequence[str]) -> int:
    options = _parser().parse_args(arguments)
    assumptions = _assumptions(options.assumptions)
    paths = {kind: path for kind in TABLES if (path := getattr(options, kind))}
    if options.output and options.output.exists() and any(map(options.output.samefile, paths.values())):
        raise InputError(f"{options.output} is one of the inputs. Choose another file for the result.")
    files = {kind: (str(path), path.read_bytes()) for kind, path in paths.items()}
    intake = read_files(files, max(options.as_of, date.today()))
    _report_problems(intake)

    assessment = assess(intake.portfolio(), assumptions, as_of=options.as_of)
    by = options.by or assessment.default_ranking
    dams = assessment.ranking(by)
    if not dams:
        raise InputError(f"no row of {options.dams} could be used.")
    warnings = intake.warnings + assessment.warnings
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)

    if options.format == "json":
        document = {
            "by": by,
            "as_of": options.as_of.isoformat(),
            "engine_version": __version__,
            "currency": assumptions.currency,
            "dams": dams,
            "fn_curve": assessment.fn_curve().tolist(),
            "rejected": [
                {"file": p.file, "row": p.row, "column": p.column, "reason": p.reason} for p in intake.problems
            ],
            "warnings": warnings,
        }
        text = json.dumps(document, allow_nan=False) + "\n"
    elif options.format == "csv":
        text = "".join(ranked_list.csv_lines(dams))
    else:
        text = ranked_list.text_table(dams, assumptions.currency)
    if options.output:
        options.output.write_bytes(text.encode())
    else:
        sys.stdout.buffer.write(text.encode())
    return ROWS_REFUSED if intake.problems else 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="dam-portfolio rank", description="Rank the dams in a file.")
    parser.add_argument("dams", type=Path, metavar="DAMS", help="a table of dams, or a National Inventory CSV")
    for kind in list(TABLES)[1:]:
        parser.add_argument(f"--{kind}", type=Path, metavar="F", help=f"a table of {kind}")
    parser.add_argument("--assumptions", type=Path, metavar="F", help="YAML or JSON that changes the defaults")
    parser.add_argument(
        "--by", choices=RANKINGS, help="default: cost-per-life-saved if there are alternatives, else life-loss"
    )
    parser.add_argument("--as-of", type=_date, default=date.today(), metavar="DATE", help="ignore later inspections")
    parser.add_argument("--format", choices=("table", "csv", "json"), default="table")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write here, not to standard output")
    return parser


def _date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"“{text}” is not a date written as YYYY-MM-DD") from None


def _assumptions(path: Path | None) -> Assumptions:
    if path is None:
        return Assumptions()
    document = read_document(str(path), path.read_bytes())
    try:
        return Assumptions.from_mapping(document)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def _report_problems(intake: Intake) -> None:
    problems = intake.problems
    for problem in problems[:_PROBLEMS_SHOWN]:
        print(f"refused: {problem}", file=sys.stderr)
    if problems:
        rows = len({(problem.file, problem.row) for problem in problems})
        rest = " --format json lists them all." if len(problems) > _PROBLEMS_SHOWN else ""
        print(f"error: the list leaves out {rows:,} refused row{'s' * (rows != 1)}.{rest}", file=sys.stderr)
