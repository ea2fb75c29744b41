"""The week of each curriculum, teacher and room."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from solvers.core.grouping import gathered
from solvers.core.tabled.pictures import Entry, Picture
from solvers.core.timetabling.weeks import Card, Views, details, galleries, unplaced_picture
from solvers.curriculum.parts import Lecture, Timetable
from solvers.curriculum.problem import Problem


def pictures(problem: Problem, timetable: Timetable, _: Mapping[str, Any]) -> Iterator[Picture]:
    def entry(row: Lecture) -> Entry:
        teacher = problem.course_named[row.course].teacher
        return Entry(row.course, details(row.room, teacher), row.course, about=row)

    def card(row: Lecture) -> Card:
        return entry(row), [problem.week.number[row.period or ""]]

    def of_courses(names: Iterable[str]) -> list[Lecture]:
        return [row for name in names for row in by_course[name]]

    placed = [row for row in timetable.lectures if row.is_placed]
    by_course = gathered((row.course, row) for row in placed)
    by_room = gathered((row.room or "", row) for row in placed)
    curricula = {row.curriculum: row.courses for row in problem.curricula}
    views: Views[Lecture] = {
        "By curriculum": (curricula, lambda name: of_courses(curricula[name])),
        "By teacher": (problem.taught, lambda name: of_courses(problem.taught[name])),
        "By room": (problem.seats, by_room.__getitem__),
        "By course": (problem.course_named, by_course.__getitem__),
    }
    yield from galleries(problem.week, card, views)
    yield from unplaced_picture([entry(row) for row in timetable.lectures if not row.is_placed])
