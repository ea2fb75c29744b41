"""The rows of a call problem and of its schedule."""

from datetime import date
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from solvers.core.tabled import KEY, Decision, Name, Refers, Row, Tables
from solvers.core.validation import PartError
from solvers.core.values import Date, Number, Whole

Rank = Literal["senior", "junior", "student"]
Cost = Annotated[Whole, Field(ge=0, le=10_000)]
Calls = Annotated[Whole, Field(ge=0, le=28)]
OnCall = Annotated[Name | None, Refers("doctors")]

TEAMS = ("A", "B")
MOST_EXTRA_WEEKENDS = 100


class Block(Row):
    """The nights to plan."""

    first_night: Date
    """The date on which the first call begins."""
    nights: Annotated[Whole, Field(ge=1, le=366)] = 28
    """How many nights the block has."""


class Doctor(Row):
    """Everyone who takes calls, students included."""

    doctor: Annotated[Name, KEY]
    """The name to show on the schedule."""
    rank: Rank
    """Senior, junior or student."""
    team: Literal["A", "B", "float"] | None = None
    """A or B; a senior may instead have none, or be a float who can also back up another senior."""
    max_calls: Calls | None = None
    """Their own limit for 28 nights, before vacations, if it is not that of their rank."""
    extra_weekends: Annotated[Number, Field(ge=-MOST_EXTRA_WEEKENDS, le=MOST_EXTRA_WEEKENDS)] = 0
    """How many weekends they worked beyond their share in earlier blocks; negative if fewer."""

    @model_validator(mode="after")
    def _has_a_team(self) -> Self:
        if self.rank != "senior" and self.team not in TEAMS:
            raise PartError(f"a {self.rank} belongs to team A or B", "team")
        return self


class Vacation(Row):
    """Nights on which someone cannot be on call. They lower that person's limit on calls."""

    doctor: Annotated[Name, Refers("doctors")]
    """Who is away."""
    first_day: Date
    """The first day away."""
    last_day: Date | None = None
    """The last day away, if there is more than one."""

    @property
    def end(self) -> date:
        return self.last_day or self.first_day

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if self.end < self.first_day:
            raise PartError("this is before the first day", "last_day")
        return self


class Holiday(Row):
    """Public holidays. One on a Friday or a Monday makes a long weekend."""

    day: Annotated[Date, KEY]
    """The date of the holiday."""
    name: Name | None = None
    """What to call it on the calendar."""


class CallLimit(Row):
    """The most calls for each rank. A rank that is left out has its usual limit."""

    rank: Annotated[Rank, KEY]
    """Senior, junior or student."""
    max_calls: Calls = 7
    """The most calls in 28 nights; other blocks get their part of it, rounded up."""
    days_away_per_call: Annotated[Whole, Field(ge=1, le=366)] = 4
    """The limit falls by one call for each this many days of vacation in the block."""


class Composition(Row):
    """What a night costs, by who is on call with the senior. One left out has its usual cost."""

    juniors: Annotated[Whole, KEY, Field(ge=0, le=2)]
    """How many juniors are on call."""
    students: Annotated[Whole, KEY, Field(ge=0, le=2)]
    """How many students are on call."""
    float_senior: Annotated[bool, KEY] = False
    """Whether a float senior is on call as well."""
    cost: Cost
    """How bad such a night is: 0 is ideal."""

    @model_validator(mode="after")
    def _covers_both_teams(self) -> Self:
        if self.juniors + self.students < len(TEAMS):
            cause = "two teams need two people; to allow fewer, set the option empty_team_cost"
            raise PartError(cause, "students")
        return self


class EarlierCall(Row):
    """Calls in the six nights before the block, so that the rules hold across its start."""

    night: Annotated[Date, KEY]
    """The date on which the call began."""
    doctor: Annotated[Name, KEY, Refers("doctors")]
    """Who was on call."""


class Options(Row):
    """What each broken wish costs. A cost of 0 turns its wish off."""

    consecutive_cost: Cost | None = None
    """For calls on two nights running, such as 500; left empty, they are never allowed."""
    empty_team_cost: Cost | None = None
    """For a team with neither junior nor student on call; left empty, that is never allowed."""
    lone_student_cost: Cost = 20
    """For a student with no junior, when the senior is not from the student's team."""
    two_in_three_cost: Cost = 40
    """For two calls with one night between them, unless those nights belong together."""
    spacing_cost: Cost = 5
    """For each night by which two calls, three or more nights apart, are closer than is even."""
    friday_sunday_cost: Cost = 25
    """For each person who has only one of a weekend's Friday and Sunday."""
    long_weekend_cost: Cost = 25
    """For having only one of Saturday and a holiday Monday, or the eve of a holiday Friday."""
    long_weekend_counts: Annotated[Whole, Field(ge=1, le=5)] = 2
    """How many weekends a long one counts as, when they are shared out."""
    fair_weekends_cost: Cost = 50
    """For each weekend above or below someone's share."""
    fair_saturdays_cost: Cost = 15
    """For each Saturday above someone's share, so that Saturdays and Fridays take turns."""
    fair_calls_cost: Cost = 10
    """For each call above or below someone's share."""


class Night(Decision):
    """Who is on call each night. Where a team has no junior, its student stands in."""

    night: Annotated[Date, KEY]
    """The date on which the call begins."""
    senior: OnCall = None
    """The senior in charge."""
    junior_a: OnCall = None
    """The junior from team A."""
    junior_b: OnCall = None
    """The junior from team B."""
    student_a: OnCall = None
    """The student from team A."""
    student_b: OnCall = None
    """The student from team B."""
    float_senior: OnCall = None
    """A second senior, who backs up a thin night."""


class Schedule(Tables):
    nights: tuple[Night, ...] = ()


class Post(NamedTuple):
    column: str
    title: str
    rank: Rank
    # Without one, any team will do.
    team: str | None

    def takes(self, doctor: Doctor) -> bool:
        return doctor.rank == self.rank and self.team in (None, doctor.team)


POSTS = (
    Post("senior", "senior", "senior", None),
    Post("junior_a", "junior of team A", "junior", "A"),
    Post("junior_b", "junior of team B", "junior", "B"),
    Post("student_a", "student of team A", "student", "A"),
    Post("student_b", "student of team B", "student", "B"),
    Post("float_senior", "float senior", "senior", "float"),
)
COLUMNS = tuple(post.column for post in POSTS)
SENIOR, JUNIOR_A, JUNIOR_B, STUDENT_A, STUDENT_B, FLOAT = range(len(POSTS))
# The posts of which one has to be filled each night.
DUTIES = {"senior": (SENIOR,), "A": (JUNIOR_A, STUDENT_A), "B": (JUNIOR_B, STUDENT_B)}
