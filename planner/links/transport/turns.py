"""A ward's side of a round: a request becomes a run, and the run's roster an offer."""

from collections.abc import Collection, Sequence
from functools import cached_property

from django.db import transaction

from planner.links.models import Party
from planner.links.transport.briefs import Brief
from planner.runs.models import Proposal, Run
from planner.runs.tasks import wake_worker
from solvers.transport.fleet import Ride
from solvers.transport.negotiation.agent import Agent
from solvers.transport.negotiation.messages import Offer, Request
from solvers.ward import KIND

PERIOD_DELETED = "Its period was deleted."
# Anyone's own solve goes first, and so waits for one turn at most.
_AFTER_SOLVES = -1


class Delegate:
    """Speaks for one party. Offers are all that it gives the centre."""

    def __init__(self, party: Party, rides: Sequence[Ride]) -> None:
        self.party, self._rides = party, rides

    @cached_property
    def _brief(self) -> Brief:
        return Brief.model_validate(self.party.brief)

    @cached_property
    def _agent(self) -> Agent:
        return self._brief.agent(self._rides)

    def ask(self, request: Request, method: str, longest: float, seed: int) -> None:
        party, is_opening = self.party, request.start is None
        party.turn = Run.objects.create(
            unit_id=party.link_id,
            subject=f"negotiation:{party.negotiation_id}",
            priority=_AFTER_SOLVES,
            kind=KIND.name,
            method="auto" if is_opening else method,
            seconds=self._agent.seconds_for(request, longest),
            seed=seed,
            problem=KIND.dump_problem(self._agent.tolled(request.tolls)),
            start=party.brief["draft"] if is_opening else party.rosters[str(request.start)],
        )
        party.save(update_fields=["turn"])
        transaction.on_commit(wake_worker)

    def answer(self, number: int, standing: Collection[int]) -> Offer | None:
        """From a turn that has ended. Of earlier rounds, only `standing` keep their rosters."""
        party = self.party
        found = Proposal.objects.filter(run=party.turn_id or 0).values_list("solution", flat=True)
        if (roster := found.first()) is None:
            return None
        offer = self._agent.offer(KIND.load_solution(roster))
        party.rosters = {str(n): party.rosters[str(n)] for n in standing} | {str(number): roster}
        party.cost_alone = offer.cost if party.cost_alone is None else party.cost_alone
        drop_turn(party)
        party.save(update_fields=["rosters", "cost_alone"])
        return offer


def drop_turn(party: Party) -> None:
    """A worker that holds it notices at its next beat."""
    if party.turn_id:
        Run.objects.filter(pk=party.turn_id).only("pk").delete()
        party.turn = None


def withdraw(party: Party, excuse: str) -> None:
    """The board is shown the excuse, so it must name nobody."""
    drop_turn(party)
    party.state, party.excuse, party.brief, party.rosters = Party.State.OUT, excuse, {}, {}
    party.save(update_fields=["state", "excuse", "brief", "rosters"])
