import pytest

from risk_engine import InputError
from tests.support import assess_rows

DAMS = [
    {"id": "d", "life_loss": 0, "condition": "poor"},
    {"id": "c", "life_loss": 0},
    {"id": "b", "life_loss": 0},
    {"id": "e", "life_loss": 50, "condition": "satisfactory", "economic_loss": 0},
    {"id": "a", "life_loss": 1, "condition": "fair", "economic_loss": 100},
]


def order(assessment, by=None):
    return "".join(dam["id"] for dam in assessment.ranking(by))


@pytest.mark.parametrize(
    ("by", "expected"),
    [
        ("life-loss", "eadbc"),
        ("failure-probability", "dabce"),
        ("economic-risk", "aedbc"),
        ("cost-per-life-saved", "eadbc"),
    ],
)
def test_unknown_keys_follow_and_ties_go_to_life_loss_then_probability_then_id(by, expected):
    assert order(assess_rows(DAMS), by) == expected


def test_the_default_changes_once_an_alternative_exists():
    assert order(assess_rows(DAMS)) == "eadbc"
    works = [{"dam": "a", "name": "Works", "cost": 1, "life_loss_factor": 0}]
    assert order(assess_rows(DAMS, alternatives=works)) == "aedbc"


def test_an_unknown_ranking_is_refused():
    with pytest.raises(InputError, match="no ranking by “height”"):
        assess_rows(DAMS).ranking("height")
