"""The rules as limits on sums of terms, which is how every method knows them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, permutations
from math import ceil
from typing import NamedTuple

from solvers.league.days import SERIES_GAMES
from solvers.league.demands import VENUES, Demand
from solvers.league.problem import Problem
from solvers.league.rules import Venue


class Limit(NamedTuple):
    added: Sequence[int]
    subtracted: Sequence[int]
    least: int
    most: int
    # For each one beyond them; None for a Must.
    cost: int | None
    # How many times each of those counts.
    times: int = 1


class Terms:
    """Numbers the terms. After the hosts come two rows for venues and two for breaks."""

    def __init__(self, problem: Problem) -> None:
        self.teams, self.slots = len(problem.teams), problem.slot_count
        self.count = (self.teams + 4) * self.teams * self.slots

    def game(self, host: int, visitor: int, slot: int) -> int:
        return (host * self.teams + visitor) * self.slots + slot

    def venue(self, venue: Venue, team: int, slot: int) -> int:
        return self.game(self.teams + VENUES.index(venue), team, slot)

    def second_in_a_row(self, venue: Venue, team: int, slot: int) -> int:
        return self.game(self.teams + 2 + VENUES.index(venue), team, slot)

    def parts(self, term: int) -> tuple[int, int, int]:
        pair, slot = divmod(term, self.slots)
        return *divmod(pair, self.teams), slot


class Limits:
    """A balance is no sum, and is left to the methods."""

    def __init__(self, problem: Problem) -> None:
        self.terms, self.all = Terms(problem), list[Limit]()
        self.balances = [demand for demand in problem.demands if demand.rule == "balance"]
        self._meetings: dict[tuple[int, int], int] = {}
        self._possible: set[int] = set()
        for game in problem.games:
            for pair in [game[1:3], game[2:0:-1]][: 1 + game.has_open_venue]:
                self._meetings[pair] = self._meetings.get(pair, 0) + 1
                self._possible.update(self.terms.game(*pair, slot) for slot in game.slots)
        for demand in (*problem.demands, *_implied(problem)):
            if demand.rule != "balance":
                getattr(self, "_" + demand.rule.replace(" ", "_"))(demand)

    def _hold(self, demand: Demand, terms: Sequence[int]) -> None:
        most = len(terms) + demand.least if demand.most is None else demand.most
        if demand.least or len(terms) > most:
            self.all.append(Limit(terms, (), demand.least, most, demand.cost))

    def _cap(
        self,
        demand: Demand,
        added: Sequence[int],
        most: int,
        less: Sequence[int] = (),
        times: int = 1,
    ) -> None:
        if len(added) > most:
            self.all.append(Limit(added, less, -len(less), most, demand.cost, times))

    def _between(self, team: int, venue: Venue, others: Iterable[int], slot: int) -> list[int]:
        pairs = ((team, other) if venue == "home" else (other, team) for other in others)
        terms = (self.terms.game(*pair, slot) for pair in pairs)
        return [term for term in terms if term in self._possible]

    def _counted(
        self, demand: Demand, team: int, slots: Iterable[int], venue: Venue | None = None
    ) -> list[int]:
        venues = (venue,) if venue else demand.venues
        if (opponents := demand.opponents) is None:
            return [self.terms.venue(each, team, slot) for slot in slots for each in venues]
        return [
            term
            for slot in slots
            for each in venues
            for term in self._between(team, each, opponents[team, each], slot)
        ]

    def _against(self, demand: Demand, team: int, other: int, slots: Sequence[int]) -> list[int]:
        venues = [venue for venue in VENUES if demand.counts(team, venue, other)]
        return [
            n for at in venues for slot in slots for n in self._between(team, at, [other], slot)
        ]

    def _games(self, demand: Demand) -> None:
        for team in demand.teams:
            self._hold(demand, self._counted(demand, team, demand.slots))

    def _games_against_each(self, demand: Demand) -> None:
        for team in demand.teams:
            for other in range(self.terms.teams):
                if other != team and any(demand.counts(team, venue, other) for venue in VENUES):
                    self._hold(demand, self._against(demand, team, other, demand.slots))

    def _games_in_a_span(self, demand: Demand) -> None:
        for team in demand.teams:
            for slots in _runs(demand.slots, demand.span):
                self._hold(demand, self._counted(demand, team, slots))

    def _games_together(self, demand: Demand) -> None:
        if demand.venue != "either":
            terms = [n for team in demand.teams for n in self._counted(demand, team, demand.slots)]
        else:
            pairs = ((team, other) for team in demand.teams for other in range(self.terms.teams))
            terms = sorted(
                {n for pair in pairs for n in self._against(demand, *pair, demand.slots)}
            )
        self._hold(demand, terms)

    def _games_in_each_slot(self, demand: Demand) -> None:
        for slot in demand.slots:
            self._games_together(demand._replace(slots=[slot]))

    def _stands(self, demand: Demand) -> None:
        slots = demand.slots
        for team in demand.teams:
            for venue in demand.venues:
                for run in () if demand.most is None else _runs(slots, demand.most + 1):
                    self._cap(demand, self._counted(demand, team, run, venue), len(run) - 1)
                # A short stand is a run with no such game before it or after it.
                for length in range(1, min(demand.least, len(slots) + 1)):
                    for first, run in enumerate(_runs(slots, length)):
                        beside = (*slots[max(0, first - 1) : first], *slots[first + length :][:1])
                        added, less = (self._counted(demand, team, n, venue) for n in (run, beside))
                        self._cap(demand, added, length - 1, less, demand.least - length)

    def _end_stands(self, demand: Demand) -> None:
        lengths = range((demand.most or 0) + 1, len(demand.slots) + 1)
        # To rule out the shortest that is too long rules out the others.
        for length in lengths[:1] if demand.cost is None else lengths:
            for team in demand.teams:
                for venue in demand.venues:
                    for run in (demand.slots[:length], demand.slots[-length:]):
                        self._cap(demand, self._counted(demand, team, run, venue), length - 1)

    def _breaks(self, demand: Demand) -> None:
        for team in demand.teams:
            self._breaks_together(demand._replace(teams=[team]))

    def _breaks_together(self, demand: Demand) -> None:
        terms = [
            self.terms.second_in_a_row(venue, team, slot)
            for venue in demand.venues
            for team in demand.teams
            for slot in filter(None, demand.slots)
        ]
        self._hold(demand, terms)

    def _never_both(self, demand: Demand, pairs: Iterable[tuple[Venue, Venue]]) -> None:
        for venues in pairs:
            for team in demand.teams:
                both = zip(venues, demand.slots, strict=False)
                self._cap(demand, [self.terms.venue(venue, team, slot) for venue, slot in both], 1)

    def _same_venue(self, demand: Demand) -> None:
        self._never_both(demand, [("home", "away"), ("away", "home")])

    def _opposite_venues(self, demand: Demand) -> None:
        self._never_both(demand, [("home", "home"), ("away", "away")])

    def _separation(self, demand: Demand) -> None:
        for team, other in combinations(demand.teams, 2):
            self._keep_apart(demand, [(team, other), (other, team)])

    def _separation_at_a_ground(self, demand: Demand) -> None:
        for pair in permutations(demand.teams, 2):
            self._keep_apart(demand, [pair])

    def _keep_apart(self, demand: Demand, pairs: list[tuple[int, int]]) -> None:
        """Two games share a window for each slot that they lack. Windows overhang the ends."""
        if sum(self._meetings.get(pair, 0) for pair in pairs) < 2:
            return
        games = [
            [n for host, other in pairs for n in self._between(host, "home", [other], slot)]
            for slot in demand.slots
        ]
        for first in range(1 - demand.least, len(games) - 1):
            window = list(filter(None, games[max(0, first) : first + demand.least + 1]))
            if len(window) > 1:
                self._cap(demand, [term for terms in window for term in terms], 1)


def _implied(problem: Problem) -> Iterator[Demand]:
    """A team needs enough series at each venue for half of its games, and not too many."""
    if half := (problem.options.season_games or 0) // 2:
        least, most = ceil(half / SERIES_GAMES[-1]), half // SERIES_GAMES[0]
        origin = problem.options.at("season_games")
        teams, slots = range(len(problem.teams)), range(problem.slot_count)
        for venue in VENUES:
            yield Demand("games", "", origin, teams, slots, venue, least, most)


def _runs(slots: Sequence[int], length: int) -> list[Sequence[int]]:
    return [slots[first : first + length] for first in range(len(slots) - length + 1)]
