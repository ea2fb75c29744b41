"""What is published, as a nurse sees it."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from itertools import groupby

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.http import require_safe

from planner.site.calendars import Event, calendar_response
from planner.teams.links import public_link
from planner.teams.private import private_feed
from planner.wards.models import NurseLink
from planner.wards.nurses.views.frame import LINKS, done, nurses_own, own_page, today_of
from planner.wards.publishing.duties import duties_of
from planner.wards.publishing.published import Published, latest_versions
from planner.wards.stretches import read_stretch
from planner.wards.tableau import Tile, tableau_of
from solvers.ward.formats.colours import ABSENT, colours_of

_MOST_ANNOUNCEMENTS = 30
_FEED_REACHES_BACK = timedelta(days=366)


@nurses_own
@require_safe
def shifts(request: HttpRequest, link: NurseLink) -> HttpResponse:
    today = today_of(link)
    monday, days = today - timedelta(today.weekday()), []
    versions = list(_published_since(link, monday))
    for published in versions:
        colours = colours_of(published.setup.shifts)
        for day, duty in duties_of(published, link.person.name).items():
            tile = Tile(duty.shift.code, colours.get(duty.shift.code, ABSENT), duty.title)
            days += [(duty, tile)] if day >= monday else []
    weeks = groupby(days, lambda each: each[0].day - timedelta(each[0].day.weekday()))
    collecting = [period for period in link.ward.periods.all() if period.is_collecting]
    return own_page(
        request,
        link,
        "shifts",
        weeks=[(first, list(own)) for first, own in weeks],
        periods=[published.period for published in versions],
        collecting=collecting,
        feed=public_link(request, link.feed_path("nurses:feed")),
    )


@nurses_own
@require_safe
def ward(request: HttpRequest, link: NurseLink) -> HttpResponse:
    periods = list(link.ward.periods.light().exclude(published=0))
    if not periods:
        return own_page(request, link, "ward")
    day = today_of(link)
    with suppress(ValueError):
        day = date.fromisoformat(request.GET.get("week", ""))
    day = max(periods[0].start, min(day, periods[-1].end))
    monday = day - timedelta(day.weekday())
    sunday = monday + timedelta(6)
    reading = read_stretch(link.ward_id, monday, sunday, published=True)
    return own_page(
        request,
        link,
        "ward",
        monday=monday,
        tableau=reading and tableau_of(reading.stretch, reasons_of=[link.person.name]),
        earlier=monday > periods[0].start and monday - timedelta(7),
        later=sunday < periods[-1].end and monday + timedelta(7),
    )


@nurses_own
def changes(request: HttpRequest, link: NurseLink) -> HttpResponse:
    own = link.person.announcements
    unseen = own.filter(acknowledged_at=None)
    if request.method == "POST":
        # Only those that were on her screen.
        shown = [pk for pk in unseen.values_list("pk", flat=True) if str(pk) in request.POST]
        unseen.filter(pk__in=shown).update(acknowledged_at=timezone.now())
        return done(link, "changes")
    newest = own.select_related("version__period").order_by("-pk")
    newest = newest.defer("version__setup", "version__roster")
    return own_page(
        request,
        link,
        "changes",
        new=newest.filter(acknowledged_at=None),
        old=newest.exclude(acknowledged_at=None)[:_MOST_ANNOUNCEMENTS],
    )


@private_feed(LINKS)
def feed(request: HttpRequest, link: NurseLink) -> HttpResponse:
    events = [
        Event(
            f"nurse-{link.person_id}-{day:%Y%m%d}",
            f"{duty.title}, {link.ward}",
            *duty.times or (day, day + timedelta(1)),
            published.version.number,
            published.version.published_at,
        )
        for published in _published_since(link, today_of(link) - _FEED_REACHES_BACK)
        for day, duty in duties_of(published, link.person.name).items()
    ]
    return calendar_response(str(link.ward), events)


def _published_since(link: NurseLink, first: date) -> Iterator[Published]:
    periods = [period.pk for period in link.ward.periods.light() if period.end >= first]
    return map(Published, latest_versions(link.ward_id).filter(period__in=periods))
