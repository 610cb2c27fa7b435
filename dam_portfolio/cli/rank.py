"""`dam-portfolio rank`: from files to a ranked list, with no database."""

import argparse
import json
import sys
from collections.abc import Sequence

from dam_portfolio.cli import common, portfolio_files
from dam_portfolio.exchange import ranked_list
from dam_portfolio.exchange.reports.origin import Origin
from dam_portfolio.exchange.reports.report import Report
from risk_engine import InputError, __version__
from risk_engine.assessment import Assessment
from risk_engine.decision.ranking import RANKINGS

_DOCUMENTS = ("xlsx", "pdf")


def main(arguments: Sequence[str]) -> int:
    options = _parser().parse_args(arguments)
    if options.format in _DOCUMENTS and not options.output and sys.stdout.isatty():
        raise InputError(f"a terminal cannot show {options.format}. Name a file with -o.")
    files = portfolio_files.assess_files(options, "list")
    work, assumptions, warnings, refused = files.work, files.assumptions, files.warnings, files.refused_rows
    assessment = Assessment(work)
    by = options.by or assessment.default_ranking
    dams = assessment.ranking(by)
    common.warn(warnings)

    if options.format in _DOCUMENTS:
        origin = Origin(options.dams.name, options.as_of, __version__, assumptions, len(dams), refused_rows=refused)
        # A document is handed on, so it names files without their folders.
        for path in files.paths:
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
            "rejected": files.rejected,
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
    return files.status


def _document(report: Report, kind: str) -> bytes:
    """Imports its writer late, so that the text formats do not wait for the library to load."""
    if kind == "pdf":
        from dam_portfolio.exchange.reports.list_pdf import as_pdf

        return as_pdf(report)
    from dam_portfolio.exchange.reports.workbook import as_xlsx

    return as_xlsx(report)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="dam-portfolio rank", description="Rank the dams in a file.")
    portfolio_files.add_options(parser)
    parser.add_argument(
        "--by", choices=RANKINGS, help="default: cost-per-life-saved if there are alternatives, else life-loss"
    )
    parser.add_argument("--format", choices=("table", "csv", "json", *_DOCUMENTS), default="table")
    return parser
