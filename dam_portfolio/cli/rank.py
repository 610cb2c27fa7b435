"""`dam-portfolio rank`: from files to a ranked list, with no database."""

import argparse
import json
import re
import sys
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from dam_portfolio.cli import common
from dam_portfolio.exchange import ranked_list
from dam_portfolio.exchange.documents import read_document
from dam_portfolio.exchange.intake import read_files
from dam_portfolio.exchange.reports.origin import Origin
from dam_portfolio.exchange.reports.report import Report
from dam_portfolio.exchange.sheets import read_limited
from dam_portfolio.exchange.table_options import add_table_options, read_mapping, read_table_files, report_problems
from risk_engine import InputError, __version__
from risk_engine.assessment import Assessment, work_out
from risk_engine.decision.ranking import RANKINGS
from risk_engine.model.attach import attach
from risk_engine.model.schema import Document, parse
from risk_engine.portfolio import TABLES

ROWS_REFUSED = 3
"""The exit status when a list was written, but without some of the input."""
_DAM_LINE = re.compile(r"""^\s*"?dam"?\s*:\s*["']?([^"'#,\n]+)""", re.MULTILINE)
_MODEL_SUFFIXES = (".yaml", ".yml", ".json")
_DOCUMENTS = ("xlsx", "pdf")


def main(arguments: Sequence[str]) -> int:
    options = _parser().parse_args(arguments)
    if options.format in _DOCUMENTS and not options.output and sys.stdout.isatty():
        raise InputError(f"a terminal cannot show {options.format}. Name a file with -o.")
    assumptions = common.read_assumptions(options.assumptions)
    paths = {kind: path for kind in TABLES if (path := getattr(options, kind))}
    if options.output and options.output.exists() and any(map(options.output.samefile, paths.values())):
        raise InputError(f"{options.output} is one of the inputs. Choose another file for the result.")
    files = read_table_files(paths)
    intake = read_files(
        files, max(options.as_of, date.today()), None, read_mapping(options.mapping), assumptions.currency
    )
    portfolio = intake.portfolio()
    report_problems(intake.problems)
    if refused := len({(problem.file, problem.row) for problem in intake.problems}):
        print(f"error: the list leaves out {refused:,} refused row{'s' * (refused > 1)}.", file=sys.stderr)

    documents, reasons, strays = _read_models(options.models, set(portfolio.dams.id.tolist()))
    work = work_out(attach(portfolio, documents), assumptions, options.as_of, reasons)
    assessment = Assessment(work)
    by = options.by or assessment.default_ranking
    dams = assessment.ranking(by)
    if not dams:
        raise InputError(f"no row of {options.dams} could be used.")
    warnings = intake.warnings + assessment.warnings + [f"A model is not used: {stray}" for stray in strays]
    common.warn(warnings)

    if options.format in _DOCUMENTS:
        origin = Origin(options.dams.name, options.as_of, __version__, assumptions, len(dams), refused_rows=refused)
        # A document is handed on, so it names files without their folders.
        for path in paths.values():
            warnings = [warning.replace(str(path), path.name) for warning in warnings]
        report = Report.build(origin, by, {dam["id"]: dam["rank"] for dam in dams}, [work], warnings=warnings)
        content = _document(report, options.format)
    elif options.format == "json":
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
        content = (json.dumps(document, allow_nan=False) + "\n").encode()
    elif options.format == "csv":
        content = "".join(ranked_list.csv_lines(dams)).encode()
    else:
        content = ranked_list.text_table(dams, assumptions.currency).encode()
    if options.output:
        options.output.write_bytes(content)
    else:
        sys.stdout.buffer.write(content)
    return ROWS_REFUSED if intake.problems or strays else 0


def _document(report: Report, kind: str) -> bytes:
    """Imports its writer late, so that the text formats do not wait for the library to load."""
    if kind == "pdf":
        from dam_portfolio.exchange.reports.list_pdf import as_pdf

        return as_pdf(report)
    from dam_portfolio.exchange.reports.workbook import as_xlsx

    return as_xlsx(report)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="dam-portfolio rank", description="Rank the dams in a file.")
    parser.add_argument("dams", type=Path, metavar="DAMS", help="an inventory, or a workbook of all four tables")
    add_table_options(parser)
    parser.add_argument("--models", type=Path, metavar="DIR", help="a folder of model documents")
    common.add_assumptions_option(parser)
    parser.add_argument(
        "--by", choices=RANKINGS, help="default: cost-per-life-saved if there are alternatives, else life-loss"
    )
    parser.add_argument("--as-of", type=_date, default=date.today(), metavar="DATE", help="ignore later inspections")
    parser.add_argument("--format", choices=("table", "csv", "json", *_DOCUMENTS), default="table")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write here, not to standard output")
    return parser


def _date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"“{text}” is not a date written as YYYY-MM-DD") from None


def _read_models(folder: Path | None, known: set[str]) -> tuple[list[Document], dict[str, str], list[str]]:
    """The good documents, why each other dam's cannot be used, and the faults of files that belong to no dam.

    A document that names no dam belongs to the dam whose id is its file's name.
    """
    if folder is None:
        return [], {}, []
    paths = [folder] if folder.is_file() else sorted(p for p in folder.iterdir() if p.suffix.lower() in _MODEL_SUFFIXES)
    if not paths:
        raise InputError(f"{folder} holds no YAML or JSON file.")
    documents, reasons, strays = {}, {}, []
    for path in paths:
        data = read_limited(path)
        # Even a file that cannot be parsed may say whose it is.
        named = _DAM_LINE.search(data.decode("utf-8", "replace"))
        dam = named[1].strip() if named else path.stem
        try:
            document = read_document(str(path), data)
            dam = str(document.get("dam") or path.stem).strip()
            with common.blaming(path):
                if dam not in known:
                    raise InputError(f"dam: there is no dam with the id “{dam}”")
                if dam in documents or dam in reasons:
                    raise InputError("another file holds a model of this dam too")
                documents[dam] = parse(document | {"dam": dam})
        except InputError as error:
            documents.pop(dam, None)
            if dam in known:
                reasons[dam] = str(error)
            else:
                strays.append(str(error))
    return list(documents.values()), reasons, strays
