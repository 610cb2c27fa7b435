from django.core.files.uploadedfile import SimpleUploadedFile

from dam_portfolio.accounts.models import Jurisdiction
from dam_portfolio.imports.apply import import_files
from dam_portfolio.inventory.models import Dam, Inspection
from tests.support import example_files


def upload(client, files, **fields):
    return client.post("/j/valley/upload/", {k: SimpleUploadedFile(*v) for k, v in files.items()} | fields, follow=True)


def test_the_four_tables_go_in_together(analyst):
    text = upload(analyst, example_files()).text
    assert "Dams: 6 added" in text
    assert "Alternatives: 9 added" in text
    assert Inspection.objects.get(dam__code="C3").scores["filters"] == "n/a"


def test_one_bad_row_saves_nothing(analyst):
    files = example_files() | {"alternatives": ("works.csv", b"dam,name,cost\nA1,Sirens,5\nB2,Drain,-1\n")}
    reply = upload(analyst, files)
    assert [str(problem) for problem in reply.context["problems"]] == [
        "works.csv, row 3, column “cost”: -1 is negative"
    ]
    assert "-1 is negative" in reply.text
    assert not Dam.objects.exists()


def test_the_same_files_again_change_nothing(valley, dams):
    revision = Jurisdiction.objects.get().revision
    tallies, _ = import_files(valley, example_files())
    assert [(t.added, t.changed, t.unchanged) for t in tallies] == [(0, 0, 6), (0, 0, 7), (0, 0, 4), (0, 0, 9)]
    assert Jurisdiction.objects.get().revision == revision


def test_a_later_file_updates_but_never_blanks_or_deletes(valley, dams):
    _, warnings = import_files(valley, {"dams": ("new.csv", b"id,height_m,life_loss\nA1,44,\nG7,3,\n")})
    alder = Dam.objects.get(code="A1")
    assert (alder.pk, alder.height_m, alder.life_loss, alder.name) == (dams["A1"].pk, 44, 420, "Alder")
    assert Dam.objects.count() == 7
    assert any("kept" in warning for warning in warnings)


def test_a_file_cannot_overwrite_an_inspection_that_awaits_review(dams, analyst):
    Inspection.objects.filter(dam=dams["A1"]).update(status="submitted")
    files = example_files() | {"dams": ("dams.csv", b"id,hazard\nG7,low\n")}
    assert "awaits review" in upload(analyst, files).text
    assert Dam.objects.count() == 6


def test_real_dams_are_kept_apart_from_the_demos(valley, dams, analyst, owner):
    Jurisdiction.objects.update(is_invented=True)
    upload(analyst, {"dams": ("real.csv", b"id,hazard\nR1,nonsense\n")}, apart="Mine")
    assert Jurisdiction.objects.count() == 1
    for _ in range(2):
        reply = upload(analyst, {"dams": ("real.csv", b"id,hazard\nR1,high\n")}, apart="Mine")
    assert reply.redirect_chain[-1][0] == "/j/mine/"
    assert Dam.objects.get(code="R1").jurisdiction.name == "Mine"
    assert owner.get("/j/mine/").status_code == 404
