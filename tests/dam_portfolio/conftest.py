"""The standing cast: a jurisdiction that holds the example portfolio, its three roles, and an outsider."""

import pytest
from django.test import Client

from dam_portfolio.accounts.models import Jurisdiction, Role, User
from dam_portfolio.assessments.jobs import run_due_jobs
from dam_portfolio.imports.apply import import_files
from tests.support import example_files


def sign_in(username, jurisdiction, role):
    client = Client()
    client.member = jurisdiction.memberships.create(user=User.objects.create_user(username), role=role)
    client.force_login(client.member.user)
    return client


@pytest.fixture
def valley(db):
    return Jurisdiction.create_named("Valley")


@pytest.fixture
def dams(valley):
    import_files(valley, example_files())
    run_due_jobs()
    return {dam.code: dam for dam in valley.dams.all()}


@pytest.fixture
def regulator(valley):
    return sign_in("regulator", valley, Role.REGULATOR)


@pytest.fixture
def analyst(valley):
    return sign_in("analyst", valley, Role.ANALYST)


@pytest.fixture
def owner(valley, dams):
    """Keeps Dogwood and Fir."""
    client = sign_in("owner", valley, Role.OWNER)
    client.member.dams.set([dams["D4"], dams["F6"]])
    return client


@pytest.fixture
def outsider(db):
    return sign_in("outsider", Jurisdiction.create_named("Elsewhere"), Role.REGULATOR)
