"""Time and memory of ranking inventories of growing size, and of refusing an archive that expands too far.

Run it as `python benchmarks/reading.py NID_CSV`, with any download of the National Inventory of Dams.
"""

import csv
import gzip
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROWS = (9_300, 93_000, 186_000)


def measure(label: str, path: Path) -> None:
    command = [sys.executable, "-m", "dam_portfolio", "rank", str(path), "--format=csv", "-o", os.devnull]
    start = time.perf_counter()
    process = subprocess.Popen(command, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    size, seconds = path.stat().st_size / 1e6, time.perf_counter() - start
    print(f"| {label} | {size:.0f} | {seconds:.1f} | {usage.ru_maxrss / 1024:,.0f} | {status >> 8} |", flush=True)


def main(source: Path) -> None:
    with source.open(encoding="utf-8-sig", newline="") as stream:
        header, *rows = (row for row in csv.reader(stream) if len(row) > 2)
    ids = [header.index("Federal ID"), header.index("NID ID")]
    print("| File | MB | s | Peak memory, MB | Exit status |\n| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "dams.csv"
        for count in ROWS:
            with path.open("w", encoding="utf-8", newline="") as stream:
                writer = csv.writer(stream, quoting=csv.QUOTE_ALL)
                writer.writerow(header)
                for number in range(count):
                    row = rows[number % len(rows)]
                    writer.writerow(f"{c}-{number // len(rows)}" if at in ids else c for at, c in enumerate(row))
            measure(f"{count:,} rows of {len(header)} columns", path)
        with gzip.open(path, "wb", compresslevel=1) as packed:
            for _ in range(1000):
                packed.write(b"a,b\n" * 250_000)
        measure("An archive of 1 GB", path)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
