"""Scoring a school's timetable. No search shares this logic."""

from collections.abc import Collection, Iterator, Sequence

from solvers.core import Breach, Score
from solvers.core.grouping import gathered
from solvers.core.tabled import gap, must, wish
from solvers.core.timetabling.clashes import clash
from solvers.core.timetabling.figures import summed_up
from solvers.core.wording import counted, listed
from solvers.school.parts import Lesson, Subject, Timetable
from solvers.school.problem import Duty, Party, Problem


def score(problem: Problem, timetable: Timetable) -> Score:
    rows = timetable.lessons
    found = breaches(problem, rows, range(len(rows)))
    return summed_up(found, sum(bool(row.period) for row in rows), len(rows), "lessons")


def breaches(
    problem: Problem, rows: Sequence[Lesson], lessons: Collection[int]
) -> Iterator[Breach]:
    """At least those that concern the lessons of these numbers."""
    return (each for each in _every(problem, rows, lessons) if each.hard or each.cost)


def _every(problem: Problem, rows: Sequence[Lesson], lessons: Collection[int]) -> Iterator[Breach]:
    duties = problem.duties
    for number in lessons:
        yield from _of_lesson(problem, duties[number], rows[number])
    parties = dict.fromkeys(party for number in lessons for party in duties[number].parties)
    for party in parties:
        yield from _of_party(problem, party, _by_period(problem, rows, party.lessons))
        if party.role == "class":
            placed = (
                n for n in party.lessons if rows[n].period and rows[n].class_name == party.name
            )
            for some in gathered((rows[n].subject, n) for n in placed).values():
                yield from _spread(problem, duties[some[0]].subject, [rows[n] for n in some])
    if any(row.rooms is not None for row in problem.periods):
        yield from _rooms(problem, rows)


def _by_period(
    problem: Problem, rows: Sequence[Lesson], lessons: Collection[int]
) -> dict[int, list[Lesson]]:
    return gathered(
        (period, rows[number])
        for number in lessons
        if (start := rows[number].period)
        for period in problem.span(problem.duties[number], start)
    )


def _of_lesson(problem: Problem, duty: Duty, row: Lesson) -> Iterator[Breach]:
    who, place = row.class_name, row.at("period")
    if not row.period:
        yield gap("Not placed", who, f"{row} has no period.", place)
        return
    if duty.fixed_at not in (None, row.period):
        yield must("Fixed lesson", who, f"{row} has to begin in {duty.fixed_at}.", place)
    if problem.reach[problem.week.number[row.period]] < duty.length:
        sentence = f"{row} takes {duty.length} periods, and from {row.period} a break comes first."
        yield must("Across a break", who, sentence, place)
    span = problem.span(duty, row.period)
    if away := [party.name for party in duty.parties if not party.closed.isdisjoint(span)]:
        sentence = f"{row} is in {row.period}, which is closed to {listed(away)}."
        yield must("Not available", who, sentence, place)


def _of_party(problem: Problem, party: Party, busy: dict[int, list[Lesson]]) -> Iterator[Breach]:
    week = problem.week
    for period, rows in busy.items():
        if len(rows) > 1:
            yield clash(party.name, week.names[period], rows)
    for periods in gathered((week.day_of[period], period) for period in busy).values():
        first = min(periods) - week.place_of[min(periods)] * problem.begins_early(party)
        between = set(range(first, max(periods))) - busy.keys() - party.closed
        if idle := [week.names[period] for period in sorted(between)]:
            beside = (
                n for period in sorted(between) for n in (period - 1, period + 1) if n in busy
            )
            yield wish(
                f"Idle {party.role}",
                party.name,
                f"{party.name} is idle in {listed(idle)}.",
                *(busy[period][0].at("period") for period in beside),
                cost=len(idle) * party.idle_cost,
                amount=len(idle),
            )


def _spread(problem: Problem, subject: Subject, placed: list[Lesson]) -> Iterator[Breach]:
    days = ((problem.periods[problem.week.number[row.period or ""]].day, row) for row in placed)
    for day, rows in gathered(days).items():
        if (beyond := len(rows) - problem.even_share(subject)) > 0:
            sentence = f"{subject} has {len(rows)} lessons on {day}."
            places, cost = (row.at("period") for row in rows), beyond * problem.options.spread_cost
            yield wish(
                "Not spread", subject.class_name, sentence, *places, cost=cost, amount=beyond
            )


def _rooms(problem: Problem, rows: Sequence[Lesson]) -> Iterator[Breach]:
    roomless = [number for number, duty in enumerate(problem.duties) if not duty.subject.room]
    for period, held in _by_period(problem, rows, roomless).items():
        name, rooms = problem.week.names[period], problem.periods[period].rooms
        if rooms is not None and len(held) > rooms:
            sentence = f"{name} has {counted(len(held), 'lesson')} for {counted(rooms, 'room')}."
            places = (row.at("period") for row in held)
            yield must("Too few rooms", name, sentence, *places, amount=len(held) - rooms)
