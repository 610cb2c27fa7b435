import pytest

from dam_portfolio.exchange.intake import read_files
from risk_engine import InputError
from tests.support import TODAY


def read(dams="id,hazard\nA,high\n", **others):
    texts = {"dams": dams, **others}
    return read_files({k: (f"{k}.csv", v if isinstance(v, bytes) else v.encode()) for k, v in texts.items()}, TODAY)


@pytest.mark.parametrize(
    ("kind", "text", "row", "column", "cause"),
    [
        ("inspections", "dam,date,body\nA,2026-01-01,11", 2, "body", "11 is outside 1 to 10"),
        ("inspections", "dam,date,body\nA,2026-01-01,0", 2, "body", "0 is outside 1 to 10"),
        ("inspections", "dam,date,body\nA,2026-01-01,NaN", 2, "body", "“NaN” is not a number"),
        ("inspections", "dam,date,body\nA,2026-01-01,1e999", 2, "body", "too large"),
        ("inspections", "dam,date,body\nA,2026-10-02,5", 2, "date", "2026-10-02 is in the future"),
        ("inspections", "dam,date,body\nA,2026-02-30,5", 2, "date", "is not a date"),
        ("inspections", "dam,date,body\n\nB,2026-01-01,5", 3, "dam", "there is no dam with the id “B”"),
        ("inspections", "dam,date,body\nA,2026-01-01,5\nA,2026-01-01,6", 3, "date", "duplicate: row 2"),
        ("zones", "dam,zone,population\nA,Town,-5", 2, "population", "-5 is negative"),
        ("zones", "dam,zone,population\nA,Town,", 2, "population", "is required"),
        ("alternatives", "dam,name,cost\nA,Drain,-1", 2, "cost", "-1 is negative"),
        ("dams", "id,hazard\nA,high\nA,low", 3, "id", "duplicate: row 2 already has the id “A”"),
        ("dams", "id,hazard\nA,very bad", 2, "hazard", "is not one of: high, significant, low"),
        ("dams", "id,hazard,downstream_dam\nA,high,Z", 2, "downstream_dam", "no dam with the id “Z”"),
        ("dams", "id,hazard\nA,high,low", 2, "", "has 3 cells, but the header has 2"),
        (
            "dams",
            "Data Last Updated:,2026-9-23\nFederal ID,NID Height (Ft)\nA,tall",
            3,
            "NID Height (Ft)",
            "not a number",
        ),
    ],
)
def test_a_bad_cell_is_named_by_row_column_and_cause(kind, text, row, column, cause):
    (problem,) = read(**{kind: text}).problems
    assert (problem.file, problem.row, problem.column) == (f"{kind}.csv", row, column)
    assert cause in problem.cause


def test_rows_of_a_refused_dam_are_refused_with_it():
    intake = read("id,life_loss\nA,-1\nB,1", zones="dam,zone,population\nA,Town,5")
    assert intake.problems[1].cause == "the row of dam “A” was refused"
    assert intake.portfolio().dams.id.tolist() == ["B"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("colour,size\nred,3", "needs a header row"),
        ("id,hazard,Hazard\nA,high,low", "appears twice"),
        ('id,name,hazard\nA,"Open,high\nB,x,low', "Check its quotes"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
    ],
)
def test_a_file_that_is_no_table_is_refused_whole(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t")
def test_encodings_separators_and_leading_zeros(encoding, separator):
    text = "ID,Name,Height m,Hazard\r\n007,Écluse,12.5, High \r\n,,,\r\n".replace(",", separator)
    dams = read(text.encode(encoding)).portfolio().dams
    assert [array.tolist() for array in (dams.id, dams.name, dams.height_m, dams.hazard)] == [
        ["007"],
        ["Écluse"],
        [12.5],
        ["high"],
    ]
