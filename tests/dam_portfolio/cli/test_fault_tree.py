import json

import pytest

from tests.support import close

MODEL = """<?xml version="1.0" encoding="UTF-8"?>
<opsa-mef>
  <define-fault-tree name="spillway">
    <define-gate name="stuck">
      <label>Vanne bloquée</label>
      <or><event name="hoist"/><and><event name="mains"/><event name="diesel"/></and></or>
    </define-gate>
    <define-basic-event name="hoist"><float value="0.01"/></define-basic-event>
    <define-basic-event name="mains"><float value="0.2"/></define-basic-event>
    <define-basic-event name="diesel"><float value="0.1"/></define-basic-event>
  </define-fault-tree>
</opsa-mef>
"""


@pytest.fixture
def analyse(command, tmp_path):
    def run(*options, text=MODEL):
        (tmp_path / "tree.xml").write_bytes(text.encode())
        return command("fault-tree", tmp_path / "tree.xml", *options)

    return run


def test_json_holds_the_probability_cut_sets_and_importance(analyse):
    status, out, err = analyse("--cut-sets", "--limit=1", "--format=json")
    result, top = json.loads(out), 0.01 + 0.99 * 0.02
    assert (status, err, result["probability"], result["minimal_cut_sets"]) == (0, "", close(top), 2)
    assert result["likeliest_cut_sets"] == [{"events": ["diesel", "mains"], "probability": close(0.02)}]
    assert result["importance"][2] == close(
        {
            "event": "hoist",
            "probability": 0.01,
            "birnbaum": 0.98,
            "criticality": 0.01 * 0.98 / top,
            "fussell_vesely": 0.01 / top,
            "risk_achievement_worth": 1 / top,
            "risk_reduction_worth": top / 0.02,
        }
    )


def test_the_table_leads_with_the_answer_and_has_cut_sets_only_on_request(analyse):
    assert analyse()[1].split()[:5] == ["Top", "gate", "stuck", "Probability", "2.98000e-02"]
    assert "diesel, mains" in analyse("--cut-sets")[1]
    assert "minimal_cut_sets" not in json.loads(analyse("--format=json")[1])


def test_cut_sets_under_negation_are_explained(analyse):
    _, out, err = analyse("--cut-sets", "--format=json", text=MODEL.replace("and>", "xor>"))
    assert "negation" in err
    assert "negation" in json.loads(out)["warnings"][0]


def test_the_top_and_the_mission_time_can_be_given(analyse):
    rate = '<mul><float value="0.001"/><system-mission-time/></mul>'
    other = '<define-gate name="other"><event name="hoist"/></define-gate></define-fault-tree>'
    text = MODEL.replace('<float value="0.01"/>', rate).replace("</define-fault-tree>", other)
    out = analyse("--top=other", "--mission-time=24", "--format=json", text=text)[1]
    assert json.loads(out)["probability"] == close(0.024)


def test_bad_input_gives_a_message_and_no_result(analyse, command, tmp_path):
    for status, out, err in (analyse(text=MODEL[:200]), command("fault-tree", tmp_path / "absent.xml")):
        assert (status, out) == (1, "")
        assert err.startswith(f"error: {tmp_path}")
