import pytest

from tests.support import WEIGHTS, assess_dam, close, result

ZONE = {"zone": "Town", "population": 1000, "depth_m": 4, "velocity_m_s": 1, "warning_h": 0, "understanding": "vague"}
SOUND = {"dam_class": "II", "condition": "satisfactory"}


def deaths(*args, **kwargs):
    found = result(*args, **kwargs)
    return found["expected_life_loss"] / found["failure_probability"]


@pytest.mark.parametrize(
    ("depth", "velocity", "warning", "understanding", "rate"),
    [
        (3.05, 0.1, 0.24, "precise", 0.15),
        (2.3, 2.0, 0.25, "vague", 0.04),
        (4, 1, 1.0, "precise", 0.02),
        (4, 1, 1.01, "vague", 0.03),
        (4, 1, 2, "precise", 0.01),
        (3.04, 1.5, 0, "vague", 0.01),
        (1, 1, 0.5, "vague", 0.007),
        (1, 1, 0.5, "precise", 0.002),
        (1, 1, 3, "vague", 0.0003),
        (1, 1, 3, "precise", 0.0002),
    ],
)
def test_grahams_rates_and_their_boundaries(depth, velocity, warning, understanding, rate):
    zone = ZONE | {"depth_m": depth, "velocity_m_s": velocity, "warning_h": warning, "understanding": understanding}
    assert deaths(zones=[zone]) == close(1000 * rate)


def test_the_users_severity_and_rate_win():
    assert deaths(zones=[ZONE | {"severity": "high", "warning_h": 2}]) == close(750)
    assert deaths(zones=[ZONE | {"fatality_rate": 0.002}]) == close(2)


def test_the_best_evidence_wins():
    cases = [
        ({"life_loss": 7, "population_at_risk": 50}, [ZONE], "given", 7),
        ({"life_loss": 0, "hazard": "high"}, [], "given", 0),
        ({"population_at_risk": 50}, [ZONE], "zones", 150),
        ({"population_at_risk": 50, "hazard": "low"}, [], "population", 50 * 0.04),
    ]
    for dam, zones, basis, expected in cases:
        assert result(dam, zones=zones)["consequence_basis"] == basis
        assert deaths(dam, zones=zones) == close(expected)


def test_day_and_night_are_separate_scenarios():
    assessment = assess_dam(SOUND, zones=[ZONE | {"day_fraction": 0.2}])
    assert assessment.fn_curve("X").ravel().tolist() == close([30, 0.00376464, 150, 0.00376464 / 2], 1e-5)


def test_only_the_spillway_leads_to_a_flood_breach_whose_own_row_replaces_any():
    flood_share = 1 / sum(WEIGHTS.values())
    zones = [ZONE, ZONE | {"breach": "flood", "population": 3000}]
    assert deaths(SOUND, zones=zones) == close(450 * flood_share + 150 * (1 - flood_share))


def test_a_breach_with_no_zones_borrows_the_others_and_says_so():
    zones = [ZONE | {"breach": "flood"}]
    assert deaths(zones=zones) == close(150)
    assert "other_breach" in result(zones=zones)["assumed"]


def test_a_zone_with_only_a_population_is_taken_as_deep_and_unwarned():
    zones = [{"zone": "Town", "population": 100}]
    assert deaths(zones=zones) == close(15)
    assert "zone_details" in result(zones=zones)["assumed"]
    assert "zone_details" not in result(zones=[ZONE])["assumed"]


@pytest.mark.parametrize(("hazard", "share"), [("high", 1), (None, 0.5), ("significant", 0.05), ("low", 0.005)])
def test_assumed_life_loss_follows_froehlichs_outflow(hazard, share):
    outflow = 0.607 * 1e6**0.295 * 10**1.24
    assert deaths({"hazard": hazard, "height_m": 10, "storage_m3": 1e6}) == close((1 + outflow / 500) * share)


def test_a_death_is_probable_only_at_high_hazard_whatever_the_size():
    assert deaths({"hazard": "high", "height_m": 0.5, "storage_m3": 10}) >= 1
    assert deaths({"hazard": "significant", "height_m": 300, "storage_m3": 1e11}) < 1


def test_missing_data_never_reads_as_no_risk():
    found = result()
    assert found["expected_life_loss"] > result({"hazard": "significant"})["expected_life_loss"] > 0
    assert found["economic_risk"] is None
    assert {"life_loss", "hazard", "size"} <= set(found["assumed"])


def test_individual_risk_uses_the_highest_rate_where_anyone_lives():
    zones = [ZONE | {"depth_m": 1}, ZONE | {"zone": "Empty gorge", "population": 0}]
    assert result(SOUND, zones=zones)["individual_risk"] == close(0.00376464 * 0.01, 1e-5)
