"""What the grids of a term share."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any, ClassVar

from django.utils import timezone

from planner.centres.models import Term, Tutor
from planner.centres.plan import Plan
from planner.centres.slots import when_of
from planner.centres.storage import locked
from planner.grids import Address, Column, LegendEntry, Sheet, Value
from planner.grids.refusals import CELLS_GONE
from planner.teams.models import Member
from solvers.core import InputError

NOBODY = "There are no tutors yet. Add them under Tutors."
RANK_COLOURS = ("#f6b3ac", "#fde8ad", "#d5f0e0", "#7fd0a0")
RANK_LEGEND = (LegendEntry("absent", "Cannot"), LegendEntry("inherited", "Not answered", "?"))


def put(values: dict[str, Any], key: str, value: Value) -> None:
    """Nothing is stored for an empty cell, or for a group of them."""
    if value is None or value == {}:
        values.pop(key, None)
    else:
        values[key] = value


def put_within(groups: dict[str, Any], group: str, key: str, value: Value) -> None:
    put(groups.setdefault(group, {}), key, value)
    put(groups, group, groups[group])


class TermSheet(Sheet):
    """Has a row for each tutor and a column for each slot, unless a subclass says otherwise."""

    name: ClassVar[str]

    def __init__(self, member: Member, term: Term) -> None:
        self.member = member
        self.subject = f"{term.subject}:{self.name}"
        self.plan = Plan(term)

    def lock(self) -> None:
        self.plan = Plan(locked(self.plan.term))

    def has(self, address: Address) -> bool:
        return address[0] in self.plan.tutors and address[1] in self.plan.term.demand

    @abstractmethod
    def value(self, address: Address) -> Value:
        """What is stored at an address that the sheet has."""

    @abstractmethod
    def store(self, values: Mapping[Address, Value]) -> None:
        """Change the plan's term and tutors, and save them."""

    def read(self, addresses: Sequence[Address]) -> dict[Address, Value]:
        if not all(map(self.has, addresses)):
            raise InputError(CELLS_GONE)
        return {address: self.value(address) for address in addresses}

    def write(self, values: Mapping[Address, Value]) -> None:
        try:
            self.store(values)
        except InputError:
            self.plan.term.refresh_from_db()
            raise
        finally:
            self.plan = Plan(self.plan.term)

    def save_on_behalf(self, tutors: Iterable[Tutor], fields: list[str]) -> None:
        changed, now = list(tutors), timezone.now()
        for tutor in changed:
            tutor.answered_at, tutor.answered_by = now, self.member.user
        Tutor.objects.bulk_update(changed, [*fields, "answered_at", "answered_by"])

    def describe(self, address: Address) -> str:
        return f"{self.plan.tutors[address[0]].name}, {when_of(address[1])}"

    def revision(self) -> str:
        return self.plan.revision

    def slot_columns(self) -> list[Column]:
        columns, days = [], self.plan.problem.open_days
        for before, slot in pairwise(["", *self.plan.slots]):
            when = when_of(slot)
            columns.append(
                Column(
                    slot,
                    f"{when.start.hour}:{when.start:%M}".replace(":00", "h"),
                    above=when.day,
                    name=str(when),
                    shaded=days.index(when.day) % 2 == 1,
                    starts_week=not before.startswith(when.day),
                )
            )
        return columns
