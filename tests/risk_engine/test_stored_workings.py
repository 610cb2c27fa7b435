"""Databases hold these archives, so each release's must open in every later one. Never rewrite the files."""

import json

import pytest

from risk_engine import Assessment, assess
from risk_engine.workings import Workings
from tests.support import EXAMPLES, TODAY, close

EXPECTED = json.loads((EXAMPLES / "portfolio" / "expected.json").read_text())["dams"]


@pytest.mark.parametrize("name", ["workings-0.1.npz"])
def test_a_stored_run_of_the_example_opens_and_can_be_calculated_again(name):
    stored = Workings.from_bytes((EXAMPLES / "stored" / name).read_bytes())
    for assessment in (Assessment(stored), assess(stored.portfolio, as_of=TODAY)):
        found = {dam["id"]: {key: dam[key] for key in EXPECTED["A1"]} for dam in assessment.ranking()}
        assert found == {dam: close(figures, 1e-6) for dam, figures in EXPECTED.items()}
