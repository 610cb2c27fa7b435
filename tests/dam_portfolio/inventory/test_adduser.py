from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from dam_portfolio.accounts.models import User


def adduser(*arguments):
    call_command("adduser", *arguments, stdout=(printed := StringIO()))
    return printed.getvalue()


@pytest.mark.django_db(transaction=True)
def test_the_first_account_and_jurisdiction():
    printed = adduser("first", "--jurisdiction=North Coast", "--role=regulator")
    user = User.objects.get()
    assert user.check_password(printed.split("password ")[1].split()[0])
    assert [(m.jurisdiction.slug, m.role) for m in user.memberships.all()] == [("north-coast", "regulator")]


@pytest.mark.django_db(transaction=True)
def test_an_owner_gets_dams_or_is_not_made(dams):
    with pytest.raises(CommandError, match="no dam with the id “Z9”"):
        adduser("farm", "--jurisdiction=valley", "--role=owner", "--dam=D4", "--dam=Z9")
    assert not User.objects.exists()
    adduser("farm", "--jurisdiction=valley", "--role=owner", "--dam=D4")
    assert dams["D4"].keepers.get().user.username == "farm"
