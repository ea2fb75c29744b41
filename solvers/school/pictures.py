"""The week of each class, teacher and room, the whole school's, and who teaches whom."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from solvers.core.grouping import gathered
from solvers.core.tabled.pictures import Entry, Gallery, Matrix, Picture, Timetable
from solvers.core.timetabling.weeks import Card, details, galleries, unplaced_picture
from solvers.school import parts
from solvers.school.problem import Problem


def pictures(
    problem: Problem, solution: parts.Timetable, _: Mapping[str, Any]
) -> Iterator[Picture]:
    def card(number: int) -> Card:
        row, duty = solution.lessons[number], problem.duties[number]
        entry = Entry(row.subject, details(*(p.name for p in duty.parties)), row.subject, about=row)
        return entry, problem.span(duty, row.period) if row.period else ()

    lessons = {
        role: {party.name: party.lessons for party in problem.parties if party.role == role}
        for role in ("class", "teacher", "room")
    }
    views = {f"By {role}": (theirs, theirs.__getitem__) for role, theirs in lessons.items()}
    yield from galleries(problem.week, card, views)
    unplaced = (number for number, row in enumerate(solution.lessons) if not row.period)
    yield from unplaced_picture([card(number)[0] for number in unplaced])
    days = list(problem.week.days)
    yield Gallery("By day", days, lambda day: _day(problem, day, lessons["class"], card))
    yield _requirements(problem)


def _day(
    problem: Problem, day: str, classes: Mapping[str, list[int]], card: Callable[[int], Card]
) -> Timetable:
    periods = problem.week.days[day]
    entries = gathered(
        ((row, periods.index(period)), entry)
        for row, lessons in enumerate(classes.values())
        for entry, span in map(card, lessons)
        for period in span
        if period in periods
    )
    return Timetable(day, list(classes), [problem.week.names[n] for n in periods], entries, "Class")


def _requirements(problem: Problem) -> Matrix:
    classes = {row.class_name: number for number, row in enumerate(problem.classes)}
    teachers = {row.teacher: number for number, row in enumerate(problem.teachers)}
    periods = Counter[tuple[int, int]]()
    for row in problem.subjects:
        for teacher in row.teachers:
            periods[teachers[teacher], len(classes)] += row.periods
            for name in {row.class_name, *row.with_classes}:
                periods[teachers[teacher], classes[name]] += row.periods
    entries = {cell: Entry(str(count)) for cell, count in periods.items()}
    columns, caption = [*classes, "All"], "Periods in a week."
    shaded = [len(classes)]
    return Matrix(
        "Who teaches whom", list(teachers), columns, entries, "Teacher", (), shaded, caption
    )
