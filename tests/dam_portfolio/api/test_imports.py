import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from dam_portfolio.history.models import Change
from dam_portfolio.inventory.models import Dam
from tests.support import close, example_files


def send(caller, dams, status=200, **options):
    data = {"dams": SimpleUploadedFile("dams.csv", dams), **options}
    return caller("post", "imports/", data, status=status, format="multipart")


@pytest.mark.parametrize("dry_run", [True, False])
def test_the_example_is_imported_unless_it_is_a_dry_run(as_analyst, dry_run):
    files = {kind: SimpleUploadedFile(*file) for kind, file in example_files().items()}
    report = as_analyst("post", "imports/", files | {"dry_run": dry_run}, format="multipart")
    added = {table["table"]: table["added"] for table in report["tables"]}
    assert added == {"dams": 6, "inspections": 7, "zones": 4, "alternatives": 9}
    assert (report["saved"], Dam.objects.count()) == ((False, 0) if dry_run else (True, 6))


def test_refused_rows_stop_the_import_unless_skipped(as_analyst):
    table = b"id,height_m\nA,10\nB,-4\n"
    (rejected,) = send(as_analyst, table, status=422)["rejected"]
    assert (rejected["row"], rejected["column"], Dam.objects.count()) == (3, "height_m", 0)
    assert send(as_analyst, table, skip_refused=True)["rejected"] == [rejected]
    change = Change.objects.get(kind="dam")
    assert (change.label, change.user, change.via) == ("A", as_analyst.user, "an import of dams.csv through the API")


def test_a_question_is_answered_by_a_mapping(valley, as_analyst):
    table = b"id,height\nA,100\n"
    (question,) = send(as_analyst, table, status=422)["questions"]
    assert "height" in question["text"]
    send(as_analyst, table, mapping="dams: {columns: {height: {unit: ft}}}")
    assert Dam.objects.get().height_m == close(30.48)
    valley.mappings.create(name="Metric", values={"dams": {"columns": {"height": {"unit": "m"}}}})
    assert send(as_analyst, table, saved_mapping="Metric")["tables"][0]["changed"] == 1


def test_bad_calls_save_nothing(as_analyst):
    assert "mapping" in send(as_analyst, b"id\nA\n", status=400, mapping="dams: {colums: {}}")
    assert "saved_mapping" in send(as_analyst, b"id\nA\n", status=400, saved_mapping="Unknown")
    assert "dryrun" in send(as_analyst, b"id\nA\n", status=400, dryrun=True)
    assert "cannot be unpacked" in send(as_analyst, b"PK\x03\x04", status=400)["non_field_errors"][0]
    as_analyst("post", "imports/", {}, status=400, format="multipart")
    file = SimpleUploadedFile("dams.csv", b"id\nA\n")
    assert "dry_run" in as_analyst("post", "imports/?dry_run=true", {"dams": file}, status=400, format="multipart")
    assert not Dam.objects.exists()


def test_an_owner_cannot_import(as_owner):
    assert "owner" in send(as_owner, b"id\nA\n", status=403)["detail"]
