"""Keeps the manual true to the code."""

import re
from pathlib import Path

import pytest

from risk_engine import Assumptions
from risk_engine.assumptions import entries

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def assumption_rows():
    for entry in entries(Assumptions()):
        yield f"| `{entry.key}` | {entry.title} | {entry.text(5) or 'none'} | {entry.source} |"


def test_every_assumption_is_listed_with_its_default_and_source():
    lines = (ROOT / "docs/assumptions.md").read_text(encoding="utf-8").splitlines()
    assert [line for line in lines if line.startswith("| `")] == list(assumption_rows())


def test_the_python_example_runs(capsys):
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(encoding="utf-8"), re.S)[1], {})
    assert [line.split()[:2] for line in capsys.readouterr().out.splitlines()] == [["1", "A"], ["2", "B"]]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
