from datetime import timedelta

import pytest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone

from planner.runs.models import Run, Worker
from planner.runs.progress import Progress
from planner.runs.templatetags.runs import chart_path
from planner.runs.upkeep import do_round


@pytest.mark.parametrize(
    ("who", "watching", "stopping"),
    [("owner", 200, 200), ("planner", 200, 200), ("viewer", 200, 403), ("outsider", 404, 404)],
)
def test_who_may_watch_and_stop(request, queue, client_for, who, watching, stopping):
    run = queue()
    client = client_for(request.getfixturevalue(who))
    assert client.get(reverse("runs:progress", args=[run.pk])).status_code == watching
    assert client.post(reverse("runs:stop", args=[run.pk])).status_code == stopping
    assert Run.objects.get().stop_requested == (stopping == 200)


def test_the_card_says_what_it_waits_for(queue, client_for, owner):
    client, url = client_for(owner), reverse("runs:progress", args=[queue().pk])
    assert "none is running" in client.get(url).text
    do_round("worker")
    assert "Waiting for a free worker" in client.get(url).text
    Run.objects.update(state="running")
    assert "compiling" in client.get(url).text
    Run.objects.update(state="done")
    assert client.get(url)["HX-Refresh"] == "true"


def test_the_card_offers_stop_to_planners_and_shows_a_failure(queue, planner, viewer):
    def card(user):
        context = {"run": Run.objects.get(), "member": user.memberships.get()}
        return render_to_string("runs/progress.html", context)

    queue()
    assert "Stop and keep this" in card(planner)
    assert "Stop and keep this" not in card(viewer)
    Run.objects.update(state="failed", error="It went wrong.")
    assert "It went wrong." in card(viewer)


def test_the_chart_steps_down_as_time_passes():
    # Three and one above the lowest score: log 4 is the full height, and log 2 half of it.
    progress = Progress(elapsed=8, points=((1, 13), (2, 11), (5, 10)))
    assert chart_path(progress, seconds=10) == "M0 0.0H40.0V20.0H100.0V40.0H160.0"
    assert chart_path(Progress(elapsed=5, points=((1, 0),)), seconds=10) == "M0 20.0H100.0"


def test_health_needs_a_worker_with_a_recent_heartbeat(db, client):
    assert client.get("/healthz").status_code == 503
    do_round("worker")
    assert client.get("/healthz").status_code == 200
    Worker.objects.update(heartbeat=timezone.now() - timedelta(minutes=5))
    assert client.get("/healthz").status_code == 503
