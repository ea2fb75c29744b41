"""The rows of a laboratory's tables, and of its task plan."""

from typing import Annotated, ClassVar, Literal, get_args

from pydantic import Field

from solvers.core.tabled import KEY, Decision, Name, Names, Refers, Row, Tables
from solvers.core.values import LISTED, WEEKDAYS, Date, Weekday, Whole

TaskType = Literal["half-day", "day", "week"]
Priority = Literal["essential", "high", "normal", "low"]
Relation = Literal["vary", "maintain", "ignore"]
Presence = Literal["all day", "morning", "afternoon", "away"]

PRIORITIES: tuple[Priority, ...] = get_args(Priority)
HALVES = ("morning", "afternoon")
MOST_HALF_DAYS = 100_000

Heads = Annotated[Whole, Field(ge=0, le=500)]
HalfDays = Annotated[Whole, Field(ge=0, le=MOST_HALF_DAYS)]
Cost = Annotated[Whole, Field(ge=0, le=10_000)]
TaskNames = Annotated[Names, Refers("tasks")]


class Task(Row):
    """The jobs and workplaces to staff. A person does one task in each half-day."""

    task: Annotated[Name, KEY]
    """Its name, short enough for the wall sheet."""
    type: TaskType = "day"
    """A half-day task rotates, a day task changes hands each day, a week task stays with one."""
    needed: Heads = 1
    """How many people it takes at a time, supervisors included."""
    supervisors: Heads = 0
    """How many of its places are kept for people who can supervise it."""
    days: Annotated[tuple[Weekday, ...], LISTED, Field(max_length=7)] = WEEKDAYS[:5]
    """The days on which it is done, such as Mon, Wed, Fri."""
    when: Literal["all day", "morning", "afternoon"] = "all day"
    """The part of those days in which it is done."""
    priority: Priority = "normal"
    """Higher ones are filled first, and an open place at an essential task breaks a Must."""
    disliked: bool = False
    """Whether turns at it are shared out fairly over the weeks."""
    anyone: bool = False
    """Whether everybody is qualified for it."""


class Person(Row):
    """The staff and what they can do. Where a task is in two columns, the higher skill counts."""

    person: Annotated[Name, KEY]
    """Their name."""
    learning: TaskNames = ()
    """Tasks that they can do, but are still learning."""
    qualified: TaskNames = ()
    """Tasks that they are qualified for."""
    expert: TaskNames = ()
    """Tasks that they are especially good at."""
    supervises: TaskNames = ()
    """Tasks that they are expert at and can also supervise."""


class Attendance(Row):
    """When people are at work this week. Anyone without a row works Monday to Friday."""

    person: Annotated[Name, KEY, Refers("people")]
    """Who it is."""
    monday: Presence = "all day"
    """When they are at work on Monday."""
    tuesday: Presence = "all day"
    """When they are at work on Tuesday."""
    wednesday: Presence = "all day"
    """When they are at work on Wednesday."""
    thursday: Presence = "all day"
    """When they are at work on Thursday."""
    friday: Presence = "all day"
    """When they are at work on Friday."""
    saturday: Presence = "away"
    """When they are at work on Saturday."""
    sunday: Presence = "away"
    """When they are at work on Sunday."""


class Need(Row):
    """Days on which a task takes more or fewer people than usual."""

    task: Annotated[Name, KEY, Refers("tasks")]
    """The task."""
    day: Annotated[Weekday, KEY]
    """The day of the week."""
    morning: Heads | None = None
    """How many people it takes that morning; if empty, as usual."""
    afternoon: Heads | None = None
    """How many people it takes that afternoon; if empty, as usual."""


class Record(Row):
    """Who did what in earlier weeks. Someone without a row is new to the task and owes no turns."""

    person: Annotated[Name, KEY, Refers("people")]
    """Who it is."""
    task: Annotated[Name, KEY, Refers("tasks")]
    """The task."""
    half_days: HalfDays = 0
    """How many half-days they have done it in all."""
    chances: HalfDays = 40
    """On how many half-days they could have done it, which sets their share of a disliked task."""
    recent: HalfDays | None = None
    """Last week's half-days at it, plus half of the figure before; if empty, all of them."""

    @property
    def lately(self) -> int:
        return self.half_days if self.recent is None else self.recent


class Profile(Row):
    """A chain, from the top down, that says who should get which tasks, and by what history."""

    profile: Annotated[Name, KEY]
    """Its name."""
    tasks: TaskNames = ()
    """The tasks that it plans; if empty, all."""
    type: TaskType | None = None
    """Keeps it to the tasks of one type."""
    people: Annotated[Names, Refers("people")] = ()
    """The people who should get these tasks before others do; if empty, everybody."""
    history: Relation = "vary"
    """Whether to vary from what people did lately, to maintain it, or to ignore it."""
    weight: Annotated[Whole, Field(ge=0, le=100)] = 1
    """How many times skill and history count in this profile."""


class Options(Row):
    """The week, and what each broken wish costs. Filling places comes before all of these."""

    week_of: Date | None = None
    """The week's Monday, or any other date in it."""
    history: Relation = "vary"
    """Whether to vary, maintain or ignore what people did lately, where no profile says."""
    unfair_cost: Cost = 200
    """For a half-day over or under a fair share of a disliked task; further turns cost more."""
    same_day_cost: Cost = 20
    """For doing a half-day task both morning and afternoon."""
    rotation_cost: Cost = 3
    """For a turn at a half-day task beyond an even share of the week; further turns cost more."""
    split_day_cost: Cost = 8
    """For each person who does only half of a day task's day."""
    next_day_cost: Cost = 6
    """For doing a day task again the next day."""
    split_week_cost: Cost = 10
    """For each person who does only part of a week task's week."""
    stand_in_cost: Cost = 2
    """For each half-day that they do of it, or each that they miss if those are fewer."""
    skill_cost: Cost = 1
    """For each half-day and each step of skill below the best that anyone has at the task."""
    history_cost: Cost = 1
    """For each half-day and each step, of five, that goes against varying or maintaining."""
    outsider_cost: Cost = 10
    """For each half-day at a task by someone whom its profiles leave out."""


class Assignment(Decision):
    """What a person does on a day."""

    across: ClassVar[str] = "day"

    person: Annotated[Name, KEY, Refers("people")]
    """Who it is."""
    day: Annotated[Weekday, KEY]
    """The day of the week."""
    morning: Annotated[Name | None, Refers("tasks")] = None
    """Their task in the morning."""
    afternoon: Annotated[Name | None, Refers("tasks")] = None
    """Their task in the afternoon."""


class Plan(Tables):
    assignments: tuple[Assignment, ...] = ()
