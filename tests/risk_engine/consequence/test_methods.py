"""Lei's rates, life loss by depth, and damage."""

import math
from statistics import NormalDist

import pytest

from tests.support import assess_dam, close, result

LEI = {
    ("high", "vague"): (0.75, 0.2, 0.18),
    ("high", "precise"): (0.25, 0.01, 0.0005),
    ("medium", "vague"): (0.5, 0.13, 0.05),
    ("medium", "precise"): (0.075, 0.0008, 0.0004),
    ("low", "vague"): (0.03, 0.007, 0.0003),
    ("low", "precise"): (0.01, 0.0006, 0.0002),
}
"""Fu et al. 2018, Table 5."""


def if_it_fails(key, zone, **assumptions):
    found = result(assumptions=assumptions, zones=[{"zone": "Z", "population": 1, **zone}])
    return found[key] / found["failure_probability"]


@pytest.mark.parametrize(("case", "rates"), LEI.items())
def test_leis_table_with_the_corrections_of_table_13(case, rates):
    for warning_h, rate, correction in zip((0.2, 1, 1.1), rates, (0.8, 0.625, 0.45), strict=True):
        zone = {"severity": case[0], "understanding": case[1], "warning_h": warning_h}
        assert if_it_fails("expected_life_loss", zone, life_loss_method="lei") == close(rate * correction)


@pytest.mark.parametrize(("depth_m", "rate"), [(0.5, 0.03), (0.6, 0.5), (2, 0.5), (2.1, 0.75)])
def test_leis_severity_is_by_depth_times_velocity(depth_m, rate):
    zone = {"depth_m": depth_m, "velocity_m_s": 2, "warning_h": 0}
    assert if_it_fails("expected_life_loss", zone, life_loss_method="lei") == close(0.8 * rate)


def test_day_and_night_differ_in_people_understanding_and_correction():
    zone = {
        "zone": "Z",
        "population": 70462,
        "severity": "high",
        "warning_h": 0.5,
        "day_fraction": 0.5,
        "night_fraction": 0.8,
    }
    curve = assess_dam(assumptions={"life_loss_method": "lei"}, zones=[zone]).fn_curve()
    assert curve[:, 0].round().tolist() == [211, 7328]


@pytest.mark.parametrize(
    ("depth_m", "velocity_m_s", "rise", "expected"),
    [
        (2, 1, 1, NormalDist(7.6, 2.75).cdf(math.log(2))),
        (4, 1, 0.4, NormalDist(7.6, 2.75).cdf(math.log(4))),
        (2.1, 1, 0.5, NormalDist(1.46, 0.28).cdf(math.log(2.1))),
        (4, 1.9, None, NormalDist(1.46, 0.28).cdf(math.log(4))),
        (3.5, 2, 0, 1),
        (0, 0, 0, 0),
    ],
)
def test_jonkmans_functions(depth_m, velocity_m_s, rise, expected):
    zone = {"depth_m": depth_m, "velocity_m_s": velocity_m_s, "rise_rate_m_h": rise, "warning_h": 0}
    assert if_it_fails("expected_life_loss", zone, life_loss_method="depth") == close(expected)


def test_franzinis_eq_4_with_the_users_tables():
    tables = {
        "depths_m": [0, 4],
        "fatality_rates": [0, 0.4],
        "distances_km": [0, 10, 20],
        "remaining_some_warning": [1, 0.5, 0],
    }
    zone = {"population": 200, "depth_m": 3, "distance_km": 5, "warning_h": 0.5}
    assert if_it_fails("expected_life_loss", zone, life_loss_method="depth", depth=tables) == close(0.3 * 0.75 * 200)


def test_property_and_cropland_damage():
    table = {"depths_m": [0, 2], "property_shares": [0, 0.5], "cropland_shares": [0, 1]}
    zone = {"depth_m": 1, "property_value": 1000, "cropland_value": 100}
    assert if_it_fails("economic_risk", zone, damage=table) == close(250 + 50)
    assert result(zones=[{"zone": "Z", "population": 1, "depth_m": 1}])["economic_risk"] is None
