from django.urls import path

from dam_portfolio.inventory import views

urlpatterns = [
    path("dams/new/", views.edit_dam, name="add-dam"),
    path("dams/archived/", views.archived_dams, name="archived-dams"),
    path("dams/<int:pk>/edit/", views.edit_dam, name="edit-dam"),
    path("dams/<int:pk>/archive/", views.archive_dam, name="archive-dam"),
    path("dams/<int:pk>/restore/", views.restore_dam, name="restore-dam"),
]
for kind in views.FORMS:
    urlpatterns += [
        path(f"dams/<int:pk>/{kind}s/new/", views.add_record, {"kind": kind}, name=f"add-{kind}"),
        path(f"{kind}s/<int:pk>/edit/", views.edit_record, {"kind": kind}, name=f"edit-{kind}"),
        path(f"{kind}s/<int:pk>/delete/", views.delete_record, {"kind": kind}, name=f"delete-{kind}"),
    ]
for kind in ("inspection", "alternative"):
    urlpatterns.append(path(f"{kind}s/<int:pk>/accept/", views.accept_record, {"kind": kind}, name=f"accept-{kind}"))
