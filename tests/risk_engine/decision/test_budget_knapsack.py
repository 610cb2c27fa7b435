import numpy as np
import pytest

from risk_engine.decision.budget import knapsack, search


def problem(seed):
    """Value in proportion to cost, or nearly, is what makes a knapsack hard. Some groups have no free option."""
    random = np.random.default_rng(seed)
    group = np.repeat(np.arange(30), 4)
    cost = random.integers(0, 60, len(group)) * (1 + seed % 2)
    cost[:100:4] = 0
    value = [random.lognormal(0, 3, len(group)), cost + 10.0 * (cost > 0), cost * 0.1, random.integers(-3, 9, 120)]
    limit = int(cost.reshape(-1, 4).min(axis=1).sum() + random.integers(0, 900))
    return group, cost, value[seed // 2 % 4] * 10.0 ** random.integers(-12, 9), limit


def by_table(group, cost, value, limit):
    """The textbook recurrence, over every whole amount."""
    best = np.zeros(limit + 1)
    for each in np.unique(group):
        padded = np.append(np.full(cost.max(), -np.inf), best)
        shifted = [padded[cost.max() - cost[row] :][: limit + 1] + value[row] for row in np.flatnonzero(group == each)]
        best = np.max(shifted, axis=0)
    return best[limit]


def solved(seed):
    group, cost, value, limit = problem(seed)
    solution = knapsack.solve(group, cost.astype(float), value, float(limit))
    assert group[solution.chosen].tolist() == list(range(30))
    assert cost[solution.chosen].sum() <= limit
    found, best = value[solution.chosen].sum(), by_table(group, cost, value, limit)
    assert found + solution.gap >= best - 1e-13 * abs(best)
    return (best - found) / abs(best), solution.gap / abs(best)


def test_it_finds_and_proves_the_optimum_of_the_textbook_recurrence():
    assert np.max([solved(seed) for seed in range(160)]) <= 1e-9


@pytest.mark.parametrize("limit", ["MOST_STATES", "MOST_EFFORT"])
def test_the_bound_holds_when_the_search_is_cut_short(monkeypatch, limit):
    monkeypatch.setattr(search, limit, 1)
    assert max(solved(seed)[0] for seed in range(60)) > 1e-6


def test_many_identical_groups_are_solved_with_little_effort(monkeypatch):
    monkeypatch.setattr(search, "MOST_EFFORT", 400_000)
    for seed in range(40):
        random = np.random.default_rng(seed)
        kind, group = random.integers(0, 3, 600), np.repeat(np.arange(600), 3)
        costs = random.integers(1, 40, (3, 3)) * [0, 1, 1]
        cost, value = costs[kind].ravel(), (costs * random.uniform(0.7, 1, (3, 3)))[kind].ravel()
        limit = int(random.integers(0, 3000))
        solution, best = knapsack.solve(group, cost * 1.0, value, limit), by_table(group, cost, value, limit)
        assert (group[solution.chosen].tolist(), cost[solution.chosen].sum() <= limit) == (list(range(600)), True)
        assert (value[solution.chosen].sum(), solution.gap) == pytest.approx((best, 0), abs=1e-9 * best)
