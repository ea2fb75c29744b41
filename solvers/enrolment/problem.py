"""A college's events, rooms and students, and the plain facts that follow from its tables."""

from functools import cached_property
from typing import Annotated, Self

from pydantic import Field, model_validator

from solvers.core.grouping import gathered
from solvers.core.tabled import TabledProblem
from solvers.core.timetabling.periods import MOST_PERIODS, Period, Teacher, Week, regular_week
from solvers.core.validation import PartError, folded
from solvers.enrolment.parts import LONGEST_DAY, Event, Options, Placement, Room, Student, Timetable

MOST_EVENTS = 3000
MOST_ROOMS = 300
MOST_STUDENTS = 20_000
_USUAL_WEEK = tuple(Period(**cells) for cells in regular_week(5, 9))


class Problem(TabledProblem[Timetable]):
    events: Annotated[tuple[Event, ...], Field(min_length=1, max_length=MOST_EVENTS)]
    rooms: Annotated[tuple[Room, ...], Field(min_length=1, max_length=MOST_ROOMS)]
    students: Annotated[tuple[Student, ...], Field(min_length=1, max_length=MOST_STUDENTS)]
    teachers: Annotated[tuple[Teacher, ...], Field(max_length=MOST_EVENTS)] = ()
    periods: Annotated[tuple[Period, ...], Field(min_length=1, max_length=MOST_PERIODS)] = (
        _USUAL_WEEK
    )
    options: Options = Options()

    @model_validator(mode="after")
    def _has_a_week(self) -> Self:
        Week(self.periods, LONGEST_DAY)
        for number, student in enumerate(self.students):
            if len(student.events) > MOST_PERIODS:
                raise PartError(f"takes at most {MOST_PERIODS}", "students", number, "events")
        return self

    def blank(self, like: Timetable | None = None) -> Timetable:
        return self._blank

    @cached_property
    def _blank(self) -> Timetable:
        return Timetable(placements=tuple(Placement(event=row.event) for row in self.events))

    @cached_property
    def week(self) -> Week:
        return Week(self.periods)

    @cached_property
    def event_named(self) -> dict[str, Event]:
        return {row.event: row for row in self.events}

    @cached_property
    def room_named(self) -> dict[str, Room]:
        return {row.room: row for row in self.rooms}

    @cached_property
    def enrolled(self) -> dict[str, tuple[str, ...]]:
        return {row.student: row.events for row in self.students}

    @cached_property
    def attending(self) -> dict[str, list[str]]:
        found = gathered((event, row.student) for row in self.students for event in row.events)
        return {name: found[name] for name in self.event_named}

    @cached_property
    def taught(self) -> dict[str, list[str]]:
        found = gathered((row.teacher, row.event) for row in self.events)
        return {row.teacher: found[row.teacher] for row in self.teachers}

    @cached_property
    def closed(self) -> dict[str, set[int]]:
        """By event, the periods in which it or its teacher cannot."""
        return self.week.closed_to(self.event_named, self.teachers)

    @cached_property
    def _features(self) -> dict[str, set[str]]:
        return {row.room: set(map(folded, row.features)) for row in self.rooms}

    def lacking(self, event: str, room: str) -> list[str]:
        return [n for n in self.event_named[event].needs if folded(n) not in self._features[room]]

    @cached_property
    def suitable(self) -> dict[str, list[str]]:
        """By event, its rooms, the smallest first."""
        rooms = sorted(self.rooms, key=lambda room: room.seats)
        needs = {row.event: set(map(folded, row.needs)) for row in self.events}
        return {
            event: [
                room.room
                for room in rooms
                if room.seats >= len(students) and needs[event] <= self._features[room.room]
            ]
            for event, students in self.attending.items()
        }
