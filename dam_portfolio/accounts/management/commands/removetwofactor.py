from argparse import ArgumentParser
from typing import Any

from allauth.mfa.models import Authenticator
from django.core.management import BaseCommand, CommandError

from dam_portfolio.accounts.models import User


class Command(BaseCommand):
    help = "Turns off two-factor login for someone who has lost both their authenticator and their recovery codes."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")

    def handle(self, username: str, **options: Any) -> None:
        user = User.objects.filter(username__iexact=username).first()
        if user is None:
            raise CommandError(f"There is no account named “{username}”.")
        Authenticator.objects.filter(user=user).delete()
        self.stdout.write(f"{user} now signs in with a password alone.")
