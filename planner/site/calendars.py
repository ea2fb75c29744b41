"""Calendars to subscribe to, or to save."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from typing import NamedTuple

import icalendar
from django.http import HttpResponse

_REFRESH = "PT1H"
# A time zone's rules have to begin before its first event, whichever season that is in.
_YEAR = timedelta(days=366)


class Event(NamedTuple):
    # The same in every version, so that a changed shift moves rather than doubles.
    identity: str
    title: str
    # Dates for a whole day, or else times with their zone.
    start: date
    end: date
    version: int
    changed_at: datetime
    place: str = ""


def calendar_response(title: str, events: Sequence[Event]) -> HttpResponse:
    return HttpResponse(calendar_bytes(title, events), content_type="text/calendar; charset=utf-8")


def calendar_bytes(title: str, events: Sequence[Event]) -> bytes:
    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//Shiftwright//Roster//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", icalendar.vText(_printable(title)))
    calendar.add("x-published-ttl", _REFRESH)
    for each in events:
        event = icalendar.Event()
        event.add("uid", f"{each.identity}@shiftwright")
        event.add("summary", _printable(each.title))
        event.add("dtstart", each.start)
        event.add("dtend", each.end)
        event.add("sequence", each.version)
        event.add("dtstamp", each.changed_at)
        if each.place:
            event.add("location", _printable(each.place))
        calendar.add_component(event)
    if days := [each.start.date() for each in events if isinstance(each.start, datetime)]:
        calendar.add_missing_timezones(min(days) - _YEAR, max(days) + _YEAR)
        calendar.subcomponents.sort(key=lambda component: component.name != "VTIMEZONE")
    return bytes(calendar.to_ical())


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)
