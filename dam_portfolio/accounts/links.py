"""Links that carry a secret. Only its digest is stored, so a copy of the database opens none of them."""

import hashlib
import secrets

from django.conf import settings
from django.urls import reverse

from dam_portfolio.accounts.models import SetupLink


def digest_of(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def new_token() -> str:
    return secrets.token_hex(24)


def full_address(path: str, root: str) -> str:
    """`root` is where the site was reached, which serves unless SITE_URL names its public address."""
    return (settings.SITE_URL if settings.SITE_URL_IS_GIVEN else root.rstrip("/")) + path


def new_setup_path() -> str:
    """Replaces any earlier set-up link."""
    token = new_token()
    SetupLink.objects.all().delete()
    SetupLink.objects.create(digest=digest_of(token))
    return reverse("first-run", args=[token])
