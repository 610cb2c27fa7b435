"""Time and peak memory of `dam-portfolio fault-tree` on a folder of Open-PSA files, on Linux or macOS.

    python benchmarks/fault_trees.py [FOLDER]

Each run is a process of its own, start-up and importance measures included. Answers are checked against the folder's
expected.csv, if it has one. The exit status is 1 if one is wrong, or if a probability takes 10 s or 2 GB.
"""

import csv
import json
import math
import os
import subprocess
import sys
import time
import timeit
from pathlib import Path
from typing import Any

from risk_engine.likelihood.fault_tree import FaultTree, Gate, solve

MOST_SECONDS, MOST_MEGABYTES = 10, 2_000


def run(path: Path, *options: str) -> tuple[dict[str, Any], float, float]:
    """The result, which is empty if the command failed, with seconds and megabytes."""
    command = [sys.executable, "-m", "dam_portfolio", "fault-tree", str(path), "--format=json", *options]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    return json.loads(output or "{}"), time.perf_counter() - start, megabytes


def small_tree_milliseconds() -> float:
    events = {f"e{index}": 0.01 for index in range(10)}
    names = tuple(events)
    gates = {"top": Gate("and", ("a", "b")), "a": Gate("or", names[:6]), "b": Gate("at_least", names[4:], 2)}
    return timeit.timeit(lambda: solve(FaultTree("top", gates)).probability(events), number=1_000)


def main(folder: Path) -> int:
    paths, answers = sorted(folder.glob("*.xml")), folder / "expected.csv"
    if not paths:
        sys.exit(f"{folder} holds no XML file.")
    expected = (
        {row["name"]: row for row in csv.DictReader(answers.read_text().splitlines())} if answers.exists() else {}
    )
    print(f"{'Tree':12}{'Probability':>14}{'s':>7}{'MB':>7}{'Cut sets':>18}{'s':>7}{'MB':>7}")
    failures = 0
    for path in paths:
        result, seconds, megabytes = run(path)
        with_sets, sets_seconds, sets_megabytes = run(path, "--cut-sets")
        probability, count = result.get("probability", math.nan), with_sets.get("minimal_cut_sets", math.nan)
        good = bool(result) and seconds < MOST_SECONDS and megabytes < MOST_MEGABYTES
        if row := expected.get(path.stem):
            good &= math.isclose(probability, float(row["top_probability"]), rel_tol=1e-9)
            good &= count == int(row["minimal_cut_sets"])
        failures += not good
        print(
            f"{path.stem:12}{probability:14.6e}{seconds:7.2f}{megabytes:7.0f}"
            f"{count:18,}{sets_seconds:7.2f}{sets_megabytes:7.0f}{'' if good else '  FAILED'}"
        )
    print(f"A tree of ten events is solved and evaluated in {small_tree_milliseconds():.2f} ms.")
    return int(failures > 0)


if __name__ == "__main__":
    shared = Path(__file__).resolve().parents[2] / "shared" / "data" / "fault-trees"
    sys.exit(main(Path(sys.argv[1]) if len(sys.argv) > 1 else shared))
