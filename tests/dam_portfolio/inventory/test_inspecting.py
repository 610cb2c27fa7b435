from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from dam_portfolio.accounts.models import Jurisdiction
from dam_portfolio.inventory.models import Attachment, Dam, EditConflict, attachment

PHOTO = b"\xff\xd8\xff\xe0 a photo"


def photo(name="crest.jpg", content=PHOTO):
    return SimpleUploadedFile(name, content)


@pytest.fixture
def send(dams, owner):
    token = uuid4()

    def post(**fields):
        return owner.post(
            f"{dams['F6'].get_absolute_url()}inspections/new/",
            {"date": "2026-10-01", "token": token, "edition": 0} | fields,
        )

    return post


def test_a_draft_may_be_empty_moves_nothing_and_is_submitted_later(dams, owner, regulator, send):
    revision = Jurisdiction.objects.get().revision
    send(draft="")
    draft = dams["F6"].inspections.first()
    assert (draft.status, Jurisdiction.objects.get().revision) == ("draft", revision)
    assert "Finish the draft" in owner.get("/j/valley/").text
    assert regulator.get("/j/valley/review/").context["items"] == []
    owner.post(f"/j/valley/inspections/{draft.pk}/edit/", {"date": "2026-10-01", "body": 8, "edition": draft.edition})
    assert dams["F6"].inspections.first().status == "submitted"


def test_a_double_tap_makes_one_inspection_and_one_photo(dams, send):
    assert [send(body=8, files=photo()).status_code for _ in range(2)] == [302, 302]
    assert (dams["F6"].inspections.count(), Attachment.objects.count()) == (2, 1)


def test_a_photo_outlives_a_validation_error(dams, send):
    reply = send(body=80, notes="Wet toe", files=photo())
    assert all(text in reply.text for text in ("outside 1 to 10", "Wet toe", "crest.jpg"))
    send(body=8)
    assert bytes(dams["F6"].inspections.first().attachments.get().content) == PHOTO


def test_attachments_are_limited_in_type_and_size(dams, send, monkeypatch):
    assert "is not a JPEG" in send(body=8, files=photo("x.jpg", b"<script>")).text
    monkeypatch.setattr(attachment, "MOST_BYTES", 4)
    assert "is larger than" in send(body=8, files=photo()).text
    assert (dams["F6"].inspections.count(), Attachment.objects.count()) == (1, 0)


def test_an_attachment_is_served_only_to_those_who_see_its_dam(dams, owner, regulator, outsider, send):
    send(body=8, files=photo('a"b.html', b"%PDF-1.4"))
    url = f"/j/valley/attachments/{Attachment.objects.get().pk}/"
    reply = regulator.get(url)
    assert (reply["Content-Type"], reply["Content-Disposition"]) == (
        "application/pdf",
        r'attachment; filename="a\"b.pdf"',
    )
    owner.member.dams.clear()
    assert (owner.get(url).status_code, outsider.get(url).status_code) == (404, 404)


def test_two_people_editing_one_record_cannot_silently_overwrite_each_other(dams, analyst, regulator):
    url, opened = f"{dams['A1'].get_absolute_url()}edit/", dams["A1"].edition
    regulator.post(url, {"height_m": 50, "edition": opened})
    reply = analyst.post(url, {"height_m": 60, "edition": opened})
    assert "It now holds Height, m: 50" in reply.text
    assert Dam.objects.get(code="A1").height_m == 50
    analyst.post(url, {"height_m": 60, "edition": reply.context["form"].instance.edition})
    assert Dam.objects.get(code="A1").height_m == 60
    with pytest.raises(EditConflict):
        dams["A1"].save()
