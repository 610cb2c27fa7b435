"""Runs the parts of the benchmark, and prints their figures as a Markdown table. Exits 1 if a target is missed."""

import argparse
import pkgutil
import sys
import tempfile
from contextlib import ExitStack
from importlib import import_module
from pathlib import Path

from benchmarks.national.harness import Bench

_VARIANTS = ("plain", "enriched")
_VERDICTS = {True: "met", False: "**missed**", None: ""}


def main() -> int:
    names = [found.name for found in pkgutil.iter_modules([str(Path(__file__).parent)]) if found.name[0] != "_"]
    modules = {name: import_module(f"{__package__}.{name}") for name in names}
    parts = {name: module.measure for name, module in modules.items() if hasattr(module, "measure")}
    parser = _parser(list(parts))
    options = parser.parse_args()
    if not options.source.is_file():
        parser.error(f"there is no file {options.source}")
    if options.no_sqlite and not options.postgresql:
        parser.error("--no-sqlite needs --postgresql")
    databases = ["SQLite"] * (not options.no_sqlite) + ["PostgreSQL"] * bool(options.postgresql)
    missed = False
    with tempfile.TemporaryDirectory() as folder, ExitStack() as cleanup:
        bench = Bench(
            source=options.source.resolve(),
            folder=Path(folder),
            variants=[options.variant] if options.variant else _VARIANTS,
            databases=databases,
            postgresql_url=options.postgresql,
            small=options.small,
            repeats=max(options.repeats, 1),
            cleanup=cleanup,
        )
        print("| Work | Figure | Target | |\n| --- | --- | --- | --- |", flush=True)
        for name in options.parts or parts:
            for row in parts[name](bench):
                met = None if row.met is None else bool(row.met)
                print(f"| {row.work} | {row.figure} | {row.target} | {_VERDICTS[met]} |", flush=True)
                missed |= met is False
    return int(missed)


def _parser(parts: list[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.national", description=__doc__)
    parser.add_argument("source", type=Path, metavar="NID_CSV_GZ", help="the National Inventory of Dams of 2019")
    parser.add_argument("--parts", nargs="+", choices=parts, help="default: all")
    parser.add_argument("--variant", choices=_VARIANTS, help="default: both")
    parser.add_argument("--postgresql", metavar="URL", help="also measure on this server, in temporary databases")
    parser.add_argument("--no-sqlite", action="store_true", help="measure on PostgreSQL alone")
    parser.add_argument("--small", action="store_true", help="try it out on a tenth of the dams")
    parser.add_argument("--repeats", type=int, default=3, metavar="N", help="short work counts by its best of N")
    return parser


if __name__ == "__main__":
    sys.exit(main())
