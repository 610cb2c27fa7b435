"""What the commands that work on files share."""

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path

from dam_portfolio.exchange.documents import blaming, read_document
from risk_engine import Assumptions


def add_assumptions_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--assumptions", type=Path, metavar="F", help="YAML or JSON that changes the defaults")


def read_assumptions(path: Path | None) -> Assumptions:
    if path is None:
        return Assumptions()
    document = read_document(str(path), path.read_bytes())
    with blaming(path):
        return Assumptions.from_mapping(document)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)


def write(text: str, path: Path | None = None) -> None:
    """Always as UTF-8, whatever the terminal's locale."""
    if path:
        path.write_bytes(text.encode())
    else:
        sys.stdout.buffer.write(text.encode())
