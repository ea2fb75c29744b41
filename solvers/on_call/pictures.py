"""The call schedule for the wall, each doctor's nights, and how the work is shared."""

from collections.abc import Iterator, Mapping
from typing import Any

from solvers.core.tabled.pictures import Entry, Gallery, Matrix, Picture, Timetable
from solvers.core.values import WEEKDAYS
from solvers.core.wording import date_range, number
from solvers.on_call.parts import DUTIES, POSTS, Doctor, Night, Schedule
from solvers.on_call.problem import Problem
from solvers.on_call.shares import Span, fair_shares
from solvers.on_call.workloads import Workload, workloads

_POSTS = {post.column: post for post in POSTS}
_NIGHTS_ON_A_PAGE = 35


def pictures(problem: Problem, schedule: Schedule, account: Mapping[str, Any]) -> Iterator[Picture]:
    loads = workloads(problem, schedule)
    crews = [_crew(problem, row) for row in schedule.nights]
    yield _calendar(problem, "Call schedule", crews, "* marks a student.")
    for first in range(0, len(problem.dates), _NIGHTS_ON_A_PAGE):
        yield _nights_by_doctor(problem, loads, first)
    yield _totals(problem, loads)
    yield Gallery(
        "One doctor's calendar", list(loads), lambda name: _own_calendar(problem, name, loads[name])
    )


def _calendar(problem: Problem, title: str, cards: list[list[Entry]], key: str = "") -> Timetable:
    """Weeks by weekdays, with the given cards under each date."""
    holidays = {each.day: each.name or "Holiday" for each in problem.holidays}
    offset = problem.dates[0].weekday()
    entries = {
        divmod(offset + days, 7): [Entry(f"{night.day} {night:%b}", holidays.get(night, "")), *own]
        for days, (night, own) in enumerate(zip(problem.dates, cards, strict=True))
    }
    weeks = [f"Week {week + 1}" for week in range(max(entries)[0] + 1)]
    caption = f"{date_range(problem.dates[0], problem.dates[-1])}. {key}".strip()
    return Timetable(title, weeks, WEEKDAYS, entries, shaded_columns=(4, 5, 6), caption=caption)


def _crew(problem: Problem, row: Night) -> list[Entry]:
    cards = [Entry(row.senior, tone="Senior") if row.senior else Entry("No senior", alarming=True)]
    if row.float_senior:
        cards.append(Entry(f"Float: {row.float_senior}", tone="Senior"))
    for team in ("A", "B"):
        junior, student = (getattr(row, POSTS[post].column) for post in DUTIES[team])
        names = ", ".join(filter(None, [junior, student and f"{student}*"]))
        is_missed = not names and problem.options.empty_team_cost is None
        cards.append(Entry(f"{team}: {names or 'nobody'}", tone=f"Team {team}", alarming=is_missed))
    return cards


def _own_calendar(problem: Problem, name: str, load: Workload) -> Timetable:
    cards = {night: [Entry("Away")] for night in problem.away[name]}
    for night, place in load.calls.items():
        cards[night] = [Entry("On call", _POSTS[place.column].title, "On call", night in cards)]
    return _calendar(problem, name, [cards.get(night, []) for night in problem.dates])


def _tone(doctor: Doctor) -> str:
    return "Senior" if doctor.rank == "senior" else f"Team {doctor.team}"


def _nights_by_doctor(problem: Problem, loads: dict[str, Workload], first: int) -> Matrix:
    dates = problem.dates[first : first + _NIGHTS_ON_A_PAGE]
    entries = {}
    for row, doctor in enumerate(problem.doctors):
        for column, night in enumerate(dates):
            is_away = night in problem.away[doctor.doctor]
            if place := loads[doctor.doctor].calls.get(night):
                code = "F" if place.column == "float_senior" else "C"
                entries[row, column] = Entry(code, tone=_tone(doctor), alarming=is_away)
            elif is_away:
                entries[row, column] = Entry("v")
    weekend_nights = {night for weekend in problem.weekends for night in weekend.nights}
    return Matrix(
        f"Each doctor's nights, {date_range(dates[0], dates[-1])}",
        list(loads),
        [f"{WEEKDAYS[night.weekday()][:2]} {night.day}" for night in dates],
        entries,
        "Doctor",
        shaded_columns=[column for column, night in enumerate(dates) if night in weekend_nights],
        caption="C is a call, F a call as float senior and v a day of vacation.",
    )


def _totals(problem: Problem, loads: dict[str, Workload]) -> Matrix:
    shares, entries = fair_shares(problem), dict[tuple[int, int], Entry]()
    for row, doctor in enumerate(problem.doctors):
        name = doctor.doctor
        load, limit, fair = loads[name], problem.limits[name], shares[name].weekends
        cells = (
            Entry(f"{doctor.rank.capitalize()} {doctor.team or ''}".strip(), tone=_tone(doctor)),
            Entry(str(len(problem.away[name]))),
            Entry(str(len(load.calls)), alarming=len(load.calls) > limit),
            Entry(str(limit)),
            Entry(str(load.weekends), alarming=not fair.least <= load.weekends <= fair.most),
            Entry(_span(fair)),
            Entry(str(len(load.saturdays))),
            Entry(number(doctor.extra_weekends)),
        )
        entries |= {(row, column): cell for column, cell in enumerate(cells)}
    columns = "Rank", "Days away", "Calls", "Limit", "Weekends", "Share", "Saturdays", "Ahead"
    caption = (
        f"A long weekend counts as {problem.options.long_weekend_counts}. Share is the fair number "
        "of weekends, and Ahead is how many beyond their share they worked in earlier blocks."
    )
    return Matrix("Calls and weekends", list(loads), columns, entries, "Doctor", caption=caption)


def _span(span: Span) -> str:
    return str(span.most) if span.least == span.most else f"{span.least}–{span.most}"
