"""A linked ward under a plan's terms, and what its agent is given to work from."""

from collections.abc import Sequence
from functools import cached_property

from django.db.models import Q
from pydantic import BaseModel

from planner.boards.models import Plan as BoardPlan
from planner.links.models import Party, WardLink
from planner.links.transport.terms import Terms, load_rides
from planner.runs.models import Proposal
from planner.wards.errands import days_kept
from planner.wards.models import Period
from planner.wards.plan import Plan
from solvers.core.validation import match_name
from solvers.transport import fleet
from solvers.transport.negotiation.agent import Agent
from solvers.ward.problem import Problem, Roster, Shift


class Brief(BaseModel):
    """The ward as it was when the negotiation began."""

    problem: Problem
    draft: Roster | None
    revision: str
    days_kept: int
    homes: dict[str, str]
    codes: dict[str, str]

    def agent(self, rides: Sequence[fleet.Ride]) -> Agent:
        return Agent(self.problem, self.homes, rides, self.codes)


def matched_codes(shared: Sequence[fleet.Shift], own: Sequence[Shift]) -> dict[str, str]:
    """For each shared shift, the ward's that begins with it, or else has its code, or else ""."""
    spare = [shift for shift in own if shift.kind == "shift"]
    codes = dict.fromkeys((each.shift for each in shared), "")
    for shared_field, own_field in (("start", "start"), ("shift", "code")):
        for each in shared:
            alike = [s for s in spare if getattr(s, own_field) == getattr(each, shared_field)]
            if alike and not codes[each.shift]:
                best = max(alike, key=lambda s: (s.code == each.shift, s.end == each.end))
                codes[each.shift] = best.code
                spare.remove(best)
    return codes


class LinkedWard:
    """Reads each thing once, when it is first needed."""

    def __init__(self, link: WardLink, terms: Terms, plan_id: int) -> None:
        self.link, self.terms = link, terms
        self._other_parties = link.parties.exclude(negotiation__plan=plan_id)

    @cached_property
    def period(self) -> Period | None:
        """The one that has all of the plan's days."""
        periods = Period.objects.filter(ward=self.link.pk, start__lte=self.terms.dates[0])
        period = periods.defer("carried").last()
        return period if period and period.end >= self.terms.dates[-1] else None

    @cached_property
    def plan(self) -> Plan:
        """Only for a ward that has the period, like all that follows but `excuse`."""
        assert self.period is not None
        return Plan(self.period)

    @cached_property
    def _lives_at(self) -> dict[str, str | None]:
        staff, locations = self.plan.setup.person_by_name, self.terms.locations
        homes = self.link.homes.values_list("person__name", "location")
        return {name: match_name(home, locations) for name, home in homes if name in staff}

    @cached_property
    def homes(self) -> dict[str, str]:
        return {name: home for name, home in self._lives_at.items() if home}

    @property
    def unlimited(self) -> int:
        """How many live where this plan has no limit, as after a location has been renamed."""
        return len(self._lives_at) - len(self.homes)

    @cached_property
    def codes(self) -> dict[str, str]:
        return matched_codes(self.terms.shifts, self.plan.setup.shifts)

    @property
    def unmatched(self) -> list[Shift]:
        """The shifts whose nurses are not counted on any ride."""
        shifts = self.plan.setup.shifts
        return [s for s in shifts if s.kind == "shift" and s.code not in self.codes.values()]

    @cached_property
    def excuse(self) -> str:
        """Why it cannot negotiate, if it cannot."""
        if self.period is None:
            return "It has no period with all these days."
        if not any(self.codes.values()):
            return "None of its shifts matches the plan’s."
        undecided = Q(state=Party.State.AGREED) | Q(proposal__state=Proposal.State.PENDING)
        if self._other_parties.filter(undecided, period=self.period).exists():
            return "It has yet to decide on another plan’s proposal."
        return "" if self.homes else "It has nobody to carry from these locations."

    def _days_agreed(self) -> set[int]:
        """Under the board's other plans, whose limits this negotiation knows nothing of."""
        parties = self._other_parties.filter(proposal__state=Proposal.State.ACCEPTED)
        stored = parties.filter(period=self.period).values_list("negotiation__rides", flat=True)
        dates = {ride.day for rides in stored for ride in load_rides(rides)}
        return set(map(self.plan.problem.day_of, dates.difference(self.terms.dates)))

    def brief(self) -> Brief:
        plan, kept = self.plan, days_kept(self.plan)
        return Brief(
            problem=plan.keeping({*range(kept), *self._days_agreed()}),
            draft=plan.roster if plan.is_planned else None,
            revision=plan.revision,
            days_kept=kept,
            homes=self.homes,
            codes=self.codes,
        )

    def heads_in_draft(self) -> tuple[int, ...]:
        agent = Agent(self.plan.template, self.homes, self.terms.rides, self.codes)
        return agent.heads(self.plan.roster)


def linked_wards(plan: BoardPlan, terms: Terms) -> list[LinkedWard]:
    links = WardLink.objects.filter(board=plan.board_id).select_related("ward")
    return [LinkedWard(link, terms, plan.pk) for link in links.order_by("ward__name", "pk")]
