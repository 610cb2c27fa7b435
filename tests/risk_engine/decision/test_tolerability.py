import numpy as np
import pytest

from risk_engine.decision import fn
from tests.support import WEIGHTS, result


def judged(probability, life_loss, **guidelines):
    """A sound dam whose six elements sum to this small probability."""
    dam = {"design_flood_aep": probability / sum(WEIGHTS.values()), "condition": "satisfactory", "life_loss": life_loss}
    found = result(dam, {"guidelines": guidelines})
    return found["tolerability"], found["guidelines_exceeded"]


@pytest.mark.parametrize(
    ("probability", "life_loss", "verdict", "exceeded"),
    [
        (9e-5, 10, "within", []),
        (9e-5, 12, "exceeds", ["life_loss", "fn_line"]),
        (2e-4, 0, "exceeds", ["failure_probability"]),
        (2e-4, 2, "exceeds", ["individual_risk", "failure_probability"]),
        (5e-7, 1000, "special_review", []),
        (5e-7, 999, "within", []),
        (5e-7, 5000, "exceeds", ["life_loss", "fn_line"]),
    ],
)
def test_the_default_guidelines(probability, life_loss, verdict, exceeded):
    assert judged(probability, life_loss) == (verdict, exceeded)


def test_a_steeper_line_catches_what_life_loss_alone_does_not():
    assert judged(5e-5, 10, fn_slope=2) == ("exceeds", ["fn_line"])


def test_thinning_keeps_true_corners_and_both_ends():
    points = np.column_stack([np.geomspace(1, 1000, 50_000), np.geomspace(1, 1e-3, 50_000)])
    thinned = fn.thin(points)
    assert len(thinned) < 1300
    assert thinned[[0, -1]].tolist() == points[[0, -1]].tolist()
    assert np.isin(thinned[:, 0], points[:, 0]).all()
    assert np.diff(np.log10(thinned[:, 0])).max() <= 0.0101
