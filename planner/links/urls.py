from django.urls import URLPattern, URLResolver, path

from planner.links import views
from planner.links.transport import board_views, ward_views

app_name = "links"

_PLAN = "boards/<int:board_id>/plans/<int:plan_id>/"

urlpatterns: list[URLPattern | URLResolver] = [
    path(f"{_PLAN}to-ward/", views.design, name="design"),
    path(f"{_PLAN}from-roster/", views.attendance, name="attendance"),
    path(f"{_PLAN}from-form/", views.availability, name="availability"),
    path(f"{_PLAN}wards/", board_views.wards, name="wards"),
    path(f"{_PLAN}wards/progress/", board_views.progress, name="progress"),
    path(f"{_PLAN}wards/invite/", board_views.invite, name="invite"),
    path(f"{_PLAN}wards/negotiate/", board_views.negotiate, name="negotiate"),
    path(f"{_PLAN}wards/stop/", board_views.stop, name="stop"),
    path(f"{_PLAN}wards/<int:ward_id>/remove/", board_views.remove, name="remove"),
    # Whatever follows /join/ is kept out of the log.
    path("join/transport/<slug:token>/", ward_views.join, name="join"),
    path("wards/<int:ward_id>/transport/", ward_views.homes, name="homes"),
    path("wards/<int:ward_id>/transport/leave/", ward_views.leave, name="leave"),
]
