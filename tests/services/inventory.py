"""The dams of these tests. Run as a program, it sets up a database with them and prints its users' tokens."""

import csv
import io
import json

DAMS = 600
"""So many that a change to them all takes a full run."""
USERS = 20


def dams(edition):
    """Every dam's life loss differs from one edition to the next, and tells which it came from."""
    conditions = ("satisfactory", "fair", "poor", "unsatisfactory")
    return [
        {
            "id": f"D{number:03}",
            "name": f"Dam {number}",
            "condition": conditions[number % 4],
            "life_loss": 1000 * edition + number * 7 % DAMS,
            "economic_loss": 1e6 * (1 + number * 11 % 97),
        }
        for number in range(DAMS)
    ]


def as_csv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0])
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()


def set_up():
    from django.core.management import call_command

    from dam_portfolio.accounts.models import Jurisdiction, Role, User
    from dam_portfolio.api.models import Token
    from dam_portfolio.assessments.jobs import run_due_jobs
    from dam_portfolio.imports.apply import import_files

    call_command("migrate", verbosity=0)
    valley = Jurisdiction.create_named("Valley")
    users = [User.objects.create_user(f"user{number}") for number in range(USERS)]
    User.objects.filter(pk=users[0].pk).update(email="chief@example.org")
    for user in users:
        valley.memberships.create(user=user, role=Role.REGULATOR)
    import_files(valley, {"dams": ("dams.csv", as_csv(dams(1)))})
    run_due_jobs()
    return [Token.issue(user, "Tests") for user in users]


if __name__ == "__main__":
    import django
    from django.db import connection

    django.setup()
    print(json.dumps(set_up()))
    connection.close()
