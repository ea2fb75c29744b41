"""A tutor's published hours, week by week, with the reason wherever a day is not as usual."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from itertools import groupby
from typing import NamedTuple

from planner.centres.dated import Stint, published_hours
from planner.centres.models import DatedChange, Tutor, Version
from planner.centres.slots import in_order, joined, minutes_of, spans_in_words, when_of
from planner.site.calendars import Event
from planner.teams.models import Change
from solvers.core.values import WEEKDAYS
from solvers.tutoring.parts import DAYS


class Day(NamedTuple):
    day: date
    stints: list[Stint]
    notes: list[str]


class Week(NamedTuple):
    monday: date
    days: list[Day]

    @property
    def hours(self) -> float:
        return sum(stint.hours for day in self.days for stint in day.stints)


def weeks_of(tutor: Tutor) -> list[Week]:
    by_monday = groupby(_days(tutor), lambda each: each.day - timedelta(each.day.weekday()))
    return [Week(monday, list(days)) for monday, days in by_monday]


def events_of(tutor: Tutor) -> Iterator[Event]:
    term, version = tutor.term, tutor.term.versions.last()
    if version is None:
        return
    # An exception changes her hours without a new version, and calendars go by these two.
    exceptions = Change.objects.filter(unit=term.centre_id, subject=f"{term.subject}:exceptions")
    moments = [version.published_at, *exceptions.values_list("at", flat=True)]
    for day, stints in groupby(published_hours(tutor), lambda stint: stint.day):
        midnight = datetime.combine(day, time(), term.zone)
        for number, stint in enumerate(stints, 1):
            yield Event(
                f"tutor-{tutor.pk}-{day:%Y%m%d}-{number}",
                ", ".join(filter(None, ("Tutoring", str(term.centre), stint.note))),
                midnight + timedelta(minutes=stint.start),
                midnight + timedelta(minutes=stint.end),
                version.number + len(moments) - 1,
                max(moments),
            )


def usual_week(tutor: Tutor, version: Version) -> dict[str, str]:
    """Such as {"Monday": "09:00 to 11:00"}."""
    week = {}
    for day, slots in groupby(in_order(version.week.get(tutor.key, ())), lambda when: when.day):
        starts = (minutes_of(when.start) for when in slots)
        spans = joined((start, start + version.slot_minutes) for start in starts)
        week[WEEKDAYS[DAYS.index(day)]] = spans_in_words(spans)
    return week


def _days(tutor: Tutor) -> Iterator[Day]:
    """Those on which she works, or usually would."""
    term = tutor.term
    by_day = groupby(published_hours(tutor), lambda stint: stint.day)
    stints = {day: list(own) for day, own in by_day}
    changes = list(term.dated_changes.select_related("substitute"))
    usual_days = [
        (version.start, {when_of(key).day for key in version.week.get(tutor.key, ())})
        for version in term.versions.order_by("-number")
    ]
    last = min(term.end, tutor.last_day or term.end)
    for day in (term.start + timedelta(n) for n in range((last - term.start).days + 1)):
        usual = next((days for start, days in usual_days if start <= day), set())
        if day in stints or DAYS[day.weekday()] in usual:
            notes = (_note(each, tutor) for each in changes if each.first <= day <= each.last)
            yield Day(day, stints.get(day, []), list(filter(None, notes)))


def _note(change: DatedChange, tutor: Tutor) -> str:
    reason = f": {change.note}" if change.note else ""
    if change.kind == DatedChange.Kind.CLOSED:
        return f"Closed{reason}"
    times = spans_in_words(change.spans)
    if change.kind == DatedChange.Kind.SPECIAL_HOURS:
        return f"Open {times}{reason}"
    if change.absent_id != tutor.pk:
        return ""
    return f"{change.substitute} covers {times}" if change.substitute else f"Off {times}"
