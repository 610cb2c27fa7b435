"""Time of hazard × fragility for a national inventory, against one bare `scipy.special.ndtr` call on the same grid.

    python benchmarks/hazard_fragility.py

The exit status is 1 if it takes over 10 times as long.
"""

import sys
import timeit

import numpy as np
from scipy.special import ndtr

from risk_engine import failure_frequency

DAMS, POINTS, MOST_TIMES = 92_000, 20, 10


def main() -> int:
    random = np.random.default_rng(0)
    load = np.geomspace(0.005, 3, POINTS) * random.uniform(0.8, 1.2, (DAMS, 1))
    # Real curves steepen as the load rises.
    slope = np.linspace(0.5, 5, POINTS) * random.uniform(0.7, 1.3, (DAMS, 1))
    frequency = random.uniform(0.01, 0.5, (DAMS, 1)) * np.exp(
        -np.cumsum(slope * np.log(load[0, 1] / load[0, 0]), axis=1)
    )
    median, beta = random.uniform(0.2, 1.5, DAMS), random.uniform(0.2, 0.7, DAMS)
    z = np.log(load / median[:, np.newaxis]) / beta[:, np.newaxis]

    bare = min(timeit.repeat(lambda: ndtr(z), number=1, repeat=9))
    whole = min(timeit.repeat(lambda: failure_frequency(load, frequency, median, beta), number=1, repeat=9))
    print(
        f"{DAMS:,} dams, {POINTS} points: {whole * 1e3:.0f} ms. ndtr: {bare * 1e3:.0f} ms. Ratio: {whole / bare:.1f}."
    )
    return int(whole > MOST_TIMES * bare)


if __name__ == "__main__":
    sys.exit(main())
