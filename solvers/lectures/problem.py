"""A term's classes, rooms and students, and the plain facts that follow from its tables."""

from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from solvers.core.grouping import gathered
from solvers.core.tabled import TabledProblem
from solvers.core.validation import PartError
from solvers.lectures.choices import Choices, Chooser
from solvers.lectures.courses import Configuration, courses_of
from solvers.lectures.parts import (
    Class,
    Enrolment,
    Instructor,
    Meeting,
    Options,
    Preference,
    Room,
    Rule,
    Student,
    Timetable,
    Walk,
)
from solvers.lectures.times import PURDUE, Time, When, week_numbers

_MOST_CLASSES = 9000
_MOST_REQUESTS = 250_000
_MOST_PAIRS = 2_000_000


class Problem(TabledProblem[Timetable]):
    # Above what moving a class could gain, so that a repair moves as few as it can.
    usual_change_cost: ClassVar[int] = 10_000

    classes: Annotated[tuple[Class, ...], Field(min_length=1, max_length=_MOST_CLASSES)]
    rooms: Annotated[tuple[Room, ...], Field(min_length=1, max_length=1000)]
    instructors: Annotated[tuple[Instructor, ...], Field(max_length=_MOST_CLASSES)] = ()
    students: Annotated[tuple[Student, ...], Field(max_length=60_000)] = ()
    preferences: tuple[Preference, ...] = ()
    rules: Annotated[tuple[Rule, ...], Field(max_length=20_000)] = ()
    times: Annotated[tuple[Time, ...], Field(min_length=1, max_length=20_000)] = PURDUE
    walks: tuple[Walk, ...] = ()
    options: Options = Options()

    @model_validator(mode="after")
    def _makes_a_term(self) -> Self:
        for number, row in enumerate(self.times):
            if max(week_numbers(row.weeks), default=0) >= self.options.weeks:
                raise PartError(
                    f"the term has {self.options.weeks} weeks", "times", number, "weeks"
                )
        for number, wish in enumerate(self.preferences):
            if not wish.times and not wish.names_rooms:
                raise PartError("name some times or rooms", "preferences", number, "times")
            if wish.cost is not None and wish.wish in ("required", "prohibited"):
                raise PartError(f"what is {wish.wish} has no cost", "preferences", number, "cost")
        if sum(len(row.courses) for row in self.students) > _MOST_REQUESTS:
            raise PartError(f"there may be at most {_MOST_REQUESTS:,} requests", "students")
        if sum(len(rule.classes) ** 2 for rule in self.all_rules) > 2 * _MOST_PAIRS:
            raise PartError(f"rules may bind at most {_MOST_PAIRS:,} pairs of classes", "rules")
        return self

    def blank(self, like: Timetable | None = None) -> Timetable:
        return self._blank

    @cached_property
    def _blank(self) -> Timetable:
        requests = ((row.student, course) for row in self.students for course in row.courses)
        return Timetable.model_construct(
            meetings=tuple(Meeting(class_name=name) for name in self.class_named),
            enrolments=tuple(Enrolment(student=student, course=each) for student, each in requests),
        )

    @cached_property
    def class_named(self) -> dict[str, Class]:
        return {row.class_name: row for row in self.classes}

    @cached_property
    def room_named(self) -> dict[str, Room]:
        return {row.room: row for row in self.rooms}

    @cached_property
    def courses(self) -> dict[str, list[Configuration]]:
        return courses_of(self.classes)

    @cached_property
    def whens(self) -> dict[str, When]:
        return {row.time: When.of(row, self.options.weeks) for row in self.times}

    @cached_property
    def taught(self) -> dict[str, list[str]]:
        found = gathered((name, row.class_name) for row in self.classes for name in row.instructors)
        return {row.instructor: found[row.instructor] for row in self.instructors}

    @cached_property
    def wishes(self) -> dict[str, list[Preference]]:
        found = gathered((row.class_name, row) for row in self.preferences)
        return {name: found[name] for name in self.class_named}

    @cached_property
    def _chooser(self) -> Chooser:
        return Chooser(self.times, self.whens, self.rooms, self.options)

    @cached_property
    def time_choices(self) -> dict[str, Choices]:
        away = {row.instructor: row.cannot for row in self.instructors}
        return {
            name: self._chooser.times(
                row, self.wishes[name], (time for each in row.instructors for time in away[each])
            )
            for name, row in self.class_named.items()
        }

    @cached_property
    def room_choices(self) -> dict[str, Choices]:
        return {n: self._chooser.rooms(row, self.wishes[n]) for n, row in self.class_named.items()}

    @cached_property
    def closed(self) -> dict[str, set[str]]:
        """By room, the times at which it cannot be used."""
        return {r.room: set().union(*map(self._chooser.during, r.closed)) for r in self.rooms}

    def is_placed(self, row: Meeting) -> bool:
        return bool(row.time and (row.room or not self.class_named[row.class_name].needs_room))

    @cached_property
    def _walks(self) -> dict[tuple[str, str], int]:
        """Where both ways are listed, the longer holds."""
        rows = sorted(self.walks, key=lambda row: row.minutes)
        return {pair: row.minutes for row in rows for pair in (row.key, row.key[::-1])}

    def walk(self, one: str | None, other: str | None) -> int:
        if not one or not other or one == other:
            return 0
        if (one, other) in self._walks:
            return self._walks[one, other]
        are_apart = self.room_named[one].building != self.room_named[other].building
        return are_apart * self.options.walking_minutes

    @cached_property
    def all_rules(self) -> list[Rule]:
        """With those that follow from the instructors and the sections."""
        return [*self.rules, *(rule for rule in self._implied_rules() if rule.classes[1:])]

    def _implied_rules(self) -> Iterator[Rule]:
        for name, classes in self.taught.items():
            yield Rule.model_construct(rule=name, type="same_attendees", classes=tuple(classes))
        for course, configurations in self.courses.items():
            for part in (part for each in configurations for part in each):
                names = tuple(row.class_name for row in part) * self.options.sections_apart
                yield Rule.model_construct(
                    rule=f"Sections of {course}", type="not_overlap", classes=names
                )

    @cached_property
    def rules_of(self) -> dict[str, list[int]]:
        """By class, the numbers of its rules among all."""
        found = gathered(
            (name, n) for n, rule in enumerate(self.all_rules) for name in rule.classes
        )
        return {name: found[name] for name in self.class_named}
