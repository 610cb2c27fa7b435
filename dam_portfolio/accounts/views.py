from allauth.decorators import rate_limit
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest, JsonResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from dam_portfolio.accounts.forms import EmailForm
from dam_portfolio.accounts.mail import notify
from dam_portfolio.accounts.models import Jurisdiction, Units, User


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    jurisdictions = list(Jurisdiction.objects.filter(memberships__user_id=request.user.pk or 0).order_by("name"))
    if len(jurisdictions) == 1:
        return redirect(jurisdictions[0])
    return render(request, "accounts/home.html", {"jurisdictions": jurisdictions})


@require_POST
def set_units(request: HttpRequest) -> HttpResponse:
    if request.POST.get("units") not in Units.values:
        return HttpResponseBadRequest("Units must be “si” or “us”.")
    User.objects.filter(pk=request.user.pk or 0).update(units=request.POST["units"])
    back = request.POST.get("next", "")
    return redirect(back if back.startswith("/") and url_has_allowed_host_and_scheme(back, None) else "home")


@rate_limit(action="manage_email")  # type: ignore[untyped-decorator]
@require_http_methods(["GET", "HEAD", "POST"])
def set_email(request: HttpRequest) -> HttpResponse:
    user = User.objects.get(pk=request.user.pk or 0)
    form = EmailForm(user, request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "accounts/email.html", {"form": form, "by_mail": settings.MAIL_IS_SET_UP})
    if form.cleaned_data["email"] != user.email:
        notify([user], "Your email address was changed", f"The account {user} no longer uses this address.")
        User.objects.filter(pk=user.pk).update(email=form.cleaned_data["email"])
    messages.success(request, "Your email address is saved.")
    return redirect("account_email")


@login_not_required
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    try:
        Jurisdiction.objects.exists()
    except DatabaseError:
        return JsonResponse({"status": "database unavailable"}, status=503)
    return JsonResponse({"status": "ok"})
