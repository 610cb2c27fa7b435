from django.urls import path

from dam_portfolio.imports import views

urlpatterns = [path("upload/", views.upload, name="upload")]
