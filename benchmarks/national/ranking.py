"""`rank` from files to CSV, as a whole process, against a process that only reads the same files."""

from collections.abc import Iterator
from operator import attrgetter

from benchmarks.national.data import AS_OF, Inventory
from benchmarks.national.harness import Bench, Figure, Usage, growth, run

_READ_ONLY = """
import csv, sys
for name in sys.argv[1:]:
    with open(name, encoding="utf-8", newline="") as stream:
        for row in csv.DictReader(stream):
            pass
"""


def measure(bench: Bench) -> Iterator[Figure]:
    for variant in bench.variants:
        work = f"`rank` to CSV, {variant}"
        read, ranked = _best(bench, bench.inventory(variant))
        ratio = ranked.seconds / read.seconds
        figure = f"{ranked.seconds:.2f} s, {ratio:.1f} times `csv.DictReader` ({read.seconds:.2f} s)"
        yield Figure(work, figure, "8 times", ratio <= 8)
        yield Figure(f"{work}: memory", f"{ranked.megabytes:,.0f} MB", "1 GB", ranked.megabytes <= 1000)
        if not bench.small:
            yield growth(work, _best(bench, bench.inventory(variant, tenth=True))[1], ranked)


def _best(bench: Bench, inventory: Inventory) -> tuple[Usage, Usage]:
    """The two take turns, so that a busy spell slows both."""
    read = ["-c", _READ_ONLY, *map(str, inventory.files.values())]
    rank = ["-m", "dam_portfolio", "rank", *inventory.arguments, f"--as-of={AS_OF}", "--format=csv"]
    rank += ["-o", str(bench.folder / "ranked.csv")]
    reads, ranks = zip(*((run(read), run(rank)) for _ in range(bench.repeats)), strict=True)
    return min(reads, key=attrgetter("seconds")), min(ranks, key=attrgetter("seconds"))
