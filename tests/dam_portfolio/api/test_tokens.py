import hashlib
import re
from datetime import timedelta

from django.test import Client
from django.utils import timezone

from dam_portfolio.api.models import Token


def call(secret):
    return Client().get("/api/v1/jurisdictions/", headers={"Authorization": f"Bearer {secret}"})


def test_a_token_is_shown_once_and_stored_hashed(analyst):
    reply = analyst.post("/api/tokens/", {"name": "<b>Nightly</b>"})
    secret = re.search(r"dp_[\w-]{43}", reply.text)[0]
    assert "no-store" in reply["Cache-Control"]
    assert "<b>Nightly" not in reply.text
    assert Token.objects.get().digest == hashlib.sha256(secret.encode()).hexdigest()
    assert secret not in str(Token.objects.values().get()) + analyst.get("/api/tokens/").text
    assert "already have" in analyst.post("/api/tokens/", {"name": "<b>Nightly</b>"}).text
    assert call(secret).json()["results"] == [
        {"slug": "valley", "name": "Valley", "is_invented": False, "role": "analyst"}
    ]


def test_a_token_expires_only_if_it_was_made_to(analyst, monkeypatch):
    brief, lasting = (
        re.search(r"dp_[\w-]{43}", analyst.post("/api/tokens/", fields).text)[0]
        for fields in ({"name": "Brief", "days": 7}, {"name": "Lasting"})
    )
    assert "valid choice" in analyst.post("/api/tokens/", {"name": "Odd", "days": "-1"}).text
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now + timedelta(days=7, minutes=-1))
    assert call(brief).status_code == 200
    monkeypatch.setattr(timezone, "now", lambda: now + timedelta(days=7))
    assert (call(brief).status_code, call(lasting).status_code) == (401, 200)
    assert "has expired" in call(brief).text
    assert analyst.get("/api/tokens/").text.count("Expired") == 1


def test_only_its_user_revokes_a_token(analyst, regulator):
    secret = Token.issue(analyst.member.user, "Nightly")
    path = f"/api/tokens/{Token.objects.get().pk}/revoke/"
    assert (regulator.post(path).status_code, call(secret).status_code) == (404, 200)
    assert (analyst.post(path).status_code, call(secret).status_code) == (302, 401)


def test_a_token_ends_with_its_users_role_and_account(analyst, as_analyst):
    as_analyst("get", "dams/")
    analyst.member.delete()
    as_analyst("get", "dams/", status=404)
    as_analyst.user.is_active = False
    as_analyst.user.save()
    as_analyst("get", "dams/", status=401)


def test_a_token_opens_no_page(as_analyst):
    assert as_analyst.client.get("/api/tokens/")["Location"].startswith("/accounts/login/")


def test_a_session_writes_only_with_its_csrf_token(analyst):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(analyst.member.user)
    assert browser.post("/api/v1/jurisdictions/valley/runs/").status_code == 403
