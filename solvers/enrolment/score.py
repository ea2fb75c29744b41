"""Scoring a timetable by the rules of ITC-2002. No search shares this logic."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby

from solvers.core import Breach, Score
from solvers.core.grouping import gathered
from solvers.core.tabled import gap, must, wish
from solvers.core.timetabling.clashes import clash, room_clashes
from solvers.core.timetabling.figures import summed_up
from solvers.core.wording import counted, listed
from solvers.enrolment.parts import Placement, Timetable
from solvers.enrolment.problem import Problem


def score(problem: Problem, timetable: Timetable) -> Score:
    rows = timetable.placements
    found = breaches(problem, rows, problem.event_named)
    return summed_up(found, sum(row.is_placed for row in rows), len(rows), "events")


def breaches(
    problem: Problem, rows: Sequence[Placement], events: Collection[str]
) -> Iterator[Breach]:
    """At least those that concern these events."""
    return (each for each in _every(problem, rows, events) if each.hard or each.cost)


def _every(
    problem: Problem, rows: Sequence[Placement], events: Collection[str]
) -> Iterator[Breach]:
    def by_period(names: Iterable[str]) -> dict[int, list[Placement]]:
        found = (placed[name] for name in names if name in placed)
        return gathered((problem.week.number[row.period or ""], row) for row in found)

    placed = {row.event: row for row in rows if row.is_placed}
    yield from room_clashes(placed.values())
    for row in rows:
        if row.event in events:
            yield from _of_event(problem, row)
    for teacher in dict.fromkeys(problem.event_named[name].teacher for name in events):
        yield from _clashes(
            problem, teacher or "", by_period(problem.taught.get(teacher or "", ()))
        )
    for student in dict.fromkeys(each for name in events for each in problem.attending[name]):
        week = by_period(problem.enrolled[student])
        yield from _clashes(problem, student, week)
        for day, periods in problem.week.days.items():
            yield from _of_day(problem, student, day, [week.get(period, []) for period in periods])


def _clashes(problem: Problem, who: str, week: dict[int, list[Placement]]) -> Iterator[Breach]:
    for period, rows in week.items():
        if len(rows) > 1:
            yield clash(who, problem.week.names[period], rows)


def _of_event(problem: Problem, row: Placement) -> Iterator[Breach]:
    name, week = row.event, problem.week
    if not row.period or not row.room:
        column = "room" if row.period else "period"
        yield gap("Not placed", name, f"{name} has no {column}.", row.at(column))
        return
    event, students, period = (
        problem.event_named[name],
        problem.attending[name],
        week.number[row.period],
    )
    if period in problem.closed[name]:
        who = "it" if row.period in event.cannot else event.teacher
        sentence = f"{name} is in {row.period}, when {who} is not available."
        yield must("Not available", name, sentence, row.at("period"))
    lacking = problem.lacking(name, row.room)
    if (standing := len(students) - problem.room_named[row.room].seats) > 0:
        lacking.append(counted(standing, "seat"))
    if lacking:
        sentence = f"{row.room} lacks {listed(lacking)} for {name}."
        yield must("Unsuitable room", name, sentence, row.at("room"))
    if period + 1 not in week.neighbours(period):
        sentence = f"{name} ends the day late for {counted(len(students), 'student')}."
        cost = len(students) * problem.options.late_cost
        yield wish("Last period", name, sentence, row.at("period"), cost=cost, amount=len(students))


def _of_day(
    problem: Problem, student: str, day: str, periods: list[list[Placement]]
) -> Iterator[Breach]:
    options, busy = problem.options, [rows[0] for rows in periods if rows]
    if len(busy) == 1:
        sentence = f"{student} comes on {day} for {busy[0]} alone."
        yield wish(
            "Single event", student, sentence, busy[0].at("period"), cost=options.single_cost
        )
    for is_busy, stretch in groupby(periods, key=bool) if len(busy) > options.most_in_a_row else ():
        run = [rows[0] for rows in stretch if is_busy]
        if (beyond := len(run) - options.most_in_a_row) > 0:
            sentence = f"{student} has {len(run)} events in a row from {run[0].period}."
            places, cost = (row.at("period") for row in run), beyond * options.run_cost
            yield wish("Too many in a row", student, sentence, *places, cost=cost, amount=beyond)
