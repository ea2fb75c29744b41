from django.urls import include, path
from django.views.generic import TemplateView

from planner.home import home

urlpatterns = [
    path("", home, name="home"),
    path("help/", TemplateView.as_view(template_name="help.html"), name="help"),
    path("", include("planner.teams.urls")),
    path("", include("planner.runs.urls")),
    path("wards/", include("planner.wards.urls")),
    path("nurse/", include("planner.wards.nurses.urls")),
    path("", include("planner.centres.urls")),
    path("boards/", include("planner.boards.urls")),
    path("", include("planner.links.urls")),
]

handler403 = "planner.site.errors.forbidden"
handler500 = "planner.site.errors.server_error"
