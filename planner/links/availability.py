"""Students' availability, from the exports of forms and polls that tutors' answers come in."""

from contextlib import suppress
from typing import NamedTuple

from django.db import transaction

from planner.boards.models import Plan
from planner.boards.sheets.table import TableSheet
from planner.teams.models import Member
from solvers.core import InputError
from solvers.core.sources import Source
from solvers.core.tabled.rows import written
from solvers.core.tabled.tables import Cells, Texts
from solvers.core.values import WEEKDAYS, read_clock, read_weekday, tidied
from solvers.sectioning import Problem
from solvers.sectioning.week import WEST_POINT
from solvers.tutoring.formats.availability import Replies, read_replies
from solvers.tutoring.parts import DAYS, When

_COLUMNS = {"best": "yes", "fine": "", "if_need_be": "maybe"}


class Taken(NamedTuple):
    students: int
    newcomers: list[str]
    # The periods that the export says nothing of.
    unasked: list[str]
    doubts: tuple[str, ...]


@transaction.atomic
def take_availability(
    member: Member, plan: Plan, source: Source, minutes: int, ticks: str
) -> Taken:
    """`minutes` is the length of a period. Students who did not answer are left as they are."""
    replies = read_replies(source, ticks)
    if replies is None:
        raise InputError("this is not the export of a form or a poll", source.name)
    summary, times = f"Took the availability from {source.name}", TableSheet(member, plan, "times")
    times.lock()
    if _has_no_times_of_its_own(times.plan.tables):
        times.replace(_periods_asked(replies, minutes), summary)
    periods, rows, asked = _periods(times.rows), {}, set[When]()
    for reply in replies.people:
        answers = replies.on_slots(reply, periods.values(), minutes)
        asked.update(answers)
        rows[reply.name] = {
            column: written(tuple(n for n, when in periods.items() if answers.get(when) == answer))
            for column, answer in _COLUMNS.items()
        }
    if not asked:
        cause = f"it asks about none of the weekdays and starts under Times for {minutes} minutes"
        raise InputError(cause, source.name)
    newcomers = TableSheet(member, plan, "students").merge({name: {} for name in rows}, summary)
    TableSheet(member, plan, "availability").merge(rows, summary)
    names = (tidied(cells.get("time", "")) for cells in times.rows if "periods" not in cells)
    unasked = [name for name in names if name and periods.get(name) not in asked]
    return Taken(len(rows), newcomers, unasked, replies.doubts)


def _has_no_times_of_its_own(tables: Texts) -> bool:
    """Whether they are those that the board came with, and no other table uses them."""
    uses = (
        column.name in cells
        for name, layout in Problem.layouts().items()
        for column in layout.columns.values()
        if name != "times" and column.refers and column.refers.table == "times"
        for cells in tables.get(name, ())
    )
    return tables.get("times", []) in ([], [each.texts() for each in WEST_POINT]) and not any(uses)


def _periods(rows: Cells) -> dict[str, When]:
    """Those with a weekday and a start."""
    periods = {}
    for cells in rows:
        with suppress(KeyError, ValueError):
            day = DAYS[WEEKDAYS.index(read_weekday(cells["day"]))]
            periods[tidied(cells["time"])] = When(day, read_clock(cells["start"]))
    return periods


def _periods_asked(replies: Replies, minutes: int) -> Cells:
    """As many as fit into the times that were asked about."""
    asked, rows, free_from = {m for span in replies.spans for m in span.minutes}, [], 0
    for minute in sorted(asked):
        if minute >= free_from and asked.issuperset(range(minute, minute + minutes)):
            day, since_midnight = divmod(minute, 24 * 60)
            start, free_from = "{:02}:{:02}".format(*divmod(since_midnight, 60)), minute + minutes
            rows.append(
                {"time": f"{DAYS[day % 7]} {start}", "day": WEEKDAYS[day % 7], "start": start}
            )
    return rows
