"""The centre's side: beginning a negotiation, moving it on by a round, and ending it.

Each step is one transaction that checks the state afresh, so any worker may try it at any time.
"""

import logging

from django.db import InterfaceError, OperationalError, transaction

from planner.boards.models import Plan
from planner.links.models import Negotiation, Party
from planner.links.transport.briefs import linked_wards
from planner.links.transport.proposing import propose_agreed
from planner.links.transport.terms import Terms, dump_rides, load_rides
from planner.links.transport.turns import PERIOD_DELETED, Delegate, drop_turn, withdraw
from planner.runs.models import Run, RunQuerySet
from planner.runs.upkeep import places
from planner.teams.units import lock_unit
from solvers.core import InputError
from solvers.transport.negotiation.centre import Centre

logger = logging.getLogger(__name__)

Ending = Negotiation.Ending
# Small wards answer at once, and so would take very many rounds to spend the time.
MOST_ROUNDS = 1000


@transaction.atomic
def begin(plan: Plan, terms: Terms, *, protocol: str, seconds: float, seed: int) -> Negotiation:
    """In place of the plan's last one."""
    lock_unit(plan.board_id)
    if live := Negotiation.objects.filter(plan__board=plan.board_id, ending="").first():
        raise InputError(f"The wards are negotiating for {live.plan}. Let that end, or stop it")
    wards = linked_wards(plan, terms)
    for ward in sorted(wards, key=lambda each: each.link.pk):
        lock_unit(ward.link.pk)
    if all(ward.excuse for ward in wards):
        raise InputError("No linked ward is ready to negotiate")
    Negotiation.objects.filter(plan=plan).delete()
    negotiation = Negotiation.objects.create(
        plan=plan, rides=dump_rides(terms.rides), centre={}, seconds=seconds
    )
    for ward in wards:
        negotiation.parties.create(
            link=ward.link,
            period=ward.period,
            state=Party.State.OUT if ward.excuse else Party.State.TALKING,
            excuse=ward.excuse,
            brief={} if ward.excuse else ward.brief().model_dump(mode="json"),
        )
    table = _Table(negotiation)
    table.go_on(Centre.open(protocol, list(table.delegates), terms.rides, max(1, places()), seed))
    return negotiation


def move_all_on() -> None:
    """Begin the next round wherever no turn is outstanding, and hand over what is agreed."""
    live = Negotiation.objects.filter(ending="")
    waiting = Party.objects.filter(turn__state__in=[Run.State.QUEUED, Run.State.RUNNING])
    due = live.exclude(pk__in=waiting.values("negotiation"))
    for plan_id, board_id in list(due.values_list("plan", "plan__board")):
        try:
            _advance(plan_id, board_id)
        except (InterfaceError, OperationalError):
            raise
        except Exception:
            logger.exception("The negotiation of plan %s failed.", plan_id)
            _abandon(plan_id, board_id)
    propose_agreed()


def stop(plan: Plan) -> None:
    """End it with the best rosters so far."""
    with transaction.atomic():
        if table := _live_table(plan.pk, plan.board_id):
            table.end(table.centre(), Ending.STOPPED)
    propose_agreed()


@transaction.atomic
def _advance(plan_id: int, board_id: int) -> None:
    table = _live_table(plan_id, board_id)
    if table and not table.turns().live().exists():
        table.go_on(table.hear())


@transaction.atomic
def _abandon(plan_id: int, board_id: int) -> None:
    lock_unit(board_id)
    if Negotiation.objects.filter(plan=plan_id, ending="").update(ending=Ending.FAILED):
        for party in Party.objects.filter(negotiation__plan=plan_id, state=Party.State.TALKING):
            withdraw(party, "The negotiation failed.")


def _live_table(plan_id: int, board_id: int) -> "_Table | None":
    lock_unit(board_id)
    negotiation = Negotiation.objects.filter(plan=plan_id, ending="").first()
    if negotiation is None:
        return None
    # So that no nurse is anonymised while her name is on its way into a run.
    for ward_id in negotiation.parties.order_by("link").values_list("link", flat=True):
        lock_unit(ward_id)
    return _Table(negotiation)


class _Table:
    """A negotiation with the wards that are still at it, for a caller that holds their locks."""

    def __init__(self, negotiation: Negotiation) -> None:
        self.negotiation = negotiation
        rides = load_rides(negotiation.rides)
        talking = negotiation.parties.light().filter(state=Party.State.TALKING).order_by("pk")
        for party in talking.filter(period=None):
            withdraw(party, PERIOD_DELETED)
        self.delegates = {party.key: Delegate(party, rides) for party in talking}

    def turns(self) -> RunQuerySet:
        return Run.objects.filter(pk__in=self.negotiation.parties.values("turn"))

    def centre(self) -> Centre:
        """Without the wards that have gone."""
        centre = Centre.model_validate(self.negotiation.centre)
        for key in centre.ledger.offers.keys() - self.delegates.keys():
            centre.forget(key)
        return centre

    def hear(self) -> Centre:
        centre, offers = self.centre(), {}
        searched = [each or 0 for each in self.turns().values_list("progress__elapsed", flat=True)]
        self.negotiation.spent += max([*searched, sum(searched) / centre.at_once])
        for key in [request.ward for request in centre.requests]:
            if offer := self.delegates[key].answer(centre.round, centre.ledger.offers[key]):
                offers[key] = offer
            else:
                # The run's own error could name a nurse.
                withdraw(self.delegates.pop(key).party, "Its solve failed.")
                centre.forget(key)
        if self.delegates:
            centre.hear(offers, self.negotiation.spent / self.negotiation.seconds)
        return centre

    def go_on(self, centre: Centre) -> None:
        negotiation = self.negotiation
        if not centre.requests:
            self.end(centre, Ending.SETTLED if self.delegates else Ending.DESERTED)
        elif negotiation.spent >= negotiation.seconds or centre.round > MOST_ROUNDS:
            self.end(centre, Ending.SPENT)
        else:
            longest = centre.longest_turn(negotiation.seconds)
            method, seed = centre.protocol.ward_method, centre.seed + centre.round
            for request in centre.requests:
                self.delegates[request.ward].ask(request, method, longest, seed)
            self._save(centre)

    def end(self, centre: Centre, ending: Ending) -> None:
        for key, delegate in self.delegates.items():
            party = delegate.party
            if key in centre.ledger.best:
                drop_turn(party)
                number = str(centre.ledger.best[key])
                party.state, party.rosters = Party.State.AGREED, {number: party.rosters[number]}
                party.save(update_fields=["state", "rosters"])
            else:
                withdraw(party, "It was stopped before the first round had ended.")
        self.negotiation.ending = ending
        self._save(centre)

    def _save(self, centre: Centre) -> None:
        self.negotiation.centre = centre.model_dump(mode="json")
        self.negotiation.save(update_fields=["centre", "spent", "ending"])
