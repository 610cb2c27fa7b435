from fractions import Fraction
from math import prod

import numpy as np
import pytest

from risk_engine.arrays import running_sum_by
from risk_engine.probability import allot, union, update_odds
from tests.support import close


@pytest.mark.parametrize("parts", [[1e-12, 2e-12, 3e-12], [1e-300, 1e-300], [1.0, 0.3], [0.0, 0.0], [0.5, 1e-17]])
def test_union_matches_exact_fractions(parts):
    assert union(np.array([parts]))[0] == close(float(1 - prod(1 - Fraction(p) for p in parts)), 1e-14)


def test_allotment_matches_the_common_cause_example_of_usace():
    assert allot(np.array([[0.25, 0.35, 0.50]]))[0].tolist() == close([0.171875, 0.240625, 0.34375])


def test_certain_parts_share_one_failure():
    assert allot(np.array([[1.0, 1.0, 0.0], [0.0, 0.0, 0.0]])).tolist() == [[0.5, 0.5, 0.0], [0.0, 0.0, 0.0]]


def test_odds_update():
    assert update_odds(np.array([0.2, 1.0, 0.0]), 4).tolist() == close([0.5, 1.0, 0.0])


def test_running_sums_keep_a_small_group_clear_of_a_large_one():
    sums = running_sum_by(np.array([0, 0, 0, 1, 1]), np.array([1.0, 1.0, 1.0, 1e-20, 2e-20]))
    assert sums.tolist() == close([1, 2, 3, 1e-20, 3e-20])
