"""Freezing the draft as a numbered version, and what differs between two weeks."""

from collections.abc import Iterable
from datetime import date
from itertools import groupby
from typing import NamedTuple

from planner.centres.models import Version
from planner.centres.plan import Plan
from planner.centres.slots import DAY_MINUTES, joined, spans_in_words, when_of
from planner.centres.storage import log_change
from planner.teams.models import User
from solvers.core.wording import long_date
from solvers.tutoring.parts import DAYS

Week = dict[str, list[str]]


class Difference(NamedTuple):
    """A tutor's new and lost hours, in words."""

    name: str
    gains: str
    loses: str


def differences(plan: Plan, before: Week, after: Week, minutes_before: int) -> list[Difference]:
    """`after` has slots of the term's present length."""
    found = []
    for tutor in plan.everyone:
        old = _half_hours(before.get(tutor.key, ()), minutes_before)
        new = _half_hours(after.get(tutor.key, ()), plan.term.slot_minutes)
        if old != new:
            found.append(Difference(tutor.name, _in_words(new - old), _in_words(old - new)))
    return found


def unpublished(plan: Plan) -> list[Difference]:
    if (last := plan.published) is None:
        return differences(plan, {}, plan.week, plan.term.slot_minutes)
    return differences(plan, last.week, plan.week, last.slot_minutes)


def publish(plan: Plan, author: User, start: date) -> Version:
    """For a caller that holds the term's lock."""
    term = plan.term
    version = term.versions.create(
        number=plan.published.number + 1 if plan.published else 1,
        start=start,
        published_by=author,
        slot_minutes=term.slot_minutes,
        demand=term.demand,
        week=plan.week,
    )
    summary = f"Published version {version.number}, in force from {long_date(start)}"
    log_change(term, author, "publishing", summary)
    return version


def _half_hours(slots: Iterable[str], slot_minutes: int) -> set[int]:
    return {when_of(slot).minute + half for slot in slots for half in range(0, slot_minutes, 30)}


def _in_words(halves: set[int]) -> str:
    days = []
    for day, starts in groupby(sorted(halves), lambda minute: minute // DAY_MINUTES):
        spans = joined((start % DAY_MINUTES, start % DAY_MINUTES + 30) for start in starts)
        days.append(f"{DAYS[day]} {spans_in_words(spans)}")
    return "; ".join(days)
