"""A solver's proposal, laid over the draft as it now stands. Each app says how."""

from abc import ABC, abstractmethod
from typing import Generic, Protocol, TypeVar

from planner.runs.models import Proposal, Run
from solvers.core import Headline, Score


class Revised(Protocol):
    @property
    def revision(self) -> str:
        """Of the draft and all that it is scored against."""


PlanType = TypeVar("PlanType", bound=Revised)


class BaseOverlay(ABC, Generic[PlanType]):
    def __init__(self, plan: PlanType, proposal: Proposal) -> None:
        self.plan = plan
        self.proposal = proposal

    @property
    @abstractmethod
    def scores(self) -> tuple[Score, Score]:
        """Of the draft, and of what it would become."""

    @property
    def is_stale(self) -> bool:
        return self.proposal.run.basis != self.plan.revision

    @property
    def is_repair(self) -> bool:
        return self.proposal.run.purpose == Run.Purpose.REPAIR

    @property
    def comparison(self) -> list[tuple[Headline, Headline]]:
        before, after = self.scores
        return list(zip(before.headlines, after.headlines, strict=True))
