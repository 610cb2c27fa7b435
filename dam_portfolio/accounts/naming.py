"""The jurisdiction that a command's --jurisdiction names."""

from django.core.management import CommandError

from dam_portfolio.accounts.models import Jurisdiction


def named_jurisdiction(name: str | None) -> Jurisdiction:
    """With no name, the only one besides the demo."""
    if name is None and len(real := Jurisdiction.objects.filter(is_invented=False)) == 1:
        return real[0]
    if found := name and Jurisdiction.find(name):
        return found
    known = ", ".join(Jurisdiction.objects.values_list("slug", flat=True)) or "none: `dam-portfolio adduser` makes one"
    raise CommandError(f"Name a jurisdiction with --jurisdiction. There are: {known}.")
