"""The standing cast again, each with a token in place of a session."""

import pytest
from rest_framework.test import APIClient

from dam_portfolio.api.models import Token


class Caller:
    def __init__(self, signed_in):
        self.user = signed_in.member.user
        self.client = APIClient(enforce_csrf_checks=True)
        self.client.credentials(HTTP_AUTHORIZATION=f"Bearer {Token.issue(self.user, 'Tests')}")

    def __call__(self, method, path, data=None, *, status=200, format="json"):
        options = {} if method == "get" else {"format": format}
        reply = getattr(self.client, method)(f"/api/v1/jurisdictions/valley/{path}", data, **options)
        assert reply.status_code == status, reply.content
        return reply.json() if reply.content else None

    def rows(self, path, **query):
        return self("get", path, query)["results"]


@pytest.fixture
def as_regulator(regulator):
    return Caller(regulator)


@pytest.fixture
def as_analyst(analyst):
    return Caller(analyst)


@pytest.fixture
def as_owner(owner):
    return Caller(owner)
