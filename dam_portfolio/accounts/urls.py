from allauth.account import views as allauth
from django.urls import include, path

from dam_portfolio.accounts import resets, views

urlpatterns = [
    path("login/", allauth.login, name="account_login"),
    path("logout/", allauth.logout, name="account_logout"),
    path("inactive/", allauth.account_inactive, name="account_inactive"),
    path("reauthenticate/", allauth.reauthenticate, name="account_reauthenticate"),
    path("password/change/", allauth.password_change, name="account_change_password"),
    path("password/set/", allauth.password_set, name="account_set_password"),
    path("password/reset/", resets.ask, name="account_reset_password"),
    path("password/reset/<uidb64>/<token>/", resets.ChoosePassword.as_view(), name="choose-password"),
    path("email/", views.set_email, name="account_email"),
    path("2fa/", include("allauth.mfa.urls")),
    path("units/", views.set_units, name="set-units"),
]
