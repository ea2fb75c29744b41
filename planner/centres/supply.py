"""What tutors offer, against what the centre needs."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple, TypeVar

from planner.centres.plan import Plan
from planner.centres.slots import when_of
from solvers.tutoring.parts import DAYS

Shown = TypeVar("Shown")

# From worst to best: each level's name, its colour, and what it means.
LEVELS = {
    "short": ("#f6b3ac", "Too few"),
    "awaited": ("#dcd5f5", "Too few so far, with answers to come"),
    "tight": ("#fde8ad", "No choice"),
    "enough": ("#dff4e7", "Some choice"),
    "ample": ("#a9dfc0", "Twice as many as needed"),
    "unneeded": ("#f1f3f7", "Nobody needed"),
}


class Supply(NamedTuple):
    needed: int
    offered: int
    unanswered: int

    @property
    def level(self) -> str:
        if not self.needed:
            return "unneeded"
        if self.offered < self.needed:
            return "short" if self.offered + self.unanswered < self.needed else "awaited"
        if self.offered == self.needed:
            return "tight"
        return "ample" if self.offered >= 2 * self.needed else "enough"

    @property
    def colour(self) -> str:
        return LEVELS[self.level][0]

    @property
    def sentence(self) -> str:
        words = f"{LEVELS[self.level][1]}: {self.offered} on offer, {self.needed} needed"
        return f"{words}, {self.unanswered} unanswered" if self.unanswered else words


def supply(plan: Plan, subject: str = "") -> dict[str, Supply]:
    """By slot, of all tutors or of those who teach the subject."""
    tutors = [each for each in plan.tutors.values() if not subject or subject in each.subjects]
    needs = plan.term.subject_needs.get(subject, {}) if subject else plan.term.demand
    answered = Counter(slot for tutor in tutors for slot in tutor.ranks)
    offered = Counter(slot for tutor in tutors for slot, rank in tutor.ranks.items() if rank)
    return {
        slot: Supply(needs.get(slot, 0), offered[slot], len(tutors) - answered[slot])
        for slot in plan.slots
    }


def by_time_and_day(
    slots: Mapping[str, Shown],
) -> tuple[list[str], list[tuple[str, list[Shown | None]]]]:
    """The open days, and a row for each start. None stands where the centre is closed."""
    days = sorted({when_of(slot).day for slot in slots}, key=DAYS.index)
    starts = sorted({slot.split()[1] for slot in slots})
    return days, [(start, [slots.get(f"{day} {start}") for day in days]) for start in starts]
