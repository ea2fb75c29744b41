"""Calendars to subscribe to, or to save."""

from collections.abc import Sequence
from datetime import UTC, date, datetime
from typing import NamedTuple

import icalendar
from django.http import HttpResponse

_REFRESH = "PT1H"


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
        event.add("dtstart", _in_utc(each.start))
        event.add("dtend", _in_utc(each.end))
        event.add("sequence", each.version)
        event.add("dtstamp", each.changed_at)
        if each.place:
            event.add("location", _printable(each.place))
        calendar.add_component(event)
    # A calendar has to hold something.
    if not events:
        calendar.add_component(icalendar.Timezone.from_tzid("UTC"))
    return bytes(calendar.to_ical())


def _in_utc(when: date) -> date:
    """No reader then depends on rules for a zone, which icalendar only approximates."""
    return when.astimezone(UTC) if isinstance(when, datetime) else when


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)
