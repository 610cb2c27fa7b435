import pytest

from dam_portfolio.assessments import runs


@pytest.fixture
def small_parts(monkeypatch):
    """So that a few dams make several parts and shares."""
    monkeypatch.setattr(runs, "DAMS_PER_PART", 4)
    monkeypatch.setattr(runs, "PARTS_PER_SHARE", 2)
