"""A faculty's courses, rooms and curricula, and the plain facts that follow from its tables."""

from functools import cached_property
from typing import Annotated, NamedTuple, Self

from pydantic import Field, model_validator

from solvers.core.grouping import gathered
from solvers.core.tabled import Row, TabledProblem
from solvers.core.timetabling.periods import MOST_PERIODS, Period, Teacher, Week, regular_week
from solvers.core.validation import PartError
from solvers.curriculum.parts import Course, Curriculum, Lecture, Options, Room, Timetable

MOST_COURSES = 2000
MOST_ROOMS = 300
MOST_CURRICULA = 5000
_MOST_LECTURES = 5000
_USUAL_WEEK = tuple(Period(**cells) for cells in regular_week(5, 5))


class Party(NamedTuple):
    """A curriculum, a teacher, or a course that has neither: it attends one lecture at a time."""

    name: str
    row: Row
    courses: tuple[str, ...]


class Problem(TabledProblem[Timetable]):
    courses: Annotated[tuple[Course, ...], Field(min_length=1, max_length=MOST_COURSES)]
    rooms: Annotated[tuple[Room, ...], Field(min_length=1, max_length=MOST_ROOMS)]
    curricula: Annotated[tuple[Curriculum, ...], Field(max_length=MOST_CURRICULA)] = ()
    teachers: Annotated[tuple[Teacher, ...], Field(max_length=MOST_COURSES)] = ()
    periods: Annotated[tuple[Period, ...], Field(min_length=1, max_length=MOST_PERIODS)] = (
        _USUAL_WEEK
    )
    options: Options = Options()

    @model_validator(mode="after")
    def _has_a_week_of_lectures(self) -> Self:
        Week(self.periods)
        if not 0 < sum(course.lectures for course in self.courses) <= _MOST_LECTURES:
            raise PartError(f"there have to be 1 to {_MOST_LECTURES:,} lectures", "courses")
        return self

    def blank(self, like: Timetable | None = None) -> Timetable:
        return self._blank

    @cached_property
    def _blank(self) -> Timetable:
        lectures = (
            Lecture(course=course.course, lecture=number + 1)
            for course in self.courses
            for number in range(course.lectures)
        )
        return Timetable(lectures=tuple(lectures))

    @cached_property
    def week(self) -> Week:
        return Week(self.periods)

    @cached_property
    def course_named(self) -> dict[str, Course]:
        return {course.course: course for course in self.courses}

    @cached_property
    def seats(self) -> dict[str, int]:
        return {room.room: room.seats for room in self.rooms}

    @cached_property
    def closed(self) -> dict[str, set[int]]:
        """By course, the periods in which it or its teacher cannot."""
        return self.week.closed_to(self.course_named, self.teachers)

    @cached_property
    def taught(self) -> dict[str, list[str]]:
        found = gathered((row.teacher, row.course) for row in self.courses)
        return {row.teacher: found[row.teacher] for row in self.teachers}

    @cached_property
    def parties(self) -> list[Party]:
        parties = [Party(row.curriculum, row, row.courses) for row in self.curricula]
        parties += [Party(r.teacher, r, tuple(self.taught[r.teacher])) for r in self.teachers]
        covered = {course for party in parties for course in party.courses}
        alone = (row for row in self.courses if row.course not in covered)
        return parties + [Party(row.course, row, (row.course,)) for row in alone]
