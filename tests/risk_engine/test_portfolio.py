import pytest

from risk_engine import Assumptions, InputError, Portfolio, assess
from risk_engine.assumptions import entries

ONE = {"id": ["a"]}


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"dams": {"id": ["a", "b", "a"]}}, "dams, row 3: has the same id as row 1"),
        ({"dams": {"id": ["a", None]}}, "dams, row 2, column id: is required"),
        ({"dams": ONE | {"hazard": ["extreme"]}}, "row 1, column hazard: “extreme” is not one of"),
        ({"dams": ONE | {"life_loss": [float("inf")]}}, "column life_loss: inf is not a finite number"),
        ({"dams": ONE | {"height": [3]}}, "there is no column “height”"),
        ({"dams": ONE | {"name": ["x", "y"]}}, "the columns differ in length"),
        ({"dams": ONE, "inspections": {"dam": ["a"], "date": ["2020-01-01"], "body": [11]}}, "11 is outside 1 to 10"),
        ({"dams": ONE, "zones": {"dam": ["z"], "zone": ["t"], "population": [1]}}, "no dam with the id “z”"),
        ({"dams": ONE, "alternatives": {"dam": ["a"], "name": ["w"], "cost": [-1]}}, "column cost: -1 is negative"),
    ],
)
def test_bad_input_is_refused_by_place_and_cause(tables, message):
    with pytest.raises(InputError, match=message):
        Portfolio.from_columns(**tables)


def test_an_empty_portfolio_has_an_empty_list():
    assessment = assess(Portfolio.from_columns({}))
    assert (assessment.ranking(), assessment.fn_curve().tolist()) == ([], [])


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"discount": 0.1}, "discount: there is no such key"),
        ({"guidelines": {"life_loss": -1}}, "guidelines.life_loss: Input should be greater than 0"),
        ({"likelihood_ratios": {"poor": 1}}, "must not fall"),
        ({"sources": {"nothing": "x"}}, "no assumption “nothing”"),
    ],
)
def test_bad_assumptions_are_refused(values, message):
    with pytest.raises(InputError, match=message):
        Assumptions.from_mapping(values)


def test_a_changed_value_loses_its_citation():
    changed = {"graham": {"high": 0.5, "low_none": 0.02}, "sources": {"graham.low_none": "Our study"}}
    sources = {entry.key: entry.source for entry in entries(Assumptions.from_mapping(changed))}
    assert (sources["graham.high"], sources["graham.low_none"]) == ("assumption", "Our study")
    assert sources["graham.medium_none"].startswith("Graham 1999")
