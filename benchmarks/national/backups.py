"""Backing up the largest installation on each database, and restoring it."""

from collections.abc import Iterator

from benchmarks.national.harness import Bench, Figure, Usage


def measure(bench: Bench) -> Iterator[Figure]:
    variant, path = bench.variants[-1], bench.folder / "backup.zip"
    for database in bench.databases:
        usage = bench.loaded(database, variant).command("backup", "--replace", str(path))
        size = f"a file of {path.stat().st_size / 2**20:,.0f} MB"
        yield Figure(f"Backup, {variant}, {database}", f"{_described(usage)}, {size}")
        with bench.empty(database) as site:
            usage = site.command("restore", "--replace", str(path))
        yield Figure(f"Restore, {variant}, {database}", _described(usage))


def _described(usage: Usage) -> str:
    return f"{usage.seconds:.0f} s, {usage.megabytes:,.0f} MB of memory"
