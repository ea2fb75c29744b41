"""A solver's proposal, laid over the draft as it now stands."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from planner.grids import Address, Value
from planner.runs.models import Run
from planner.runs.overlay import BaseOverlay
from planner.wards.plan import Plan
from planner.wards.storage import value_of
from planner.wards.workload import Workload, workload
from solvers.core import Headline, Score
from solvers.ward import KIND, Problem, Roster
from solvers.ward.errands.changes import changes_in_words
from solvers.ward.errands.figures import Figures, figures
from solvers.ward.errands.terms import Account, Scope
from solvers.ward.problem.easings import PinEasing, eased
from solvers.ward.problem.revision import changed_cells
from solvers.ward.problem.roster import write_cell
from solvers.ward.score import Inspection
from solvers.ward.score.cover import OPEN_SHIFT

# The errand of a run that no worker carried out, as its roster came from a negotiation.
NEGOTIATED = "negotiate"
# In per cent. A wider gap says more about the bound than about the roster.
_WIDEST_GAP_STATED = 10


class ChangedCell(NamedTuple):
    name: str
    day: str
    before: str
    after: str


def worth_showing(score: Score) -> list[Headline]:
    """Where nobody has asked for anything, there is nothing to say of requests."""
    return [headline for headline in score.headlines if headline.figure != "0 of 0"]


class Overlay(BaseOverlay[Plan]):
    def over(self, plan: Plan) -> "Overlay":
        return self if plan is self.plan else Overlay(plan, self.proposal)

    @cached_property
    def account(self) -> Account:
        return Account.model_validate(self.proposal.account)

    @property
    def title(self) -> str:
        """A repair's title ends with its size, which later edits can change."""
        is_outdated = self.is_stale and self.proposal.run.errand == "repair"
        return self.account.title.partition(":")[0] if is_outdated else self.account.title

    @property
    def sentences(self) -> Sequence[str]:
        if self.is_stale and self.is_small:
            return changes_in_words(self.problem, self.plan.roster, self.roster)
        return self.account.sentences

    @cached_property
    def problem(self) -> Problem:
        """As it will be once the proposal is accepted."""
        return eased(self.plan.problem, self.account.easings)

    @cached_property
    def roster(self) -> Roster:
        """The draft keeps its present pins, and whatever the proposal no longer fits."""
        plan, proposed = self.plan, KIND.load_solution(self.proposal.solution)
        fixed = {(pin.person, pin.day) for pin in self.problem.pins} | self._untouched(proposed)
        roster = {}
        for name, draft in plan.roster.items():
            row = list(draft)
            for day, cell in enumerate(proposed.get(name, ())):
                # Only a pin puts anything else in a proposal, and that pin has been lifted.
                plain = cell.code in ("", *plan.setup.cover_shifts) and not cell.is_adjusted
                if plain and (name, day) not in fixed:
                    with suppress(ValueError):
                        row[day] = plan.setup.checked(cell._replace(note=""))
            roster[name] = tuple(row)
        return roster

    def _untouched(self, proposed: Roster) -> set[tuple[str, int]]:
        """A repair is a few changes, so it must not take back the edits made since it began."""
        if not (self.is_stale and self.is_small):
            return set()
        return {
            (name, day)
            for name, row in KIND.load_solution(self.proposal.run.start).items()
            for day, cell in enumerate(row)
            if cell == proposed[name][day]
        }

    @cached_property
    def inspection(self) -> Inspection:
        return Inspection(self.problem, self.roster)

    @cached_property
    def figures(self) -> Figures:
        return figures(self.inspection)

    @cached_property
    def changes(self) -> dict[Address, Value]:
        plan, easings = self.plan, self.account.easings
        lifted = {(each.person, each.day) for each in easings if isinstance(each, PinEasing)}
        changes = {}
        for name, row in self.roster.items():
            for day, (cell, draft) in enumerate(zip(row, plan.roster[name], strict=True)):
                if cell != draft or (name, day) in lifted:
                    # No pin is left on a cell that a proposal changes.
                    stored = plan.cells("roster", name).get(plan.columns[day]) or {}
                    value = value_of(cell, note=stored.get("note", ""))
                    changes[plan.keys[name], plan.columns[day]] = value
        return changes

    @cached_property
    def changed_cells(self) -> list[ChangedCell]:
        before, after = self.plan.roster, self.roster
        return [
            ChangedCell(
                name,
                self.problem.day_name(day),
                *(write_cell(roster[name][day]) or "off" for roster in (before, after)),
            )
            for name, day in changed_cells(self.problem, before, after)
        ]

    @property
    def is_small(self) -> bool:
        """Whether it mends the draft, rather than planning it anew."""
        return self.proposal.run.errand in ("repair", "why not")

    @property
    def past_changes(self) -> int:
        """How many cells it changes on days that were rostered and have passed."""
        plan = self.plan
        past = plan.columns[: plan.period.days_passed] if plan.is_planned else []
        return sum(column in past for _, column in self.changes)

    @property
    def scores(self) -> tuple[Score, Score]:
        return self.plan.inspection.score, self.inspection.score

    @property
    def comparison(self) -> list[tuple[Headline, Headline]]:
        shown = worth_showing(self.inspection.score)
        return [(before, after) for before, after in super().comparison if after in shown]

    @cached_property
    def workload(self) -> Workload:
        return workload(self.plan.problem)

    @property
    def leaves_shifts_open(self) -> bool:
        return any(breach.rule == OPEN_SHIFT for breach in self.inspection.score.breaches)

    @cached_property
    def _scope(self) -> Scope:
        return Scope.model_validate(self.proposal.run.terms.get("scope", {}))

    @property
    def _is_partial(self) -> bool:
        """What is proved of a part says nothing of the whole."""
        kept = min(self._scope.first_day, self.plan.period.days_passed)
        return self._scope != Scope(first_day=kept)

    @property
    def breaks_musts(self) -> bool:
        """What is broken wholly on days that have passed is no failing of the solve."""
        kept = min(self._scope.first_day, self.plan.period.days_passed)
        if not (self.proposal.hard and kept):
            return bool(self.proposal.hard)
        hard = (breach for breach in self.inspection.score.breaches if breach.hard)
        return any(max((day for _, day in each.cells), default=kept) >= kept for each in hard)

    @property
    def verdict(self) -> str:
        proposal = self.proposal
        if self.is_stale or proposal.run.purpose != Run.Purpose.SOLVE:
            return ""
        if proposal.run.errand == NEGOTIATED:
            return "It was negotiated with other wards, for shared transport."
        if self._is_partial:
            return "Only the part that you chose was re-planned."
        if self.breaks_musts and proposal.status == "infeasible":
            return "No roster can keep every Must. This one comes closest of those found."
        if self.breaks_musts:
            return "No roster that keeps every Must was found. A longer search may find one."
        first_day = self._scope.first_day
        since = f" from {self.problem.day_name(first_day)} on" if first_day else ""
        if proposal.status == "optimal" or proposal.objective == proposal.bound:
            return f"This is the best possible roster{since}."
        gap = proposal.bound and -(-100 * (proposal.objective - proposal.bound) // proposal.bound)
        if gap and gap <= _WIDEST_GAP_STATED:
            return f"Within {gap}% of the best possible{since}."
        return "It is not proven best, and a longer search may do better."
