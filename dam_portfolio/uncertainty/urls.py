from django.urls import path

from dam_portfolio.uncertainty.views import dam, lists

urlpatterns = [
    path("uncertainty/", lists.of_the_list, name="uncertainty"),
    path("uncertainty/progress/", lists.progress, name="sampling-progress"),
    path("uncertainty/export.csv", lists.export, name="uncertainty-csv"),
    path("uncertainty/study-next/", lists.study_next, name="study-next"),
    path("dams/<int:pk>/uncertainty/", dam.of_a_dam, name="dam-uncertainty"),
    path("dams/<int:pk>/charts/fn/bands/", dam.fn_bands, name="dam-fn-bands"),
]
