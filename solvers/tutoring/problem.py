"""A centre's week: when it is open, who can come, and what they wish."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, Self

from pydantic import model_validator

from solvers.core.validation import Part, PartError, folded
from solvers.core.wording import listed, number
from solvers.tutoring.parts import (
    DAYS,
    DayLimits,
    Limits,
    Options,
    OwnLimits,
    Pin,
    Rank,
    Slot,
    SubjectNeed,
    Timetable,
    Tutor,
    When,
)

_DAY_MINUTES = 24 * 60


class SlotLimits(NamedTuple):
    """A tutor's wishes for one day, in slots."""

    day: int
    in_a_row: int
    spread: int


class Problem(Part):
    slots: tuple[Slot, ...]
    tutors: tuple[Tutor, ...]
    # A slot that a tutor has not ranked is one that she cannot work.
    ranks: tuple[Rank, ...] = ()
    days: tuple[DayLimits, ...] = ()
    limits: tuple[OwnLimits, ...] = ()
    subjects: tuple[SubjectNeed, ...] = ()
    pins: tuple[Pin, ...] = ()
    options: Options = Options()
    # For a repair: the week to stay close to. It may hold tutors and slots that are gone.
    keep: Timetable | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        _check_once("slots", (slot.when for slot in self.slots))
        _check_once("tutors", (folded(tutor.tutor) for tutor in self.tutors))
        _check_once("days", (each.day for each in self.days))
        _check_once("limits", ((each.tutor, each.day) for each in self.limits))
        _check_once("subjects", ((each.subject, each.when) for each in self.subjects))
        _check_once("ranks", ((each.tutor, each.when) for each in self.ranks))
        _check_once("pins", ((each.tutor, each.when) for each in self.pins))
        self._check_lengths()
        self._check_references()
        return self

    def _check_lengths(self) -> None:
        rows = {slot.when: row for row, slot in enumerate(self.slots)}
        for earlier, later in pairwise(self.week):
            if later.minute - earlier.minute < self.slot_minutes:
                cause = f"{later} begins within the {self.slot_minutes} minutes from {earlier}"
                raise PartError(cause, "slots", rows[later], "start")
        for when, row in rows.items():
            if when.minute % _DAY_MINUTES + self.slot_minutes > _DAY_MINUTES:
                raise PartError(f"{when} would end after midnight", "slots", row, "start")
        for row, tutor in enumerate(self.tutors):
            if tutor.contract == "exact" and tutor.hours * 60 % self.slot_minutes:
                cause = (
                    f"{self.slot_minutes}-minute slots cannot make exactly {number(tutor.hours)} h"
                )
                raise PartError(cause, "tutors", row, "hours")

    def _check_references(self) -> None:
        for table in ("ranks", "limits", "pins", "subjects"):
            for row, part in enumerate(getattr(self, table)):
                if table != "subjects" and part.tutor not in self.tutor_by_name:
                    raise PartError(f"there is no tutor '{part.tutor}'", table, row, "tutor")
                if table != "limits" and part.when not in self.positions:
                    raise PartError(f"there is no slot on {part.when}", table, row, "start")

    @cached_property
    def week(self) -> list[When]:
        """The slots in order. Breaches name a slot by its position here."""
        return sorted((slot.when for slot in self.slots), key=lambda when: when.minute)

    @cached_property
    def positions(self) -> dict[When, int]:
        return {when: position for position, when in enumerate(self.week)}

    @cached_property
    def needed(self) -> dict[When, int]:
        return {slot.when: slot.needed for slot in self.slots}

    @cached_property
    def slot_minutes(self) -> int:
        is_halved = any(
            later.minute - earlier.minute == 30 for earlier, later in pairwise(self.week)
        )
        return self.options.slot_minutes or (30 if is_halved else 60)

    @property
    def slots_an_hour(self) -> int:
        return 60 // self.slot_minutes

    @cached_property
    def tutor_by_name(self) -> dict[str, Tutor]:
        return {tutor.tutor: tutor for tutor in self.tutors}

    @cached_property
    def ranks_of(self) -> dict[str, dict[When, int]]:
        """By tutor, the slots that she can work."""
        ranks: dict[str, dict[When, int]] = {name: {} for name in self.tutor_by_name}
        for each in self.ranks:
            if each.rank:
                ranks[each.tutor][each.when] = each.rank
        return ranks

    def weekly_slots(self, tutor: Tutor) -> int:
        return int(tutor.hours * self.slots_an_hour)

    def hours(self, slots: int) -> float:
        return slots / self.slots_an_hour

    @cached_property
    def _stated_limits(self) -> dict[tuple[str, str], Limits]:
        for_all: dict[tuple[str, str], Limits] = {("", each.day): each for each in self.days}
        return for_all | {(each.tutor, each.day): each for each in self.limits}

    def limits_of(self, tutor: Tutor, day: str) -> SlotLimits:
        """Her own for that day, or else her own for every day, or else the centre's."""
        stated = self._stated_limits
        tables = (stated.get((tutor.tutor, day)), tutor, stated.get(("", day)))

        def in_slots(name: str) -> int:
            given = (getattr(table, name) for table in tables if table)
            return int(next((each for each in given if each is not None), 24) * self.slots_an_hour)

        in_a_row, spread = (max(1, in_slots(name)) for name in ("max_in_a_row", "max_spread"))
        return SlotLimits(in_slots("max_hours"), in_a_row, spread)

    def best_average(self, tutor: Tutor) -> int:
        """The highest average rank that her own answers allow, in hundredths."""
        ranks = sorted(self.ranks_of[tutor.tutor].values(), reverse=True)
        best = ranks[: self.weekly_slots(tutor) if tutor.contract == "exact" else 1]
        return 100 * sum(best) // max(1, len(best))

    def blocks(self, slots: Iterable[When]) -> Iterator[list[When]]:
        """Slots in unbroken runs, in the order of the week."""
        block: list[When] = []
        for when in sorted(slots, key=lambda when: when.minute):
            if block and (when.day, when.start) != (
                block[-1].day,
                block[-1].end(self.slot_minutes),
            ):
                yield block
                block = []
            block.append(when)
        if block:
            yield block

    def times(self, slots: Sequence[When]) -> str:
        """Such as "Tuesday 13:00 to 15:00 and Friday 09:00 to 10:00"."""
        return listed(
            f"{block[0]} to {block[-1].end(self.slot_minutes):%H:%M}"
            for block in self.blocks(slots)
        )

    @property
    def open_days(self) -> list[str]:
        return sorted({slot.day for slot in self.slots}, key=DAYS.index)


def _check_once(table: str, keys: Iterable[Hashable]) -> None:
    seen = set()
    for row, key in enumerate(keys):
        if key in seen:
            raise PartError("this repeats an earlier row", table, row)
        seen.add(key)
