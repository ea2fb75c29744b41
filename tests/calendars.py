"""Reads a feed with a parser that shares no code with its writer."""

from datetime import datetime, timedelta

import vobject


def events_in(response):
    """By id: the title, start and end, in UTC."""
    assert response["Content-Type"] == "text/calendar; charset=utf-8"

    def in_utc(line):
        if not isinstance(line.value, datetime):
            return str(line.value)
        assert line.value.utcoffset() == timedelta()
        return f"{line.value:%Y-%m-%d %H:%M}"

    calendar = vobject.readOne(response.text)
    assert list(calendar.components())
    events = calendar.contents.get("vevent", [])
    found = {e.uid.value: (e.summary.value, in_utc(e.dtstart), in_utc(e.dtend)) for e in events}
    assert len(found) == len(events)
    return found
