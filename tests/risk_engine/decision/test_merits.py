import numpy as np
import pytest

from risk_engine import Assumptions, Portfolio
from risk_engine.decision.cost_effectiveness import compare
from risk_engine.decision.risk import Risk
from tests.support import assess_rows, close


def outcome(cost, before, after, savings=None):
    """`before` and `after` are life loss, economic risk and individual risk."""
    works = {"dam": ["a"], "name": ["w"], "cost": [0], "annual_cost": [cost], "annual_savings": [savings]}
    alternatives = Portfolio.from_columns({"id": ["a"]}, alternatives=works).alternatives
    risks = [Risk(*np.array([[1e-3], *([value] for value in values)], dtype=float)) for values in (before, after)]
    return {name: array[0] for name, array in compare(alternatives, *risks, Assumptions()).arrays().items()}


def test_the_worked_example_of_usaces_forms():
    found = outcome(120, (0.005, 40, 5e-4), (0.001, 10, 5e-5), savings=10)
    names = ("cost_per_life_saved", "adjusted_cost_per_life_saved", "equity_weighted_cost_per_life_saved")
    assert [found[name] for name in (*names, "benefit_cost_ratio")] == close([30_000, 20_000, 4_000, 0.25])


def test_the_adjusted_cost_has_a_floor_and_gives_no_credit_for_what_is_unknown():
    assert outcome(10, (1, 500, 0), (0, 0, 0))["adjusted_cost_per_life_saved"] == 0
    assert outcome(10, (1, None, 0), (0, None, 0))["adjusted_cost_per_life_saved"] == 10


@pytest.mark.parametrize(("times", "word"), [(1, "very_strong"), (1.1, "strong"), (20, "moderate"), (21, "poor")])
def test_justification_goes_by_the_value_of_a_statistical_life(times, word):
    assert outcome(times * 13.2e6, (1, 0, 0), (0, 0, 0))["justification"] == word


@pytest.mark.parametrize(("by", "expected"), [("combined", "bac"), ("benefit-cost", "bca"), ("equity-weighted", "cab")])
def test_rankings(by, expected):
    dams = [
        {"id": "a", "life_loss": 10},
        {"id": "b", "life_loss": 0, "economic_loss": 2e8},
        {"id": "c", "life_loss": 1, "economic_loss": 1e3},
    ]
    works = [
        {"dam": dam, "name": "w", "cost": cost, "probability_factor": 0}
        for dam, cost in zip("abc", (1e6, 1e6, 1e4), strict=True)
    ]
    assert "".join(dam["id"] for dam in assess_rows(dams, alternatives=works).ranking(by)) == expected
