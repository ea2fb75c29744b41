"""The progress card, on a page that holds nothing else."""

import pytest
from django.http import HttpResponse
from django.template import engines
from django.urls import include, path
from playwright.sync_api import expect

from planner.runs import transitions
from planner.runs.models import Run
from planner.runs.progress import Progress
from planner.runs.upkeep import do_round
from solvers.core import Headline
from tests.browser.steps import sign_in_at

PAGE = """{% extends "base.html" %}
{% block heading %}<h1>{{ run.state }}</h1>{% endblock %}
{% block content %}{% include "runs/progress.html" %}{% endblock %}"""


def card(request):
    context = {"run": Run.objects.get(), "member": request.user.memberships.get()}
    return HttpResponse(engines["django"].from_string(PAGE).render(context, request))


urlpatterns = [path("card/", card), path("", include("planner.urls"))]
pytestmark = pytest.mark.urls(__name__)


@pytest.fixture
def run(live_server, unit, owner, page):
    Run.objects.create(unit=unit, subject="test", kind="ward", seconds=30, problem={})
    run = transitions.claim_next()
    do_round("worker")
    sign_in_at(page, live_server.url, owner.email)
    page.goto(f"{live_server.url}/card/")
    return run


def test_the_card_follows_a_run_and_keeps_the_focus(run, page, check_accessibility):
    stop = page.get_by_role("button", name="Stop and keep this")
    stop.focus()
    progress = Progress(
        elapsed=12,
        preparing=False,
        objective=600,
        headlines=(Headline("2", "open shifts", alarming=True),),
        points=((0.3, 4000), (2, 900), (5, 640), (9, 600)),
    )
    transitions.beat(run, progress)
    expect(page.get_by_text("2 open shifts")).to_be_visible()
    expect(page.get_by_role("img", name="The score went from 4000 to 600")).to_be_visible()
    expect(stop).to_be_focused()
    check_accessibility(page)

    page.keyboard.press("Enter")
    expect(page.get_by_text("Stopping, and keeping")).to_be_visible()
    transitions.end(transitions.held(run))
    expect(page.get_by_role("heading", name="done")).to_be_visible()


def test_an_ended_session_leads_to_the_whole_sign_in_page(run, page, browser_errors):
    page.context.clear_cookies()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    assert page.url.endswith("/sign-in/?next=/card/")
    assert all("401" in error for error in browser_errors)
    browser_errors.clear()


def test_a_lost_connection_is_shown_until_it_is_back(run, page, browser_errors):
    notice = page.get_by_text("The planner cannot be reached")
    page.context.set_offline(True)
    expect(notice).to_be_visible()
    page.context.set_offline(False)
    expect(notice).to_be_hidden()
    browser_errors.clear()
