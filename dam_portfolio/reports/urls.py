from django.urls import path

from dam_portfolio.reports import views

urlpatterns = [
    *(
        path(f"export.{kind}", views.export, {"extension": kind}, name=f"export-{kind}")
        for kind in ("csv", *views.FORMATS)
    ),
    path("dams/<int:pk>/fact-sheet.pdf", views.dam_fact_sheet, name="fact-sheet"),
]
