import pytest

from dam_portfolio.accounts.models import Units
from dam_portfolio.history.models import Change
from dam_portfolio.inventory.models import Dam


def test_a_dam_is_found_by_its_own_id(dams, as_analyst):
    (cedar,) = as_analyst.rows("dams/", id="C3")
    assert (cedar["pk"], cedar["name"], cedar["height_m"]) == (dams["C3"].pk, "Cedar", 12)
    assert cedar["life_loss"] is cedar["condition"] is None


def test_lists_are_filtered_and_paged(dams, as_analyst):
    page = as_analyst("get", "dams/", {"hazard": "high", "page_size": 3})
    assert (page["count"], [dam["id"] for dam in page["results"]]) == (4, ["A1", "B2", "C3"])
    assert [dam["id"] for dam in as_analyst.client.get(page["next"]).json()["results"]] == ["E5"]
    assert [dam["id"] for dam in as_analyst.rows("dams/", q="town")] == ["C3", "F6"]
    assert "hazard" in as_analyst("get", "dams/", {"hazard": "grave"}, status=400)
    assert "hazzard" in as_analyst("get", "dams/", {"hazzard": "high"}, status=400)


def test_a_search_ignores_the_case_of_accented_letters(as_analyst):
    as_analyst("post", "dams/", {"id": "N1", "name": "ÉTANG (NORD)"}, status=201)
    assert [dam["id"] for dam in as_analyst.rows("dams/", q="étang (nord")] == ["N1"]


def test_values_are_si_whatever_the_users_units(as_analyst):
    as_analyst.user.units = Units.US
    as_analyst.user.save()
    made = as_analyst("post", "dams/", {"id": "N1", "height_m": 30, "storage_m3": 1e6}, status=201)
    assert (made["height_m"], Dam.objects.get().storage_m3) == (30, 1e6)


def test_history_names_the_tokens_user(dams, as_analyst):
    as_analyst("patch", f"dams/{dams['A1'].pk}/", {"edition": 0, "height_m": 43})
    change = Change.objects.first()
    assert (change.user, change.via, change.values) == (as_analyst.user, "the API", {"height_m": [42, 43]})


def test_an_update_states_the_latest_edition(dams, as_analyst):
    path = f"dams/{dams['A1'].pk}/"
    assert "edition" in as_analyst("patch", path, {"name": "Unstated"}, status=400)
    assert as_analyst("patch", path, {"edition": 0, "name": "First"})["edition"] == 1
    assert "now at edition 1" in as_analyst("patch", path, {"edition": 0, "name": "Second"}, status=409)["detail"]
    as_analyst("delete", path + "?edition=0", status=409)
    assert as_analyst("get", path)["name"] == "First"


def test_put_replaces_the_values_and_keeps_the_owners_access(dams, as_regulator, as_owner):
    path = f"dams/{dams['F6'].pk}/"
    read = as_regulator("get", path)
    assert as_regulator("put", path, read) == read | {"edition": 1}
    assert as_regulator("put", path, {"id": "F6", "edition": 1, "name": "Fir"})["height_m"] is None
    assert as_owner("get", path)["edition"] == 2


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ({"life_loss": 20}, (5, 80)),
        ({"life_loss": 500}, (None, None)),
        ({}, (None, None)),
        ({"life_loss": 20, "life_loss_low": 10}, (10, None)),
        ({"life_loss": 20, "life_loss_low": None, "life_loss_high": None}, (None, None)),
    ],
)
def test_put_keeps_a_range_that_it_does_not_name_while_the_figure_stands(as_analyst, sent, kept):
    ranged = {"id": "N1", "life_loss": 20, "life_loss_low": 5, "life_loss_high": 80}
    made = as_analyst("post", "dams/", ranged, status=201)
    put = as_analyst("put", f"dams/{made['pk']}/", {"id": "N1", "edition": made["edition"], **sent})
    assert (put["life_loss_low"], put["life_loss_high"]) == kept


def test_patch_cannot_move_a_figure_out_of_its_stored_range(as_analyst):
    made = as_analyst("post", "dams/", {"id": "N1", "life_loss": 20, "life_loss_high": 80}, status=201)
    path = f"dams/{made['pk']}/"
    refusal = as_analyst("patch", path, {"life_loss": 500, "edition": made["edition"]}, status=400)
    assert list(refusal) == ["life_loss_high"]
    assert as_analyst("get", path)["life_loss"] == 20


@pytest.mark.parametrize(
    ("values", "field"),
    [
        ({"height_m": -1}, "height_m"),
        ({"height_m": "inf"}, "height_m"),
        ({"height_m": True}, "height_m"),
        ({"heigth_m": 3}, "heigth_m"),
        ({"hazard": "grave"}, "hazard"),
        ({"year_completed": 10**400}, "year_completed"),
        ({"year_completed": 9000}, "year_completed"),
        ({"name": "a\0b"}, "name"),
        ({"id": "A2"}, "id"),
        ({"downstream_dam": "Z9"}, "downstream_dam"),
        ({"downstream_dam": "A1"}, "downstream_dam"),
    ],
)
def test_bad_values_are_refused_by_name(dams, as_analyst, values, field):
    assert list(as_analyst("patch", f"dams/{dams['A1'].pk}/", {"edition": 0, **values}, status=400)) == [field]


def test_an_id_is_not_repeated(dams, as_analyst):
    assert "already has this id" in as_analyst("post", "dams/", {"id": "A1"}, status=400)["id"][0]


@pytest.mark.parametrize(
    "body",
    ["{", "[]", "null", r'{"id": "N1", "type": "\ud800"}', "[" * 100_000, " " * 11 * 2**20 + '{"id": "N1"}'],
    ids=lambda body: body[:4],
)
def test_a_malformed_or_huge_body_is_refused(as_analyst, body):
    reply = as_analyst.client.post("/api/v1/jurisdictions/valley/dams/", body, content_type="application/json")
    assert (reply.status_code, Dam.objects.count()) == (400, 0)


def test_deleting_archives(dams, as_analyst):
    path = f"dams/{dams['B2'].pk}/"
    as_analyst("delete", path, status=204)
    as_analyst("get", path, status=404)
    assert [dam["id"] for dam in as_analyst.rows("dams/", archived="true")] == ["B2"]
    as_analyst("post", path + "restore/")
    assert len(as_analyst.rows("inspections/", dam="B2")) == 2


def test_an_owner_only_reads_their_own_dams(dams, as_owner):
    Dam.objects.filter(code="F6").update(downstream_dam="C3", main_dam="D4")
    dogwood, fir = as_owner.rows("dams/")
    assert (dogwood["id"], fir["downstream_dam"], fir["main_dam"]) == ("D4", "(not yours)", "D4")
    assert as_owner("get", f"dams/{fir['pk']}/") == fir
    as_owner("patch", f"dams/{fir['pk']}/", {"edition": 0, "life_loss": 0}, status=403)
    as_owner("post", "dams/", {"id": "N1"}, status=403)
    as_owner("get", "dams/", {"archived": "true"}, status=403)
