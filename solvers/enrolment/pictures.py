"""The week of each room, student and teacher."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from solvers.core.grouping import gathered
from solvers.core.tabled.pictures import Entry, Picture
from solvers.core.timetabling.weeks import Card, Views, details, galleries, unplaced_picture
from solvers.core.wording import counted
from solvers.enrolment.parts import Placement, Timetable
from solvers.enrolment.problem import Problem


def pictures(problem: Problem, timetable: Timetable, _: Mapping[str, Any]) -> Iterator[Picture]:
    def entry(row: Placement) -> Entry:
        students = counted(len(problem.attending[row.event]), "student")
        more = details(row.room, problem.event_named[row.event].teacher, students)
        return Entry(row.event, more, row.event, about=row)

    def card(row: Placement) -> Card:
        return entry(row), [problem.week.number[row.period or ""]]

    def of_events(names: Iterable[str]) -> list[Placement]:
        return [placed[name] for name in names if name in placed]

    placed = {row.event: row for row in timetable.placements if row.is_placed}
    by_room = gathered((row.room or "", row) for row in placed.values())
    views: Views[Placement] = {
        "By room": (problem.room_named, by_room.__getitem__),
        "By student": (problem.enrolled, lambda name: of_events(problem.enrolled[name])),
        "By teacher": (problem.taught, lambda name: of_events(problem.taught[name])),
    }
    yield from galleries(problem.week, card, views)
    yield from unplaced_picture([entry(row) for row in timetable.placements if not row.is_placed])
