"""What a nurse's pages share."""

from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from planner.teams.private import private_page
from planner.wards.models import NurseLink
from planner.wards.models.nurses import State
from planner.wards.nurses.swaps import open_swaps

LINKS = NurseLink.objects.select_related("person", "ward__unit")
nurses_own = private_page(LINKS)

_TABS = {
    "shifts": "My shifts",
    "ward": "Ward",
    "requests": "Requests",
    "leave": "Leave",
    "swaps": "Swaps",
    "changes": "Changes",
}


def today_of(link: NurseLink) -> date:
    return timezone.localdate(timezone=link.ward.zone)


def own_page(request: HttpRequest, link: NurseLink, name: str, **context: Any) -> HttpResponse:
    context = {
        "link": link,
        "tab": name,
        "tabs": _TABS.items(),
        "today": today_of(link),
        "unseen": link.person.announcements.filter(acknowledged_at=None).count(),
        "proposed": open_swaps(link.person.unit_id)
        .filter(state=State.OFFERED, taker=link.person, day__gte=today_of(link))
        .count(),
        "is_done": "done" in request.GET,
    } | context
    with timezone.override(link.ward.zone):
        return render(request, f"wards/nurses/{name}.html", context)


def done(link: NurseLink, name: str, **query: Any) -> HttpResponse:
    """These pages set no cookie, so the address carries the news."""
    return redirect(reverse(f"nurses:{name}", args=[link.token], query=query | {"done": 1}))
