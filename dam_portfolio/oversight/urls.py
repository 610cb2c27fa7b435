from django.urls import path

from dam_portfolio.assessments.views.priority import priority_list

urlpatterns = [path("review/", priority_list, name="review-queue")]
