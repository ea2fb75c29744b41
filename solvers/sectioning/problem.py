"""A term's courses and requests, and the plain facts that follow from its tables."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, ClassVar, NamedTuple, Self

from pydantic import Field, model_validator

from solvers.core.tabled import TabledProblem
from solvers.core.validation import PartError
from solvers.sectioning.offerings import Offering, offerings_of, section_count
from solvers.sectioning.parts import (
    Availability,
    Course,
    Enrolment,
    Group,
    Limit,
    Link,
    Meeting,
    Options,
    Request,
    Room,
    Section,
    Sectioning,
    Student,
    Teacher,
)
from solvers.sectioning.week import WEST_POINT, Time, Week

MOST_CLASSES = 30
MOST_SECTIONS = 10_000
_MOST_CHOICES = 10_000_000
_MOST_SHARES = 20


class Crowd(NamedTuple):
    """Sections of which only so many may meet at once."""

    rule: str
    # The teacher, course, limit or room.
    who: str
    at_once: int
    sections: list[Offering]


class Problem(TabledProblem[Sectioning]):
    usual_change_cost: ClassVar[int] = 50

    courses: Annotated[tuple[Course, ...], Field(min_length=1, max_length=3000)]
    sections: Annotated[tuple[Section, ...], Field(max_length=MOST_SECTIONS)] = ()
    students: Annotated[tuple[Student, ...], Field(min_length=1, max_length=20_000)]
    requests: Annotated[tuple[Request, ...], Field(min_length=1, max_length=100_000)]
    times: Annotated[tuple[Time, ...], Field(min_length=1, max_length=400)] = WEST_POINT
    groups: Annotated[tuple[Group, ...], Field(max_length=500)] = ()
    availability: tuple[Availability, ...] = ()
    teachers: Annotated[tuple[Teacher, ...], Field(max_length=MOST_SECTIONS)] = ()
    rooms: Annotated[tuple[Room, ...], Field(max_length=2000)] = ()
    limits: Annotated[tuple[Limit, ...], Field(max_length=500)] = ()
    links: Annotated[tuple[Link, ...], Field(max_length=2000)] = ()
    options: Options = Options()

    @model_validator(mode="after")
    def _courses_can_be_offered(self) -> Self:
        for number, course in enumerate(self.courses):
            if course.laboratory and self.course_named[course.laboratory].laboratory:
                cause = "a laboratory cannot have a laboratory of its own"
                raise PartError(cause, "courses", number, "laboratory")
            if course.least > course.most:
                raise PartError("this is more than the most", "courses", number, "least")
        if sum(group.most_share is not None for group in self.groups) > _MOST_SHARES:
            raise PartError(f"at most {_MOST_SHARES} groups may have a share", "groups")
        listed = Counter(row.course for row in self.sections)
        counts = (section_count(c, listed[c.course], self.places[c.course]) for c in self.courses)
        if sum(counts) > MOST_SECTIONS:
            raise PartError(f"there may be at most {MOST_SECTIONS:,} sections", "courses")
        for each in self.offerings:
            if not each.times:
                number = self.courses.index(self.course_named[each.course])
                cause = "every time has a pattern, so this course needs one too"
                raise PartError(cause, "courses", number, "pattern")
            if each.least > each.most and isinstance(each.row, Section):
                number = self.sections.index(each.row)
                column = "least" if each.row.least else "most"
                raise PartError("the least is more than the most", "sections", number, column)
        return self

    @model_validator(mode="after")
    def _requests_can_be_made(self) -> Self:
        for number, row in enumerate(self.requests):
            if row.section and row.section not in self.sections_of[row.course]:
                cause = f"{row.course} has no section '{row.section}'"
                raise PartError(cause, "requests", number, "section")
        sessions = {course.course: course.sessions for course in self.courses}
        for number, courses in enumerate(self.wanted.values()):
            if sum(map(sessions.__getitem__, courses)) > MOST_CLASSES:
                cause = f"a student may request at most {MOST_CLASSES} classes"
                raise PartError(cause, "students", number, "student")
        if sum(n * len(self.sections_of[c]) for c, n in self.places.items()) > _MOST_CHOICES:
            cause = f"requests times their courses' sections may be at most {_MOST_CHOICES:,}"
            raise PartError(cause, "requests")
        return self

    def blank(self, like: Sectioning | None = None) -> Sectioning:
        return self._blank

    @cached_property
    def _blank(self) -> Sectioning:
        pairs = ((student, each) for student, courses in self.wanted.items() for each in courses)
        return Sectioning.model_construct(
            enrolments=tuple(Enrolment(student=student, course=each) for student, each in pairs),
            meetings=tuple(Meeting(course=o.course, section=o.section) for o in self.offerings),
        )

    @cached_property
    def week(self) -> Week:
        return Week(self.times)

    @cached_property
    def course_named(self) -> dict[str, Course]:
        return {course.course: course for course in self.courses}

    @cached_property
    def student_named(self) -> dict[str, Student]:
        return {student.student: student for student in self.students}

    @cached_property
    def teacher_named(self) -> dict[str, Teacher]:
        return {teacher.teacher: teacher for teacher in self.teachers}

    @cached_property
    def wanted(self) -> dict[str, dict[str, str | None]]:
        """By student, their courses and laboratories, each with its section if that is fixed."""
        wanted: dict[str, dict[str, str | None]] = {each.student: {} for each in self.students}
        laboratories = {course.course: course.laboratory for course in self.courses}
        for row in self.requests:
            wanted[row.student][row.course] = row.section
            if laboratory := laboratories[row.course]:
                wanted[row.student].setdefault(laboratory, None)
        return wanted

    @cached_property
    def places(self) -> dict[str, int]:
        """By course, how many seats its students need."""
        students = Counter(course for courses in self.wanted.values() for course in courses)
        return {each.course: students[each.course] * each.sessions for each in self.courses}

    @cached_property
    def sections_of(self) -> dict[str, dict[str, Offering]]:
        listed = defaultdict(list)
        for row in self.sections:
            listed[row.course].append(row)
        return {
            name: {
                each.section: each
                for each in offerings_of(course, listed[name], self.places[name], self.week)
            }
            for name, course in self.course_named.items()
        }

    @cached_property
    def offerings(self) -> list[Offering]:
        return [each for sections in self.sections_of.values() for each in sections.values()]

    def even_size(self, course: str) -> tuple[int, int]:
        """The average of its sections, rounded down and up."""
        places, sections = self.places[course], len(self.sections_of[course]) or 1
        return places // sections, -(-places // sections)

    @cached_property
    def unloaded(self) -> set[str]:
        """The courses that do not count in the load of a day."""
        laboratories = {each.laboratory for each in self.courses if each.laboratory}
        return laboratories | {each.course for each in self.courses if each.free_hour}

    @cached_property
    def steps(self) -> dict[str, tuple[int, int, int]]:
        """By student with availability, the periods that are at most 0, 1 and 2 steps worse."""
        of = self.week.of
        return {
            row.student: (
                best := of(row.best),
                fine := best | of(row.fine),
                fine | of(row.if_need_be),
            )
            for row in self.availability
        }

    @cached_property
    def closed(self) -> dict[str, int]:
        """By student, the periods in which they can have no class."""
        by_group = {group.group: self.week.of(group.closed) for group in self.groups}
        closed = dict.fromkeys(self.wanted, 0)
        closed |= {student: self.week.whole & ~steps[-1] for student, steps in self.steps.items()}
        for student in self.students:
            for group in student.groups:
                closed[student.student] |= by_group[group]
        return closed

    def admits(self, offering: Offering, student: str) -> bool:
        groups = self.student_named[student].groups
        return not offering.reserved_for or not set(groups).isdisjoint(offering.reserved_for)

    @cached_property
    def open_rooms(self) -> list[Room]:
        """Those that no course or section names, the smallest first."""
        kept = {each.room for each in self.courses} | {each.room for each in self.sections}
        return sorted((r for r in self.rooms if r.room not in kept), key=lambda room: room.seats)

    def needs_room(self, offering: Offering) -> bool:
        return bool(self.rooms) and not self.course_named[offering.course].free_hour

    def crowds(self) -> Iterator[Crowd]:
        """All but the rooms, which a solution chooses."""
        taught = defaultdict(list)
        for each in self.offerings:
            taught[each.teacher].append(each)
        for teacher, sections in taught.items():
            if teacher:
                yield Crowd("Teacher's clash", teacher, 1, sections)
        for who, at_once, courses in (
            *((each.course, each.at_once, (each.course,)) for each in self.courses),
            *((each.limit, each.at_once, each.courses) for each in self.limits),
        ):
            if at_once:
                sections = [each for name in courses for each in self.sections_of[name].values()]
                yield Crowd("Too many at once", who, at_once, sections)
