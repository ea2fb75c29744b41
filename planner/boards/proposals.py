"""A solver's proposal, laid over the draft as it now stands."""

from functools import cached_property

from planner.boards.drafts import Draft, Spot
from planner.boards.models import Plan
from planner.boards.workings import Workings
from planner.runs.models import Proposal
from planner.runs.overlay import BaseOverlay
from solvers.core import Score


class Overlay(BaseOverlay[Plan]):
    def __init__(self, workings: Workings, proposal: Proposal) -> None:
        super().__init__(workings.plan, proposal)
        self.workings = workings

    @cached_property
    def draft(self) -> Draft:
        """What the draft would become."""
        return self.workings.draft.overlaid(self.proposal.solution)

    @cached_property
    def changes(self) -> dict[Spot, tuple[str, str]]:
        return self.workings.draft.differences(self.draft)

    @property
    def scores(self) -> tuple[Score, Score]:
        return self.workings.draft.score, self.draft.score

    @property
    def is_first(self) -> bool:
        """There is then no draft to compare it with."""
        return not self.workings.draft.is_started

    @property
    def verdict(self) -> str:
        proposal, noun = self.proposal, self.workings.kind.noun
        if self.is_stale:
            return ""
        if proposal.status == "optimal":
            return f"This is the best possible {'repair' if self.is_repair else noun}."
        if proposal.status == "infeasible":
            return f"No {noun} can keep every Must. Here is the least bad one found."
        if proposal.hard:
            return f"No {noun} that keeps every Must was found. A longer search may find one."
        nearness = "" if self.is_repair else proposal.nearness
        return nearness or "It keeps every Must. It is not proven best."
