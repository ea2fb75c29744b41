"""All that a board is shown of its wards: head counts, costs, and how far each has got."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from django.http import QueryDict

from planner.boards.drawing import Wall
from planner.boards.models import Plan
from planner.links.models import Negotiation, Party, PartyQuerySet
from planner.links.transport.briefs import LinkedWard, linked_wards
from planner.links.transport.terms import load_rides, read_terms
from planner.runs.models import Proposal, Run
from planner.runs.upkeep import worker_is_alive
from solvers.core import Headline
from solvers.core.tabled.pictures import Picture
from solvers.core.wording import counted
from solvers.transport.fleet import Ride
from solvers.transport.negotiation.centre import Centre
from solvers.transport.pictures import load_picture, round_pictures


class Standing(NamedTuple):
    words: str
    tone: str = ""
    detail: str = ""


class Line(NamedTuple):
    ward_id: int
    name: str
    carried: int | None
    cost_alone: int | None
    cost: int | None
    standing: Standing
    warnings: list[str]


_DECISIONS = {
    Proposal.State.PENDING: Standing("Deciding", "warning"),
    Proposal.State.ACCEPTED: Standing("Accepted", "good"),
    Proposal.State.DISCARDED: Standing("Discarded", "error"),
}


def standing_of(ward: LinkedWard, party: Party | None) -> Standing:
    if party is None:
        return Standing("Not ready", "warning", ward.excuse) if ward.excuse else Standing("Ready")
    if party.state == Party.State.OUT:
        return Standing("Left out", "error", party.excuse)
    if party.state == Party.State.TALKING:
        return Standing("Negotiating")
    if party.state == Party.State.AGREED:
        return Standing("Waiting", "warning", "The proposal comes after a solve of the ward’s own.")
    if party.proposal is None:
        return Standing("Deleted", "error", "The ward no longer has the proposal.")
    return _DECISIONS[Proposal.State(party.proposal.state)]


def parties_with_decisions() -> PartyQuerySet:
    return Party.objects.light().select_related("proposal").defer("proposal__solution")


class Overview:
    def __init__(self, plan: Plan) -> None:
        self.terms, self.faults, _ = read_terms(plan)
        self.wards = linked_wards(plan, self.terms) if self.terms else []
        self.negotiation = found = Negotiation.objects.filter(plan=plan).first()
        self.is_live = bool(found and found.is_live)
        self.centre = Centre.model_validate(found.centre) if found else None
        self._rides = load_rides(found.rides) if found else []
        parties = parties_with_decisions().filter(negotiation__plan=plan)
        self._parties = {party.link_id: party for party in parties}

    @property
    def is_outdated(self) -> bool:
        return bool(self.negotiation and self.terms and self._rides != self.terms.rides)

    @property
    def is_ready(self) -> bool:
        return not all(ward.excuse for ward in self.wards)

    @cached_property
    def lines(self) -> list[Line]:
        return [self._line(ward, self._parties.get(ward.link.pk)) for ward in self.wards]

    def _line(self, ward: LinkedWard, party: Party | None) -> Line:
        offer, warnings = None, []
        if party and self.centre and (number := self.centre.ledger.best.get(party.key)):
            offer = self.centre.ledger.offers[party.key][number]
        if offer and offer.broken:
            warnings.append("Its roster breaks a Must of its own.")
        if ward.period and ward.unlimited:
            warnings.append(f"{counted(ward.unlimited, 'nurse')} from a location with no limit.")
        if ward.period and ward.unmatched and not ward.excuse:
            warnings.append(f"{counted(len(ward.unmatched), 'shift')} with no ride to match.")
        return Line(
            ward.link.pk,
            ward.link.ward.name,
            len(ward.homes) if ward.period else None,
            party.cost_alone if party else None,
            offer.cost if offer else None,
            standing_of(ward, party),
            warnings,
        )

    @property
    def headlines(self) -> Iterator[Headline]:
        if not (self.negotiation and self.centre):
            return
        negotiation, ledger, rounds = self.negotiation, self.centre.ledger, self.centre.rounds
        spent = min(negotiation.spent, negotiation.seconds)
        yield Headline(f"{spent:.0f} s", f"of {negotiation.seconds:g}")
        yield Headline.counting(len(rounds), "round{s}")
        if ledger.best:
            _, lacking, cost = ledger.rank(ledger.best)
            yield Headline.counting(lacking, "seat{s} short", is_bad=True)
            yield Headline.counting(cost, "penalty point{s}")
        if uncounted := negotiation.uncounted():
            yield Headline.counting(uncounted, "ward{s} not counted", is_bad=True)
        if ledger.best and not self.is_live:
            accepted = sum(each.standing.words == "Accepted" for each in self.lines)
            yield Headline(f"{accepted} of {len(ledger.best)}", "wards accepted")

    @property
    def sentence(self) -> str:
        if self.negotiation and not self.is_live:
            return self.negotiation.get_ending_display()
        turns = Run.objects.filter(pk__in=[each.turn_id for each in self._parties.values()])
        running = turns.filter(state=Run.State.RUNNING)
        if not worker_is_alive():
            return "Waiting for a worker, as none is running."
        if turns.live().filter(attempts__gt=1).exists():
            return "A turn was cut off, and has carried on."
        if not running.exists() and turns.queued().exists() and _others_solve():
            return "Waiting for a free worker, as other solves go first."
        if self.centre and not self.centre.rounds:
            return "Each ward plans by itself first. Compiling the solver can take a minute."
        return "You can leave this page and come back."

    @cached_property
    def wall(self) -> Wall:
        return Wall(list(self._pictures()), QueryDict("picture=all"))

    def _pictures(self) -> Iterator[Picture]:
        if self.centre and (ledger := self.centre.ledger).best:
            overload = zip(self._rides, ledger.overload(ledger.best).tolist(), strict=True)
            loads = {ride: ride.seats + over for ride, over in overload}
            yield load_picture("Load against each limit, as negotiated", loads)
        if not self.is_live and (loads := self._loads_in_drafts()):
            yield load_picture("Load against each limit, in the wards’ drafts now", loads)
        if self.centre:
            yield from round_pictures(self.centre.rounds)

    def _loads_in_drafts(self) -> dict[Ride, int]:
        """A ward may discard its proposal, or edit it afterwards."""
        heads = [w.heads_in_draft() for w in self.wards if not w.excuse and w.plan.is_planned]
        if not (heads and self.terms):
            return {}
        return dict(zip(self.terms.rides, map(sum, zip(*heads, strict=True)), strict=True))


def _others_solve() -> bool:
    return Run.objects.live().filter(priority__gte=0).exists()
