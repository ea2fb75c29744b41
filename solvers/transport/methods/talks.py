"""A whole negotiation in one process, with the wards' turns side by side on its threads."""

from concurrent.futures import ThreadPoolExecutor

from solvers import ward
from solvers.core import Budget
from solvers.core.search import Search
from solvers.core.wording import counted, listed
from solvers.transport.negotiation.agent import Agent
from solvers.transport.negotiation.centre import Centre
from solvers.transport.negotiation.ledger import Choice
from solvers.transport.negotiation.messages import Offer, Request
from solvers.transport.problem import Problem, Rosters
from solvers.transport.wards import anchored, roster_of, rosters_of, ward_problem
from solvers.ward import Roster

# As a multiple of the time that an offer takes.
_PAUSE_BETWEEN_OFFERS = 20
_RIDES_NAMED = 3


def warm_up() -> None:
    ward.KIND.warm_up()


class Talks:
    def __init__(
        self, protocol: str, problem: Problem, search: Search[Rosters], start: Rosters | None
    ) -> None:
        self.problem, self.search, self.start = problem, search, start
        self.rides = list(problem.rides)
        self.agents = {
            name: Agent(anchored(problem, ward_problem(problem, name)), problem.homes, self.rides)
            for name in problem.staff
        }
        self.centre = Centre.open(protocol, [*self.agents], self.rides, search.threads, search.seed)
        # By ward and round.
        self.rosters: dict[tuple[str, int], Roster] = {}
        self._bounds: dict[str, int] = {}
        self._offered: Choice = {}
        self._next_offer = 0.0
        self._seconds = max(1e-3, search.remaining())

    def hold(self) -> None:
        self.negotiate(1)
        self.name_crowded_rides()

    def negotiate(self, share: float) -> None:
        """For at most this share of the time."""
        centre, search, began = self.centre, self.search, self.search.elapsed()
        self._seconds *= share
        search.account["rounds"] = []
        with ThreadPoolExecutor(search.threads) as pool:
            while centre.requests and not search.over() and centre.ledger.spent < 1:
                try:
                    answers = dict(filter(None, pool.map(self._answer, centre.requests)))
                except BaseException:
                    search.finish()
                    raise
                centre.hear(answers, (search.elapsed() - began) / self._seconds)
                offers = centre.ledger.offers
                self.rosters = {(w, n): self.rosters[w, n] for w in offers for n in offers[w]}
                search.account["rounds"] = [[list(r.asked), *r[1:]] for r in centre.rounds]
                if len(self._bounds) == len(self.agents):
                    # No ward can do better under limits than it can by itself.
                    search.prove_bound(sum(self._bounds.values()))
                if search.elapsed() >= self._next_offer:
                    self._offer()
        self._offer()

    def _answer(self, request: Request) -> tuple[str, Offer] | None:
        name, search, number = request.ward, self.search, self.centre.round
        agent, is_opening = self.agents[name], request.start is None
        if search.over():
            return None
        start = None
        if request.start is not None:
            start = self.rosters[name, request.start]
        elif self.start is not None:
            start = roster_of(agent.problem, self.start)
        seconds = agent.seconds_for(request, self.centre.longest_turn(self._seconds))
        budget = Budget(
            seconds=seconds, threads=1, seed=search.seed + number, should_stop=search.over
        )
        method = "auto" if is_opening else self.centre.protocol.ward_method
        result = ward.solve(agent.tolled(request.tolls), budget, method=method, start=start)
        if is_opening and result.status == "infeasible":
            search.prove_infeasible()
            search.notes.append(f"{name} cannot keep its own Musts, whatever the transport.")
        elif is_opening and result.bound is not None:
            self._bounds[name] = result.bound
        self.rosters[name, number] = result.solution
        return name, agent.offer(result.solution)

    def _offer(self) -> None:
        best, began = self.centre.ledger.best, self.search.elapsed()
        if best != self._offered:
            rows = {name: row for key in best.items() for name, row in self.rosters[key].items()}
            self.search.offer(rosters_of(self.problem, rows))
            self._offered = dict(best)
            self._next_offer = began + _PAUSE_BETWEEN_OFFERS * (self.search.elapsed() - began)

    def name_crowded_rides(self) -> None:
        ledger = self.centre.ledger
        overload = zip(self.rides, ledger.overload(ledger.best), strict=True)
        crowded = [str(ride) for ride, excess in overload if excess > 0]
        if crowded and self.search.best and self.search.best[1].hard:
            more = [f"{len(crowded) - _RIDES_NAMED} more"] * (len(crowded) > _RIDES_NAMED)
            self.search.notes.append(
                f"After {counted(len(self.centre.rounds), 'round')}, seats are still lacking from "
                f"{listed(crowded[:_RIDES_NAMED] + more)}."
            )
