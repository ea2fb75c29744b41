from django.urls import URLPattern, URLResolver, path

from planner.links import views

app_name = "links"

_PLAN = "boards/<int:board_id>/plans/<int:plan_id>/"

urlpatterns: list[URLPattern | URLResolver] = [
    path(f"{_PLAN}to-ward/", views.design, name="design"),
    path(f"{_PLAN}from-roster/", views.attendance, name="attendance"),
]
