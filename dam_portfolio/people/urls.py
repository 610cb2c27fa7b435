from django.urls import path

from dam_portfolio.people.views import members

urlpatterns = [path("people/", members.people, name="people")]
