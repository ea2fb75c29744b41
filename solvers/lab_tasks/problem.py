"""A laboratory's week, and the plain facts that follow from its tables."""

from collections import Counter
from datetime import date, timedelta
from enum import IntEnum
from functools import cached_property
from typing import Annotated, ClassVar, NamedTuple, Self

from pydantic import Field, model_validator

from solvers.core.tabled import TabledProblem
from solvers.core.validation import PartError
from solvers.core.values import WEEKDAYS
from solvers.lab_tasks.parts import (
    HALVES,
    Assignment,
    Attendance,
    Need,
    Options,
    Person,
    Plan,
    Profile,
    Record,
    Task,
)

_MOST_PLACES = 3000
_MOST_QUALIFICATIONS = 100_000


class HalfDay(NamedTuple):
    day: str
    half: str

    def __str__(self) -> str:
        return f"{self.day} {self.half}"


HALF_DAYS = tuple(HalfDay(day, half) for day in WEEKDAYS for half in HALVES)


class Skill(IntEnum):
    LEARNING = 0
    QUALIFIED = 1
    EXPERT = 2


class Problem(TabledProblem[Plan]):
    usual_change_cost: ClassVar[int] = 30

    tasks: Annotated[tuple[Task, ...], Field(max_length=1000)]
    people: Annotated[tuple[Person, ...], Field(max_length=3000)]
    attendance: tuple[Attendance, ...] = ()
    needs: tuple[Need, ...] = ()
    history: Annotated[tuple[Record, ...], Field(max_length=2 * _MOST_QUALIFICATIONS)] = ()
    profiles: Annotated[tuple[Profile, ...], Field(max_length=100)] = ()
    options: Options = Options()

    @model_validator(mode="after")
    def _is_plannable(self) -> Self:
        for number, task in enumerate(self.tasks):
            if task.supervisors > max(self.needed[task.task].values(), default=task.supervisors):
                cause = "this is more than the people needed, who include the supervisors"
                raise PartError(cause, "tasks", number, "supervisors")
        places: Counter[HalfDay] = Counter()
        for needed in self.needed.values():
            places.update(needed)
        if not places:
            raise PartError("no task needs anybody this week", "tasks")
        if max(places.values()) > _MOST_PLACES:
            raise PartError(f"a half-day takes at most {_MOST_PLACES} places", "tasks")
        if sum(map(len, self.skills.values())) > _MOST_QUALIFICATIONS:
            raise PartError(f"there can be at most {_MOST_QUALIFICATIONS} qualifications", "people")
        return self

    def blank(self, like: Plan | None = None) -> Plan:
        return self._blank

    @cached_property
    def _blank(self) -> Plan:
        rows = [Assignment(person=p.person, day=day) for p in self.people for day in self.days]
        return Plan(assignments=tuple(rows))

    @property
    def monday(self) -> date | None:
        day = self.options.week_of
        return day and day - timedelta(day.weekday())

    @cached_property
    def days(self) -> tuple[str, ...]:
        """Those on which there is work."""
        busy = {time.day for needed in self.needed.values() for time in needed}
        return tuple(day for day in WEEKDAYS if day in busy)

    @cached_property
    def half_days(self) -> tuple[HalfDay, ...]:
        return tuple(time for time in HALF_DAYS if time.day in self.days)

    @cached_property
    def needed(self) -> dict[str, dict[HalfDay, int]]:
        """By task, the half-days on which it is done and how many people it then takes."""
        unusual = {need.key: need for need in self.needs}

        def heads(task: Task, time: HalfDay) -> int:
            stated: int | None = getattr(unusual.get((task.task, time.day)), time.half, None)
            is_usual = time.day in task.days and task.when in ("all day", time.half)
            return task.needed * is_usual if stated is None else stated

        return {
            task.task: {time: count for time in HALF_DAYS if (count := heads(task, time))}
            for task in self.tasks
        }

    @cached_property
    def present(self) -> dict[str, frozenset[HalfDay]]:
        """By person, when they are at work."""
        rows = {each.person: Attendance(person=each.person) for each in self.people}
        rows |= {row.person: row for row in self.attendance}
        return {
            person: frozenset(
                time
                for time in HALF_DAYS
                if getattr(row, time.day.lower()) in ("all day", time.half)
            )
            for person, row in rows.items()
        }

    @cached_property
    def skills(self) -> dict[str, dict[str, Skill]]:
        """By task, everyone who can do it."""
        everybody = dict.fromkeys((each.person for each in self.people), Skill.QUALIFIED)
        skills: dict[str, dict[str, Skill]] = {task.task: {} for task in self.tasks}
        for each in self.people:
            levels = each.learning, each.qualified, each.expert + each.supervises
            for skill, tasks in zip(Skill, levels, strict=True):
                for task in tasks:
                    skills[task][each.person] = skill
        return skills | {t.task: everybody | skills[t.task] for t in self.tasks if t.anyone}

    @cached_property
    def supervisors(self) -> dict[str, set[str]]:
        """By task, everyone who can supervise it."""
        supervisors: dict[str, set[str]] = {task.task: set() for task in self.tasks}
        for each in self.people:
            for task in each.supervises:
                supervisors[task].add(each.person)
        return supervisors

    @cached_property
    def records(self) -> dict[str, dict[str, Record]]:
        """The history, by task and person."""
        records: dict[str, dict[str, Record]] = {task.task: {} for task in self.tasks}
        for record in self.history:
            records[record.task][record.person] = record
        return records

    def chances(self, person: str, task: str) -> int:
        """The half-days of this week on which the task is done and the person is at work."""
        return len(self.present[person].intersection(self.needed[task]))

    def chain(self, task: Task) -> list[Profile]:
        """The profiles that plan a task, from the top down."""
        return [
            profile
            for profile in self.profiles
            if profile.type in (None, task.type) and task.task in (profile.tasks or (task.task,))
        ]
