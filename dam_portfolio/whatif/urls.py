from django.urls import path

from dam_portfolio.whatif import views

urlpatterns = [path("dams/<int:pk>/what-if/", views.what_if, name="what-if")]
