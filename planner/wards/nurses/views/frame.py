"""What a nurse's pages share."""

from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from planner.teams.private import private_page
from planner.wards.models import NurseLink, Swap
from planner.wards.models.nurses import State
from planner.wards.nurses.market import market_of
from planner.wards.nurses.swaps import offers_to, open_swaps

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
    offers = _offers(link)
    context = {
        "link": link,
        "tab": name,
        "tabs": _TABS.items(),
        "today": today_of(link),
        "unseen": link.person.announcements.filter(acknowledged_at=None).count(),
        "offers": offers,
        "is_proposed": any(swap.taker for swap in offers),
        "is_done": "done" in request.GET,
    } | context
    with timezone.override(link.ward.zone):
        return render(request, f"wards/nurses/{name}.html", context)


def done(link: NurseLink, name: str, **query: Any) -> HttpResponse:
    """These pages set no cookie, so the address carries the news."""
    return redirect(reverse(f"nurses:{name}", args=[link.token], query=query | {"done": 1}))


def _offers(link: NurseLink) -> list[Swap]:
    """Judging takes a whole roster, so only periods with something on offer are read."""
    offered = open_swaps(link.ward_id).filter(state=State.OFFERED, day__gte=today_of(link))
    markets = map(market_of, link.ward.periods.filter(pk__in=offered.values("period")))
    return [swap for market in filter(None, markets) for swap in offers_to(market, link.person)]
