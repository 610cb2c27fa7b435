import numpy as np
import pytest

from risk_engine.uncertainty import ranks
from risk_engine.uncertainty.spread import FEWEST_SAMPLES


@pytest.mark.parametrize(("dams", "distinct"), [(1, 1), (2, 1), (700, 1), (700, 5), (700, 600), (700, 2**62)])
def test_dams_that_tie_in_a_sample_keep_their_own_order(dams, distinct):
    keys = np.random.default_rng(7).integers(distinct, size=dams, dtype=np.uint64).tolist()
    expected = [1 + sum(other < key for other in keys) + keys[:place].count(key) for place, key in enumerate(keys)]

    found = ranks.summarise(np.array([keys] * FEWEST_SAMPLES, dtype=np.uint64), top=1)

    assert found["rank_p05"].tolist() == found["rank_p95"].tolist() == expected
