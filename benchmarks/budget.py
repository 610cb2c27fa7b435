"""Time of the best plan for an invented national inventory, and how far the plan is from its upper bound.

    python benchmarks/budget.py

The exit status is 1 if a plan takes over 10 s, or is further than 1e-6 from its bound.
"""

import sys
import time
from datetime import date

import numpy as np

from risk_engine import Assumptions, Portfolio
from risk_engine.assessment import work_out
from risk_engine.decision.budget.plan import best_plan
from risk_engine.decision.budget.request import Request

DAMS, EACH, MOST_SECONDS, MOST_GAP = 92_000, 4, 10, 1e-6
BUDGETS = (1e7, 1e8, 1e9, 1e10, 1e11)


def portfolio() -> Portfolio:
    random = np.random.default_rng(0)
    ids = np.array([f"D{number:05}" for number in range(DAMS)])
    factor = random.uniform(0.05, 0.95, DAMS * EACH)
    # Works cost more at a larger dam, and where they do more.
    cost = np.repeat(random.lognormal(13.5, 1.2, DAMS), EACH) * -np.log(factor) * random.lognormal(0, 0.4, DAMS * EACH)
    dams = {
        "id": ids,
        "condition": random.choice(["satisfactory", "fair", "poor", "unsatisfactory"], DAMS, p=[0.4, 0.4, 0.15, 0.05]),
        "life_loss": random.lognormal(0, 2, DAMS),
    }
    works = {
        "dam": np.repeat(ids, EACH),
        "name": np.tile([f"Works {number}" for number in range(EACH)], DAMS),
        "cost": cost.round(2),
        "probability_factor": factor,
    }
    return Portfolio.from_columns(dams, alternatives=works)


def main() -> int:
    assumptions, dams = Assumptions(), portfolio()
    start = time.perf_counter()
    work = work_out(dams, assumptions, date(2026, 1, 1))
    print(f"{DAMS:,} dams with {EACH} alternatives each, assessed in {time.perf_counter() - start:.1f} s.")
    missed = False
    for budget in BUDGETS:
        start = time.perf_counter()
        plan = best_plan(work, assumptions, Request(budget))
        seconds, gap = time.perf_counter() - start, 1 - plan.lives_saved / plan.upper_bound
        print(
            f"Budget {budget:.0e}: {len(plan.rows):,} works in {seconds:.2f} s, {gap:.0e} from the bound, "
            f"{plan.lives_saved / plan.list_lives_saved - 1:.1%} more lives than down the list."
        )
        missed |= seconds > MOST_SECONDS or gap > MOST_GAP
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
