"""Scoring a timetable by the rules of ITC-2007, track 3. No search shares this logic."""

from collections.abc import Collection, Iterator, Sequence

from solvers.core import Breach, Score
from solvers.core.grouping import gathered
from solvers.core.tabled import gap, must, wish
from solvers.core.timetabling.clashes import clash, room_clashes
from solvers.core.timetabling.figures import summed_up
from solvers.core.wording import counted, some_of
from solvers.curriculum.parts import Course, Curriculum, Lecture, Timetable
from solvers.curriculum.problem import Party, Problem


def score(problem: Problem, timetable: Timetable) -> Score:
    lectures = timetable.lectures
    found = breaches(problem, lectures, problem.course_named)
    return summed_up(found, sum(row.is_placed for row in lectures), len(lectures), "lectures")


def breaches(
    problem: Problem, lectures: Sequence[Lecture], courses: Collection[str]
) -> Iterator[Breach]:
    """At least those that concern these courses."""
    return (each for each in _every(problem, lectures, courses) if each.hard or each.cost)


def _every(
    problem: Problem, lectures: Sequence[Lecture], courses: Collection[str]
) -> Iterator[Breach]:
    for row in lectures:
        if not row.is_placed and row.course in courses:
            column = "room" if row.period else "period"
            yield gap("Not placed", row.course, f"{row} has no {column}.", row.at(column))
    placed = [row for row in lectures if row.is_placed]
    by_course = gathered((row.course, row) for row in placed)
    yield from room_clashes(placed)
    for name in courses:
        yield from _of_lectures(problem, problem.course_named[name], by_course[name])
        yield from _of_course(problem, problem.course_named[name], by_course[name])
    for party in problem.parties:
        if any(name in courses for name in party.courses):
            yield from _of_party(problem, party, [r for c in party.courses for r in by_course[c]])


def _of_lectures(problem: Problem, course: Course, placed: list[Lecture]) -> Iterator[Breach]:
    name = course.course
    for row in placed:
        if problem.week.number[row.period or ""] in problem.closed[name]:
            who = name if row.period in course.cannot else course.teacher
            sentence = f"{row} is in {row.period}, when {who} is not available."
            yield must("Not available", name, sentence, row.at("period"))
        if (standing := course.students - problem.seats[row.room or ""]) > 0:
            sentence = f"{row} is {counted(standing, 'seat')} short in {row.room}."
            cost = standing * problem.options.seat_cost
            yield wish("Room too small", name, sentence, row.at("room"), cost=cost, amount=standing)


def _of_course(problem: Problem, course: Course, placed: list[Lecture]) -> Iterator[Breach]:
    name, week = course.course, problem.week
    days = {week.day_of[week.number[row.period or ""]] for row in placed}
    if (short := course.least_days - len(days)) > 0:
        sentence = (
            f"{name} is on {counted(len(days), 'day')}, and should be on {course.least_days}."
        )
        places, cost = (row.at("period") for row in placed), short * problem.options.day_cost
        yield wish("Too few days", name, sentence, *places, cost=cost, amount=short)
    rooms = sorted({row.room or "" for row in placed})
    if (more := len(rooms) - 1) > 0:
        sentence = f"{name} is in {len(rooms)} rooms: {some_of(rooms)}."
        places, cost = (row.at("room") for row in placed), more * problem.options.room_cost
        yield wish("Several rooms", name, sentence, *places, cost=cost, amount=more)


def _of_party(problem: Problem, party: Party, placed: list[Lecture]) -> Iterator[Breach]:
    week = problem.week
    by_period = gathered((week.number[row.period or ""], row) for row in placed)
    for period, rows in by_period.items():
        if len(rows) > 1:
            yield clash(party.name, week.names[period], rows)
        if isinstance(party.row, Curriculum) and by_period.keys().isdisjoint(
            week.neighbours(period)
        ):
            for row in rows:
                sentence = f"{party.name} has {row} in {row.period}, and nothing next to it."
                cost = problem.options.isolation_cost
                yield wish("Isolated lecture", party.name, sentence, row.at("period"), cost=cost)
