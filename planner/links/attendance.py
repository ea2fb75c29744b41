"""A laboratory's attendance, from a ward's published roster."""

from collections import defaultdict
from datetime import date, time, timedelta
from typing import NamedTuple

from django.db import transaction

from planner.boards.models import Plan
from planner.boards.sheets.table import TableSheet
from planner.teams.models import Member, Unit
from planner.wards.publishing.duties import Duty, duties_of
from planner.wards.publishing.published import Published, latest_versions
from solvers.core import InputError
from solvers.core.values import WEEKDAYS
from solvers.core.wording import long_date

_PRESENCE = {(1, 1): "all day", (1, 0): "morning", (0, 1): "afternoon", (0, 0): "away"}


class Week(NamedTuple):
    monday: date
    # Whoever is on a shift at that time is there for the half-day.
    morning: time
    afternoon: time


class Taken(NamedTuple):
    people: int
    newcomers: list[str]
    unpublished: list[str]


@transaction.atomic
def take_attendance(member: Member, plan: Plan, ward: Unit, week: Week) -> Taken:
    """People who are not on the ward, and days that are not published, are left as they are."""
    presence = _presence(ward, week)
    if not presence:
        raise InputError(f"{ward} has published nothing for the week of {long_date(week.monday)}")
    summary = f"Took the attendance from {ward}"
    named: dict[str, dict[str, str]] = {name: {} for name in presence}
    newcomers = TableSheet(member, plan, "people").merge(named, summary)
    TableSheet(member, plan, "attendance").merge(presence, summary)
    options = TableSheet(member, plan, "options")
    options.lock()
    options.replace([next(iter(options.rows), {}) | {"week_of": str(week.monday)}], summary)
    days = {day for cells in presence.values() for day in cells}
    return Taken(len(presence), newcomers, [day for day in WEEKDAYS if day.lower() not in days])


def _presence(ward: Unit, week: Week) -> dict[str, dict[str, str]]:
    days = {week.monday + timedelta(number): day.lower() for number, day in enumerate(WEEKDAYS)}
    versions = latest_versions(ward.pk).filter(period__start__lte=max(days))
    presence: dict[str, dict[str, str]] = defaultdict(dict)
    published = set()
    for version in versions.defer("setup", "roster"):
        if covered := [day for day in days if version.period.start <= day <= version.period.end]:
            roster = Published(version)
            published.update(covered)
            for name in roster.keys:
                duties = duties_of(roster, name)
                presence[name] |= {days[day]: _half_days(duties.get(day), week) for day in covered}
    away = {days[day]: "away" for day in sorted(published)}
    return {name: away | cells for name, cells in presence.items()}


def _half_days(duty: Duty | None, week: Week) -> str:
    if duty is None or duty.shift.kind != "shift":
        return "away"
    if duty.times is None:
        return "all day"
    start, end = duty.times
    moments = (start.replace(hour=at.hour, minute=at.minute) for at in week[1:])
    morning, afternoon = (start <= moment < end for moment in moments)
    return _PRESENCE[morning, afternoon]
