from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, call_command
from django.db import transaction

from dam_portfolio.accounts import roles
from dam_portfolio.accounts.models import Jurisdiction, Membership, Role, User
from dam_portfolio.accounts.passwords import generate_password
from dam_portfolio.inventory.models import Dam


class Command(BaseCommand):
    help = "Gives an account a role in a jurisdiction. Creates either if it is new, and prints a new password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--jurisdiction", required=True, metavar="NAME")
        parser.add_argument("--role", required=True, choices=Role.values)
        parser.add_argument("--dam", action="append", default=[], metavar="ID", help="an owner's dam; repeat for more")

    def handle(self, username: str, jurisdiction: str, role: str, dam: list[str], **options: Any) -> None:
        call_command("migrate", verbosity=0)
        try:
            with transaction.atomic():
                lines = self._add(username, jurisdiction, role, dam)
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from error
        self.stdout.write("\n".join(lines))

    def _add(self, username: str, name: str, role: str, dam_ids: list[str]) -> list[str]:
        lines = []
        Jurisdiction(name=name).clean_fields(exclude=["slug"])
        jurisdiction = Jurisdiction.find(name)
        if jurisdiction is None:
            jurisdiction = Jurisdiction.create_named(name)
            lines.append(f"Created the jurisdiction {name}.")
        user = User.objects.filter(username__iexact=username).first()
        if user is None:
            user, password = User(username=username), generate_password()
            user.set_password(password)
            user.full_clean()
            user.save()
            lines.append(f"Created {username} with the password {password}")
        member = Membership.objects.filter(user=user, jurisdiction=jurisdiction).first()
        member = member or roles.admit(user, jurisdiction, role)
        roles.change_role(member, role)
        dams = Dam.objects.filter(jurisdiction=jurisdiction, code__in=dam_ids)
        if missing := sorted(set(dam_ids) - {dam.code for dam in dams}):
            raise CommandError(f"{jurisdiction} has no dam with the id “{missing[0]}”.")
        added = [dam.code for dam in dams.exclude(keepers=member)]
        member.dams.add(*dams)
        roles.record_dams(member, jurisdiction.pk, "added", added)
        return [*lines, f"{user} is now {role} in {jurisdiction}."]
