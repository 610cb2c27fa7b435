import hashlib
import secrets
from datetime import datetime
from typing import Self

from django.db import models
from django.utils import timezone

from dam_portfolio.accounts.models import User


class Token(models.Model):
    """Lets a program act as its user. Only a hash of the secret is kept, and deleting the row revokes it."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="api_tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    created = models.DateTimeField(auto_now_add=True)
    last_used = models.DateField(null=True)
    expires = models.DateTimeField(null=True, help_text="Null is never.")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def has_expired(self) -> bool:
        return self.expires is not None and self.expires <= timezone.now()

    @classmethod
    def issue(cls, user: User, name: str, expires: datetime | None = None) -> str:
        """Returns the secret, which cannot be read again."""
        secret = f"dp_{secrets.token_urlsafe(32)}"
        cls.objects.create(user=user, name=name, digest=_digest(secret), expires=expires)
        return secret

    @classmethod
    def find(cls, secret: str) -> Self | None:
        return cls.objects.select_related("user").filter(digest=_digest(secret), user__is_active=True).first()


def _digest(secret: str) -> str:
    """A secret is 256 random bits, so it needs neither a salt nor a slow hash."""
    return hashlib.sha256(secret.encode()).hexdigest()
