"""A solver's proposal, laid over the draft as it now stands."""

from functools import cached_property

from planner.centres.plan import Plan
from planner.centres.publishing import Difference, differences
from planner.centres.slots import key_of
from planner.grids import Address, Value
from planner.runs.overlay import BaseOverlay
from solvers.core import Score
from solvers.core.wording import counted
from solvers.tutoring import KIND
from solvers.tutoring.score import Inspection


class Overlay(BaseOverlay[Plan]):
    @cached_property
    def week(self) -> dict[str, list[str]]:
        """The draft keeps its present pins, and the hours of anyone added or renamed since."""
        plan, proposed = self.plan, KIND.load_solution(self.proposal.solution)
        week = {}
        for key, tutor in plan.tutors.items():
            drafted = set(plan.week.get(key, ()))
            given = set(map(key_of, proposed[tutor.name])) if tutor.name in proposed else drafted
            pins = {slot for slot, cell in plan.term.draft.get(key, {}).items() if "pinned" in cell}
            given = given - pins | drafted & pins
            week[key] = [slot for slot in plan.slots if slot in given]
        return week

    @cached_property
    def inspection(self) -> Inspection:
        return Inspection(self.plan.problem, self.plan.named(self.week))

    @cached_property
    def changes(self) -> dict[Address, Value]:
        return {
            (key, slot): {"works": True} if slot in slots else None
            for key, slots in self.week.items()
            for slot in sorted(set(slots) ^ set(self.plan.week.get(key, ())))
        }

    @cached_property
    def differences(self) -> list[Difference]:
        return differences(self.plan, self.plan.week, self.week, self.plan.term.slot_minutes)

    @property
    def extent(self) -> str:
        """Such as "3 hours moved, 2 tutors affected"."""
        moved = self.plan.problem.hours(sum(map(bool, self.changes.values())))
        return f"{counted(moved, 'hour')} moved, {counted(len(self.differences), 'tutor')} affected"

    @property
    def scores(self) -> tuple[Score, Score]:
        return self.plan.inspection.score, self.inspection.score

    @property
    def verdict(self) -> str:
        proposal = self.proposal
        if self.is_stale:
            return ""
        if proposal.status == "optimal":
            if self.is_repair:
                return "No repair moves fewer hours."
            return "This is the best possible timetable."
        if proposal.status == "infeasible":
            return "This week cannot be filled. Here is the best one found, with its gaps."
        if proposal.hard:
            return "No week without gaps was found."
        return "" if self.is_repair else proposal.nearness
