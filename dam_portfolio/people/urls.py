from django.urls import include, path

from dam_portfolio.people.views import dams, invitations, joining, members

_for_regulators = [
    path("", members.people, name="people"),
    path("settings/", members.save_settings, name="jurisdiction-settings"),
    path("<int:number>/", members.edit, name="person"),
    path("<int:number>/dams/", dams.of_member, name="person-dams"),
    path("<int:number>/remove/", members.remove, name="remove-person"),
    path("<int:number>/reset-link/", members.reset_link, name="reset-link"),
    path("invitations/new/", invitations.invite, name="invite"),
    path("invitations/<int:number>/dams/", dams.of_invitation, name="invitation-dams"),
    path("invitations/<int:number>/renew/", invitations.renew, name="renew-invitation"),
    path("invitations/<int:number>/withdraw/", invitations.withdraw, name="withdraw-invitation"),
]
urlpatterns = [
    path("j/<slug:jurisdiction>/people/", include(_for_regulators)),
    path("accounts/setup/<token>/", joining.first_run, name="first-run"),
    path("accounts/invitation/<token>/", joining.accept, name="accept-invitation"),
]
