from django.urls import include, path

app_name = "centres"

urlpatterns = [
    path("", include("planner.centres.answers.urls")),
]
