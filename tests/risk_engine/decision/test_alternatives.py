from math import prod

import pytest

from tests.support import WEIGHTS, assess_dam, close, inspection, result

DAM = {"dam_class": "II", "condition": "satisfactory", "life_loss": 100}
SOUND = {name: weight * 0.0005 for name, weight in WEIGHTS.items()}


def union(parts):
    return 1 - prod(1 - p for p in parts)


def lives_saved(effects, dam=DAM, **tables):
    """With no discounting, a cost of 1 over one year makes cost per life saved the reciprocal of lives saved."""
    works = {"name": "Works", "cost": 1, "life_years": 1, **effects}
    per_life = result(dam, {"discount_rate": 0}, alternatives=[works], **tables)["cost_per_life_saved"]
    return per_life and 1 / per_life


def test_a_probability_factor_acts_on_each_element_or_on_one_loading():
    before = union(SOUND.values())
    assert lives_saved({"probability_factor": 0.3}) == close(100 * (before - union(0.3 * p for p in SOUND.values())))
    without_spillway = union((SOUND | {"spillway": 0}).values())
    assert lives_saved({"probability_factor": 0, "loading": "flood"}) == close(100 * (before - without_spillway))
    assert lives_saved({"probability_factor": 0, "loading": "normal"}) == close(100 * (before - 0.0005))
    assert lives_saved({"probability_factor": 0, "loading": "earthquake"}) is None


def test_a_target_never_lowers_a_score_or_adds_an_element():
    scores = [inspection(body=4, filters="n/a")]
    after = SOUND | {"filters": 0, "body": SOUND["body"] ** (7 / 9)}
    before = after | {"body": SOUND["body"] ** (3 / 9)}
    saved = lives_saved({"body": 8, "spillway": 5, "filters": 9}, inspections=scores)
    assert saved == close(100 * (union(before.values()) - union(after.values())))


def test_targets_mend_a_screened_dam_too():
    poor = DAM | {"condition": "poor"}
    expected = result(poor)["expected_life_loss"] - 100 * union(SOUND.values())
    assert lives_saved(dict.fromkeys(WEIGHTS, 10), poor) == close(expected)


def test_a_warning_time_is_a_floor_for_every_zone():
    zone = {"population": 100, "severity": "medium", "understanding": "vague"}
    zones = [zone | {"zone": "near", "warning_h": 0}, zone | {"zone": "far", "warning_h": 2}]
    saved = lives_saved({"warning_h": 0.5}, DAM | {"life_loss": None}, zones=zones)
    assert saved == close(union(SOUND.values()) * 100 * (0.15 - 0.04))


def test_a_warning_time_that_can_do_nothing_is_warned_of():
    assessment = assess_dam(DAM, alternatives=[{"name": "Siren", "cost": 5, "warning_h": 2}])
    assert assessment.ranking()[0]["best_alternative"] is None
    assert any("X “Siren”" in warning for warning in assessment.warnings)


@pytest.mark.parametrize(("rate", "factor"), [(0.03, 0.03 / (1 - 1.03**-50)), (0, 1 / 50), (1e-12, 1 / 50)])
def test_capital_is_annualised_over_the_assumed_life(rate, factor):
    works = {"name": "Works", "cost": 1e6, "annual_cost": 500, "life_loss_factor": 0}
    found = result(DAM, {"discount_rate": rate}, alternatives=[works])
    assert found["cost_per_life_saved"] == close((1e6 * factor + 500) / (100 * union(SOUND.values())))
    assert "life_of_works" in found["assumed"]


def test_the_best_is_the_cheapest_per_life_among_those_costed_that_save_lives():
    works = [
        {"name": "a: free but harmful", "cost": 0, "life_loss_factor": 2},
        {"name": "b: not costed", "life_loss_factor": 0},
        {"name": "c: dear", "cost": 300, "life_loss_factor": 0},
        {"name": "d: good value", "cost": 100, "life_loss_factor": 0.5},
    ]
    assert result(DAM, alternatives=works)["best_alternative"] == "d: good value"
    assert result(DAM, alternatives=works[:2])["cost_per_life_saved"] is None
