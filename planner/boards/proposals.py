"""A solver's proposal, laid over the draft as it now stands."""

from functools import cached_property

from planner.boards.drafts import Draft, Spot
from planner.boards.workings import Workings
from planner.runs.models import Proposal, Run
from solvers.core import Headline


class Overlay:
    def __init__(self, workings: Workings, proposal: Proposal) -> None:
        self.workings = workings
        self.plan = workings.plan
        self.proposal = proposal

    @cached_property
    def draft(self) -> Draft:
        """What the draft would become."""
        return self.workings.draft.overlaid(self.proposal.solution)

    @cached_property
    def changes(self) -> dict[Spot, tuple[str, str]]:
        return self.workings.draft.differences(self.draft)

    @property
    def is_stale(self) -> bool:
        return self.proposal.run.basis != self.plan.revision

    @property
    def is_repair(self) -> bool:
        return self.proposal.run.purpose == Run.Purpose.REPAIR

    @property
    def comparison(self) -> list[tuple[Headline, Headline]]:
        before, after = self.workings.draft.score, self.draft.score
        return list(zip(before.headlines, after.headlines, strict=True))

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
