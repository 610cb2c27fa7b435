from django.urls import path

from dam_portfolio.maps import views

urlpatterns = [path("charts/map/", views.map_chart, name="map-chart")]
