"""`dam-portfolio rank`: from files to a ranked list, with no database."""

import argparse
import json
import sys
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any

from dam_portfolio.cli import common
from dam_portfolio.exchange import ranked_list
from dam_portfolio.exchange.documents import read_document
from dam_portfolio.exchange.intake import Intake, read_files
from risk_engine import InputError, __version__, assess
from risk_engine.decision.ranking import RANKINGS
from risk_engine.model.schema import parse
from risk_engine.portfolio import TABLES

ROWS_REFUSED = 3
"""The exit status when a list was written, but without some of the input."""
_PROBLEMS_SHOWN = 50
_MODEL_SUFFIXES = (".yaml", ".yml", ".json")


def main(arguments: Sequence[str]) -> int:
    options = _parser().parse_args(arguments)
    assumptions = common.read_assumptions(options.assumptions)
    paths = {kind: path for kind in TABLES if (path := getattr(options, kind))}
    if options.output and options.output.exists() and any(map(options.output.samefile, paths.values())):
        raise InputError(f"{options.output} is one of the inputs. Choose another file for the result.")
    files = {kind: (str(path), path.read_bytes()) for kind, path in paths.items()}
    intake = read_files(files, max(options.as_of, date.today()))
    _report_problems(intake)

    portfolio = intake.portfolio()
    models = _read_models(options.models, set(portfolio.dams.id.tolist()))
    assessment = assess(portfolio, assumptions, as_of=options.as_of, models=models)
    by = options.by or assessment.default_ranking
    dams = assessment.ranking(by)
    if not dams:
        raise InputError(f"no row of {options.dams} could be used.")
    warnings = intake.warnings + assessment.warnings
    common.warn(warnings)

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
    common.write(text, options.output)
    return ROWS_REFUSED if intake.problems else 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="dam-portfolio rank", description="Rank the dams in a file.")
    parser.add_argument("dams", type=Path, metavar="DAMS", help="a table of dams, or a National Inventory CSV")
    for kind in list(TABLES)[1:]:
        parser.add_argument(f"--{kind}", type=Path, metavar="F", help=f"a table of {kind}")
    parser.add_argument("--models", type=Path, metavar="DIR", help="a folder of model documents")
    common.add_assumptions_option(parser)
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


def _read_models(folder: Path | None, known: set[str]) -> list[dict[str, Any]]:
    """A document that names no dam belongs to the dam whose id is its file's name."""
    if folder is None:
        return []
    paths = [folder] if folder.is_file() else sorted(p for p in folder.iterdir() if p.suffix.lower() in _MODEL_SUFFIXES)
    if not paths:
        raise InputError(f"{folder} holds no YAML or JSON file.")
    models: dict[str, tuple[Path, dict[str, Any]]] = {}
    for path in paths:
        document = read_document(str(path), path.read_bytes())
        with common.blaming(path):
            dam = parse(document).dam or path.stem
            if dam not in known:
                raise InputError(f"dam: there is no dam with the id “{dam}”")
            if dam in models:
                raise InputError(f"{models[dam][0]} is already the model of “{dam}”")
        models[dam] = path, document | {"dam": dam}
    return [document for _, document in models.values()]


def _report_problems(intake: Intake) -> None:
    problems = intake.problems
    for problem in problems[:_PROBLEMS_SHOWN]:
        print(f"refused: {problem}", file=sys.stderr)
    if problems:
        rows = len({(problem.file, problem.row) for problem in problems})
        rest = " --format json lists them all." if len(problems) > _PROBLEMS_SHOWN else ""
        print(f"error: the list leaves out {rows:,} refused row{'s' * (rows != 1)}.{rest}", file=sys.stderr)
