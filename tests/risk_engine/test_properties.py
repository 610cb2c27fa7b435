import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from risk_engine.inputs import CONDITIONS, DAM_CLASSES, DAM_TYPES, ELEMENTS, HAZARDS, SEVERITIES
from tests.support import assess_rows, close, inspection, result


def maybe(**strategies):
    return st.fixed_dictionaries({}, optional=strategies)


def amounts(high):
    return st.just(0.0) | st.floats(1e-6, high)


scores = st.floats(1, 10)
dams = maybe(
    dam_class=st.sampled_from(DAM_CLASSES),
    design_flood_aep=st.floats(1e-12, 1),
    type=st.sampled_from(DAM_TYPES),
    year_completed=st.integers(1800, 2025),
    height_m=st.floats(0.1, 300),
    storage_m3=st.floats(1, 1e11),
    hazard=st.sampled_from(HAZARDS),
    condition=st.sampled_from(CONDITIONS),
    population_at_risk=amounts(1e6),
    life_loss=amounts(1e5),
    economic_loss=amounts(1e11),
)
score_sets = maybe(**dict.fromkeys(ELEMENTS, scores | st.just("n/a")))
zones = maybe(
    breach=st.sampled_from(["flood", "sunny", "any"]),
    depth_m=amounts(20),
    velocity_m_s=amounts(10),
    warning_h=amounts(3),
    severity=st.sampled_from(SEVERITIES),
    day_fraction=amounts(1),
    night_fraction=amounts(1),
)
works = maybe(
    cost=amounts(1e8), body=scores, probability_factor=amounts(3), life_loss_factor=amounts(2), warning_h=amounts(3)
)


@st.composite
def portfolios(draw):
    tables = {"dams": [], "inspections": [], "zones": [], "alternatives": []}
    for number in range(draw(st.integers(1, 5))):
        tables["dams"].append({"id": f"D{number}", **draw(dams)})
        for place in range(3):
            rows = {
                "inspections": {"date": f"202{place}-06-01", **draw(score_sets)},
                "zones": {"zone": f"Z{place}", "population": draw(amounts(1e5)), **draw(zones)},
                "alternatives": {"name": f"A{place}", **draw(works)},
            }
            for kind in draw(st.sets(st.sampled_from(sorted(rows)))):
                tables[kind].append({"dam": f"D{number}", **rows[kind]})
    return tables


@given(portfolios())
def test_probabilities_stay_within_0_and_1(tables):
    for dam in assess_rows(**tables).ranking():
        assert 0 < dam["failure_probability"] <= 1
        assert 0 <= dam["individual_risk"] <= dam["failure_probability"]


@given(dams, score_sets, st.sampled_from(ELEMENTS), scores, scores)
def test_a_worse_score_never_lowers_failure_probability(dam, others, element, one, another):
    worse, better = (
        result(dam, inspections=[{"date": "2026-01-01", **others, element: score}])["failure_probability"]
        for score in sorted([one, another])
    )
    assert worse >= better * (1 - 1e-14)


@given(portfolios(), st.randoms(use_true_random=False))
def test_row_order_changes_nothing(tables, chance):
    first = assess_rows(**tables)
    second = assess_rows(**{kind: chance.sample(rows, len(rows)) for kind, rows in tables.items()})
    assert first.ranking() == second.ranking()
    assert first.fn_curve().tolist() == second.fn_curve().tolist()


@given(portfolios())
def test_the_area_under_the_fn_curve_is_the_expected_life_loss(tables):
    def area(curve):
        return float(np.diff(curve[:, 0], prepend=0) @ curve[:, 1])

    assessment = assess_rows(**tables)
    ranked = assessment.ranking()
    assert area(assessment.fn_curve()) == close(sum(dam["expected_life_loss"] for dam in ranked))
    for dam in ranked:
        assert area(assessment.fn_curve(dam["id"])) == close(dam["expected_life_loss"])


@given(dams)
def test_a_perfect_inspection_equals_a_satisfactory_rating(dam):
    inspected, rated = result(dam, inspections=[inspection(10)]), result(dam | {"condition": "satisfactory"})
    assert inspected["failure_probability"] == close(rated["failure_probability"], 1e-12)
    assert inspected["expected_life_loss"] == close(rated["expected_life_loss"], 1e-12)
    assert inspected["failure_probability"] <= result(dam)["failure_probability"] * (1 + 1e-12)


@given(portfolios())
def test_a_dams_figures_do_not_depend_on_other_dams(tables):
    alone = {kind: [row for row in rows if "D0" in (row.get("id"), row.get("dam"))] for kind, rows in tables.items()}
    among = next(dam for dam in assess_rows(**tables).ranking() if dam["id"] == "D0")
    assert among | {"rank": 1} == close(assess_rows(**alone).ranking()[0], 1e-12)
