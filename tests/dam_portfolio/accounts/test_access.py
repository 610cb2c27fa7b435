"""Walks every route, so that a new one is covered without anyone remembering."""

import re

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver

from dam_portfolio.accounts.models import Jurisdiction, User

OPEN_TO_ALL = {"healthz", "accounts/login/", "accounts/logout/", "accounts/inactive/"}


def routes(patterns=None, prefix=""):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(entry, URLResolver):
            yield from routes(entry.url_patterns, prefix + str(entry.pattern))
        else:
            yield prefix + str(entry.pattern)


def address(route, dam, slug="valley"):
    """The route, aimed at this dam or at one of its records."""
    kind = re.search(r"(\w+)/<int:pk>", route)
    target = dam if kind is None or kind[1] in ("dams", "uploads") else getattr(dam, kind[1]).first()
    route = route.replace("<slug:jurisdiction>", slug).replace("<int:pk>", str(target.pk))
    return "/" + re.sub(r"<[^>]+>", "1", route)


def replies(client, dam, wanted, slug="valley"):
    for route in filter(wanted, routes()):
        for send in (client.get, client.post):
            yield route, send(address(route, dam, slug))


def test_visitors_are_sent_to_sign_in(dams):
    for route, reply in replies(Client(), dams["C3"], lambda route: route not in OPEN_TO_ALL):
        assert (reply.status_code, reply["Location"][:16]) == (302, "/accounts/login/"), route


def test_another_jurisdiction_finds_nothing(dams, outsider):
    revision = Jurisdiction.objects.get(slug="valley").revision
    for route, reply in replies(outsider, dams["C3"], lambda route: "jurisdiction" in route):
        assert reply.status_code == 404, route
    for route, reply in replies(outsider, dams["C3"], lambda route: "<int:pk>" in route, slug="elsewhere"):
        assert reply.status_code in (404, 405), route
    assert Jurisdiction.objects.get(slug="valley").revision == revision


def test_an_owner_cannot_reach_another_owners_dam(dams, owner):
    for route, reply in replies(owner, dams["C3"], lambda route: "<int:pk>" in route):
        assert reply.status_code in (403, 404, 405), route


def test_no_page_names_another_owners_dam(dams, owner):
    seen = ""
    for route in routes():
        if route.startswith("j/") and "zones/" not in route:
            reply = owner.get(address(route, dams["F6"]))
            seen += b"".join(reply.streaming_content).decode() if reply.streaming else reply.text
    assert "Dogwood" in seen
    assert not re.search(r"\b(Alder|Birch|Cedar|Elm)\b", seen)


@pytest.mark.parametrize(
    "path", ["upload/", "dams/new/", "assumptions/edit/", "dams/{pk}/edit/", "dams/{pk}/zones/new/"]
)
def test_an_owner_cannot_do_the_offices_work(dams, owner, path):
    assert owner.post("/j/valley/" + path.format(pk=dams["F6"].pk)).status_code == 403


def test_signing_in_leads_to_the_only_jurisdiction(regulator, client):
    user = User.objects.get(username="regulator")
    user.set_password("a long password")
    user.save()
    assert "not correct" in client.post("/accounts/login/", {"login": "regulator", "password": "wrong"}).text
    reply = client.post("/accounts/login/", {"login": "regulator", "password": "a long password"}, follow=True)
    assert reply.redirect_chain[-1][0] == "/j/valley/"
    assert "default-src 'self'" in reply["Content-Security-Policy"]


def test_health_needs_no_login(db, client):
    assert client.get("/healthz").json() == {"status": "ok"}
