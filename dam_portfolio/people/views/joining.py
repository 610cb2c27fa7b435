"""The two ways to get an account: the first run's link, and an invitation."""

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from dam_portfolio.accounts import roles
from dam_portfolio.accounts.forms import NewAccountForm
from dam_portfolio.accounts.links import digest_of
from dam_portfolio.accounts.models import Jurisdiction, Role, SetupLink, User
from dam_portfolio.inventory.changes import locked
from dam_portfolio.people.forms import FirstRunForm
from dam_portfolio.people.models import Invitation


@login_not_required
@require_http_methods(["GET", "HEAD", "POST"])
@sensitive_post_parameters()
@never_cache
def first_run(request: HttpRequest, token: str) -> HttpResponse:
    link = SetupLink.objects.filter(digest=digest_of(token))
    if User.objects.exists() or not link.exists():
        return _spent(request, setup=True)
    form = FirstRunForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "people/first_run.html", {"form": form})
    with transaction.atomic():
        if not link.delete()[0]:
            return _spent(request, setup=True)
        name, user = form.cleaned_data["jurisdiction"], form.save()
        jurisdiction = Jurisdiction.find(name) or Jurisdiction.create_named(name)
        login(request, user)
        roles.admit(user, jurisdiction, Role.REGULATOR)
    messages.success(request, f"You are the regulator of {jurisdiction}. Upload its dams, then invite people.")
    return redirect(jurisdiction)


@login_not_required
@require_http_methods(["GET", "HEAD", "POST"])
@sensitive_post_parameters()
@never_cache
def accept(request: HttpRequest, token: str) -> HttpResponse:
    """Only a POST uses the link up, since mail scanners open every link."""
    live = Invitation.objects.filter(digest=digest_of(token), expires__gt=timezone.now())
    if (invitation := live.first()) is None:
        return _spent(request)
    user = request.user if isinstance(request.user, User) else None
    with locked(invitation.jurisdiction_id):
        if not live.exists():
            return _spent(request)
        has_role = user is not None and user.memberships.filter(jurisdiction=invitation.jurisdiction).exists()
        form = NewAccountForm(request.POST if request.method == "POST" else None, initial={"email": invitation.email})
        if request.method == "POST" and not has_role and (user or form.is_valid()):
            if user is None:
                user = form.save()
                login(request, user)
            invitation.accept(user)
            messages.success(request, f"You have joined {invitation.jurisdiction} as {invitation.role}.")
            return redirect(invitation.jurisdiction)
    return render(request, "people/accept.html", {"invitation": invitation, "form": form, "has_role": has_role})


def _spent(request: HttpRequest, *, setup: bool = False) -> HttpResponse:
    return render(request, "people/spent.html", {"setup": setup}, status=404)
