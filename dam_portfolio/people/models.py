from datetime import timedelta
from typing import Any

from django.db import models
from django.dispatch import receiver
from django.urls import reverse
from django.utils import timezone

from dam_portfolio.accounts import links, roles
from dam_portfolio.accounts.models import Jurisdiction, Membership, Role, User
from dam_portfolio.history.log import record_change
from dam_portfolio.inventory.models import Dam

LIFETIME = timedelta(days=7)


class Invitation(models.Model):
    """A role on offer to whoever holds the link. Accepting or withdrawing it deletes it."""

    jurisdiction = models.ForeignKey(Jurisdiction, on_delete=models.CASCADE, related_name="invitations")
    name = models.CharField(max_length=100)
    email = models.EmailField("email address", blank=True)
    role = models.CharField(max_length=10, choices=Role, default=Role.OWNER)
    dams = models.ManyToManyField(Dam, blank=True, related_name="+")
    digest = models.CharField(max_length=64, unique=True)
    expires = models.DateTimeField()
    invited_by = models.ForeignKey(User, on_delete=models.CASCADE, related_name="+")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"invitation to {self.name}"

    @property
    def has_expired(self) -> bool:
        return self.expires <= timezone.now()

    def issue(self, by: User) -> str:
        """Saves it with a new link, whose path is returned and never stored. Any earlier link stops working."""
        before = self._values() if self.pk else None
        token = links.new_token()
        self.digest, self.expires, self.invited_by = links.digest_of(token), timezone.now() + LIFETIME, by
        self.save()
        record_change(self, before, self._values(), jurisdiction_id=self.jurisdiction_id)
        return reverse("accept-invitation", args=[token])

    def accept(self, user: User) -> None:
        record_change(self, {}, {"accepted_by": user.username}, jurisdiction_id=self.jurisdiction_id)
        member = roles.admit(user, self.jurisdiction, self.role)
        give_dams(member, self.dams.all())
        self.delete()

    def withdraw(self) -> None:
        record_change(self, self._values(), None, jurisdiction_id=self.jurisdiction_id)
        self.delete()

    def _values(self) -> dict[str, Any]:
        expires = timezone.localtime(self.expires).strftime("%Y-%m-%d %H:%M:%S")
        return {"email": self.email, "role": self.role, "expires": expires}


Holder = Membership | Invitation
_BATCH = 5000
"""Keeps each query within the databases' limits on parameters."""


def give_dams(holder: Holder, dams: models.QuerySet[Dam]) -> int:
    return _move(holder, dams.exclude(pk__in=holder.dams.values("pk")), "added")


def take_dams(holder: Holder, dams: models.QuerySet[Dam]) -> int:
    return _move(holder, dams.filter(pk__in=holder.dams.values("pk")), "removed")


def _move(holder: Holder, dams: models.QuerySet[Dam], verb: str) -> int:
    ids = dict(dams.values_list("pk", "code"))
    keys, move = list(ids), holder.dams.add if verb == "added" else holder.dams.remove
    for start in range(0, len(keys), _BATCH):
        move(*keys[start : start + _BATCH])
    roles.record_dams(holder, holder.jurisdiction_id, verb, list(ids.values()))
    return len(keys)


@receiver(roles.regulator_left)
def _withdraw_their_invitations(member: Membership, **kwargs: Any) -> None:
    """They have seen the links, and could use one to come back."""
    for invitation in Invitation.objects.filter(jurisdiction_id=member.jurisdiction_id, invited_by=member.user):
        invitation.withdraw()
