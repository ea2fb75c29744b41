"""Published hours by date: the week in force, with the term's exceptions."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from datetime import date, timedelta
from itertools import groupby
from typing import NamedTuple

from planner.centres.models import DatedChange, Term, Tutor, Version
from planner.centres.slots import clock, joined, minutes_of, when_of
from solvers.tutoring.parts import DAYS

# By tutor's key, the minutes of a day that she works, each with its note.
_Day = dict[str, dict[int, str]]


class Stint(NamedTuple):
    """Unbroken hours on one date. `start` and `end` are minutes from midnight, by the clock."""

    day: date
    start: int
    end: int
    # Such as "For Ada Brennan". Empty for her usual hours.
    note: str = ""

    @property
    def hours(self) -> float:
        return (self.end - self.start) / 60

    @property
    def times(self) -> str:
        return f"{clock(self.start)} to {clock(self.end)}"


def published_hours(
    tutor: Tutor, first: date | None = None, last: date | None = None
) -> list[Stint]:
    """In order, over the whole term unless dates are given."""
    term = tutor.term
    return hours_by_tutor(term, [tutor], first or term.start, last or term.end)[tutor.key]


def hours_by_tutor(
    term: Term, tutors: Sequence[Tutor], first: date, last: date
) -> dict[str, list[Stint]]:
    weeks = [(version.start, _days_of(version)) for version in term.versions.order_by("-number")]
    changes = list(term.dated_changes.select_related("absent").order_by("pk"))
    stints: dict[str, list[Stint]] = {tutor.key: [] for tutor in tutors}
    first, last = max(first, term.start), min(last, term.end)
    for day in (first + timedelta(n) for n in range((last - first).days + 1)):
        week = next((days for start, days in weeks if start <= day), None)
        if week is None:
            continue
        usual = week[DAYS[day.weekday()]]
        todays = [change for change in changes if change.first <= day <= change.last]
        changed = _changed(usual, todays)
        for tutor in tutors:
            if tutor.last_day is None or day <= tutor.last_day:
                plain = (Stint(day, *span) for span in usual.get(tutor.key, ()))
                own = changed.get(tutor.key)
                stints[tutor.key] += plain if own is None else _stints(day, own)
    return stints


def _days_of(version: Version) -> dict[str, dict[str, list[tuple[int, int]]]]:
    """By day of the week, then tutor's key."""
    days: dict[str, dict[str, list[tuple[int, int]]]] = defaultdict(dict)
    for tutor, keys in version.week.items():
        for day, slots in groupby(map(when_of, keys), lambda when: when.day):
            starts = (minutes_of(when.start) for when in slots)
            days[day][tutor] = joined((start, start + version.slot_minutes) for start in starts)
    return days


def minutes_within(spans: Sequence[Sequence[int]]) -> set[int]:
    return {minute for start, end in spans for minute in range(start, end)}


def _changed(usual: dict[str, list[tuple[int, int]]], changes: list[DatedChange]) -> _Day:
    """The day of each tutor whom the changes concern."""
    day: _Day = {}

    def own(tutor: object) -> dict[int, str]:
        if (key := str(tutor)) not in day:
            day[key] = dict.fromkeys(minutes_within(usual.get(key, ())), "")
        return day[key]

    for change in changes:
        if change.kind == DatedChange.Kind.SUBSTITUTION:
            _substitute(change, own)
    # A closed day has no spans, so it keeps nothing.
    for change in changes:
        if change.kind != DatedChange.Kind.SUBSTITUTION:
            is_open = minutes_within(change.spans)
            for key in {*usual, *day}:
                day[key] = {minute: note for minute, note in own(key).items() if minute in is_open}
    return day


def _substitute(change: DatedChange, day_of: Callable[[object], dict[int, str]]) -> None:
    minutes, note = minutes_within(change.spans), change.note or "Extra hours"
    if change.absent:
        minutes &= day_of(change.absent_id).keys()
        note = f"For {change.absent.name}"
        for minute in minutes:
            del day_of(change.absent_id)[minute]
    if change.substitute_id:
        for minute in minutes:
            day_of(change.substitute_id).setdefault(minute, note)


def _stints(day: date, minutes: dict[int, str]) -> Iterator[Stint]:
    for note, run in groupby(sorted(minutes), minutes.__getitem__):
        for start, end in joined((minute, minute + 1) for minute in run):
            yield Stint(day, start, end, note)
