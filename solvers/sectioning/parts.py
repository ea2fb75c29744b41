"""The rows of a registrar's tables, and of the timetable that she makes from them."""

from typing import Annotated

from pydantic import Field

from solvers.core.tabled import KEY, Decision, Name, Names, Refers, Row, Tables
from solvers.core.values import Whole
from solvers.sectioning.week import Cost, Times

MOST_PRIORITY = 9

Heads = Annotated[Whole, Field(ge=0, le=5000)]
AtOnce = Annotated[Whole, Field(ge=1, le=5000)]
Groups = Annotated[Names, Refers("groups")]
CourseName = Annotated[Name, KEY, Refers("courses")]
StudentName = Annotated[Name, KEY, Refers("students")]
RoomName = Annotated[Name | None, Refers("rooms")]
TimeName = Annotated[Name | None, Refers("times")]


class Course(Row):
    """What is taught. Its figures hold for each of its sections that has none of its own."""

    course: Annotated[Name, KEY]
    """Its name or code."""
    sections: Annotated[Whole, Field(ge=1, le=500)] | None = None
    """How many it has; if empty, those under Sections, or else as many as its requests need."""
    least: Heads = 0
    """The fewest students that a section may have."""
    desired: Heads | None = None
    """Each student beyond this many in a section has a cost; if empty, the most."""
    most: Heads = 18
    """The most students that a section may have, and the seats that its room needs."""
    pattern: Annotated[Name | None, Refers("times", "pattern")] = None
    """The pattern of the times at which it meets, such as double; empty for the usual."""
    times: Times = ()
    """The only times at which it may meet, in place of a pattern."""
    sessions: Annotated[Whole, Field(ge=1, le=5)] = 1
    """How many different sections each student attends in a week."""
    at_once: AtOnce | None = None
    """The most of its sections that may meet at the same time."""
    room: RoomName = None
    """A room of its own, in which every section meets."""
    laboratory: Annotated[Name | None, Refers("courses")] = None
    """A course that its students take as well. That one does not count in the load of a day."""
    free_hour: bool = False
    """Whether it only keeps a time free, and so needs no room and counts in no balance."""


class Section(Row):
    """Sections that have something of their own, such as a time or a teacher."""

    course: CourseName
    """The course."""
    section: Annotated[Name, KEY]
    """Its number or short name within the course."""
    times: Times = ()
    """Its given time, or several to choose from; if empty, the course's."""
    teacher: Annotated[Name | None, Refers("teachers")] = None
    """Who teaches it. A teacher's sections never clash."""
    room: RoomName = None
    """Its given room."""
    reserved_for: Groups = ()
    """Only students of these groups may join it."""
    last_year: TimeName = None
    """When it met last year. Another time has a cost."""
    least: Heads | None = None
    """The fewest students, if not as for the course."""
    desired: Heads | None = None
    """The desired number of students, if not as for the course."""
    most: Heads | None = None
    """The most students, if not as for the course."""


class Student(Row):
    """Everyone who needs a timetable."""

    student: Annotated[Name, KEY]
    """Their name or number."""
    groups: Groups = ()
    """The groups that they belong to, such as a year or a team."""
    priority: Annotated[Whole, Field(ge=0, le=MOST_PRIORITY)] = 0
    """Where not all can be served, those with a higher number come first."""


class Request(Row):
    """Who has to take which course."""

    student: StudentName
    """Who it is."""
    course: CourseName
    """The course."""
    section: Name | None = None
    """The section, if the student may have no other."""


class Group(Row):
    """Sets of students, such as athletes or first-years."""

    group: Annotated[Name, KEY]
    """Its name."""
    closed: Times = ()
    """The times at which its members can have no class."""
    most_share: Annotated[Whole, Field(ge=1, le=100)] | None = None
    """Each member beyond this percentage of a section has a cost."""


class Availability(Row):
    """When students can come. Anyone with a row can come only at the times that it lists."""

    student: StudentName
    """Who it is."""
    best: Times = ()
    """The times that they prefer."""
    fine: Times = ()
    """The times that are one step worse."""
    if_need_be: Times = ()
    """The times that are two steps worse."""


class Teacher(Row):
    """Who teaches, and when they would like to."""

    teacher: Annotated[Name, KEY]
    """Their name."""
    cannot: Times = ()
    """The times at which they cannot teach."""
    prefers: Times = ()
    """If any are listed, each section outside these times has a cost."""


class Room(Row):
    """The classrooms. One that a course or a section names is kept for those that name it."""

    room: Annotated[Name, KEY]
    """Its name."""
    seats: Heads
    """How many students it holds."""


class Limit(Row):
    """Courses of which only so many sections may meet at the same time, all together."""

    limit: Annotated[Name, KEY]
    """What it is for, such as the language laboratory."""
    courses: Annotated[Names, Refers("courses"), Field(min_length=1)]
    """The courses."""
    at_once: AtOnce = 1
    """The most of their sections that may meet at the same time."""


class Link(Row):
    """If a course is offered at a time, another course has to be offered at a time too."""

    course: CourseName
    """The first course."""
    time: Annotated[Name, KEY, Refers("times")]
    """When it may be offered."""
    needs_course: CourseName
    """The course that is then needed."""
    needs_time: Annotated[Name, KEY, Refers("times")]
    """When that one is needed."""


class Options(Row):
    """What each broken wish costs. Serving every request comes before all of these."""

    excess_cost: Cost = 1
    """For each student beyond a section's desired number."""
    balance_cost: Cost = 1
    """For each student by which a course's most uneven section is off the average."""
    day_cost: Cost = 17
    """For each class between a student's fullest and lightest day, beyond what cannot be helped."""
    share_cost: Cost = 1
    """For each member of a group beyond its share of a section."""
    preference_cost: Cost = 5
    """For each class, and each step by which its time is worse than the student's best."""
    teacher_cost: Cost = 3
    """For each section outside the times that its teacher prefers."""
    last_year_cost: Cost = 2
    """For each section that meets at another time than last year."""
    most_imbalance: Heads | None = None
    """A Must: no section is further than this off its course's average."""
    most_day_difference: Heads | None = None
    """A Must: the most classes between a student's fullest and lightest day."""


class Enrolment(Decision):
    """The section that a student attends for each of their courses."""

    student: StudentName
    """Who it is."""
    course: CourseName
    """The course."""
    section: Names = ()
    """The section; several, if the course has several sessions."""


class Meeting(Decision):
    """When and where each section meets. One without a time does not run."""

    course: CourseName
    """The course."""
    section: Annotated[Name, KEY]
    """The section."""
    time: TimeName = None
    """Its time; if empty, its given time."""
    room: RoomName = None
    """Its room; if empty, its given room."""


class Sectioning(Tables):
    enrolments: tuple[Enrolment, ...] = ()
    meetings: tuple[Meeting, ...] = ()
