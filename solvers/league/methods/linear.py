"""The season as an integer program, which HiGHS and CP-SAT both take.

There is a column for each slot and ground that a game can have, as in the paper's models.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from math import inf
from typing import NamedTuple

import numpy as np

from solvers.core.arrays import Floats
from solvers.core.ragged import zeros
from solvers.core.walking import BARRED, NOBODY
from solvers.league.demands import VENUES, Demand
from solvers.league.methods.arrays import Arrays, Places
from solvers.league.methods.limits import Limit

# A model with more entries takes longer to build than anyone would wait for its answer.
MOST_ENTRIES = 3_000_000


class Row(NamedTuple):
    columns: Sequence[int]
    factors: Sequence[int]
    least: float
    most: float


def entries(arrays: Arrays) -> int:
    """About how many the model has."""
    teams, slots = len(arrays.problem.teams), arrays.problem.slot_count
    travel = teams**3 * slots * bool(arrays.journey_costs.any())
    balances = len(arrays.limits.balances) * (teams * slots) ** 2
    limits = sum(len(each.added) for each in arrays.limits.all)
    return int(5 * (arrays.prices < BARRED).sum()) + limits + travel + balances


class Linear:
    """Minimises. Games before `slots` stay where they are settled; later ones are left out."""

    def __init__(
        self, arrays: Arrays, slots: range | None = None, settled: Places | None = None
    ) -> None:
        self.arrays, self._terms = arrays, arrays.limits.terms
        slots = slots or range(arrays.problem.slot_count)
        self._horizon = slots.stop
        # The first columns: each a game, whether it is turned, and a slot.
        self.choices = np.argwhere(self._allowed(slots, settled))
        self.costs: list[int] = arrays.prices[tuple(self.choices.T)].tolist()
        self.uppers, self.rows = [1] * len(self.costs), list[Row]()
        self._columns: dict[int, list[int]] = defaultdict(list)
        self.by_game: dict[int, list[int]] = {
            number: []
            for number, game in enumerate(arrays.problem.games)
            if game.slots[0] < slots.stop
        }
        self._add_games()
        for limit in arrays.limits.all:
            self._add_limit(limit)
        for demand in arrays.limits.balances:
            self._add_balance(demand)
        for team in range(self._terms.teams * bool(arrays.journey_costs.any())):
            self._add_travel(team)

    def places(self, values: Floats) -> Places:
        slots, turned = zeros(len(self.arrays.hosts)) + NOBODY, zeros(len(self.arrays.hosts))
        games, turns, chosen = self.choices[values[: len(self.choices)] > 0.5].T
        slots[games], turned[games] = chosen, turns
        return slots, turned

    def values(self, places: Places) -> Floats:
        """Of the first columns."""
        games, turns, slots = self.choices.T
        return np.array((places[0][games] == slots) & (places[1][games] == turns), float)

    def _allowed(self, slots: range, settled: Places | None) -> np.ndarray:
        allowed = self.arrays.prices < BARRED
        allowed[:, :, : slots.start] = allowed[:, :, slots.stop :] = False
        if settled:
            games = np.flatnonzero((settled[0] != NOBODY) & (settled[0] < slots.start))
            allowed[games, settled[1][games], settled[0][games]] = True
        elif self._is_blind_to_venues():
            # Teams take turns to host, and the model is half the size.
            games = np.flatnonzero(allowed.sum(axis=2).min(axis=1))
            allowed[games, self.arrays.hosts[games].sum(axis=1) % 2] = False
        return allowed

    def _is_blind_to_venues(self) -> bool:
        arrays, problem = self.arrays, self.arrays.problem
        prices = arrays.prices[[game.has_open_venue for game in problem.games]]
        is_alike = np.array_equal(prices[:, 0], prices[:, 1]) and not arrays.journey_costs.any()
        return is_alike and all(
            demand.venue == "either"
            and (demand.rule.startswith("games") or demand.rule == "separation")
            and all(each == listed[team, "home"] for (team, _), each in listed.items())
            for demand in problem.demands
            for listed in [demand.opponents or {}]
        )

    def _column(self, upper: int, cost: int = 0) -> int:
        self.uppers.append(upper)
        self.costs.append(cost)
        return len(self.costs) - 1

    def _add(self, added: Sequence[int], less: Sequence[int], least: float, most: float) -> None:
        self.rows.append(Row([*added, *less], [1] * len(added) + [-1] * len(less), least, most))

    def _add_games(self) -> None:
        hosts, terms = self.arrays.hosts.tolist(), self._terms
        busy = defaultdict(list)
        for column, (game, turned, slot) in enumerate(self.choices.tolist()):
            host, visitor = hosts[game][turned], hosts[game][1 - turned]
            self.by_game[game].append(column)
            self._columns[terms.game(host, visitor, slot)].append(column)
            busy[host, slot].append(column)
            busy[visitor, slot].append(column)
        for columns in self.by_game.values():
            self._add(columns, (), 1, 1)
        played = np.bincount(self.arrays.hosts[list(self.by_game)].ravel())
        for (team, _), columns in busy.items():
            self._add(columns, (), int(played[team] == self._horizon), 1)

    def of_term(self, term: int) -> list[int]:
        """Columns that add up to it."""
        first, team, slot = self._terms.parts(term)
        if term not in self._columns and (row := first - self._terms.teams) >= 0:
            self._columns[term] = [column := self._column(1)]
            if row < len(VENUES):
                pairs = (
                    (other, team) if row else (team, other) for other in range(self._terms.teams)
                )
                games = self._sum(self._terms.game(*pair, slot) for pair in pairs)
                self._add(games, [column], 0, 0)
            else:
                venue = VENUES[row - len(VENUES)]
                both = self._sum(self._terms.venue(venue, team, each) for each in (slot - 1, slot))
                self._add(both, [column], -inf, 1)
                for each in both:
                    self._add([column], [each], -inf, 0)
        return self._columns.get(term, [])

    def _sum(self, terms: Iterable[int]) -> list[int]:
        return [column for term in terms for column in self.of_term(term)]

    def _add_limit(self, limit: Limit) -> None:
        """A term beyond the horizon is taken to turn out as the limit would have it."""
        added, less = (
            [term for term in terms if term % self._terms.slots < self._horizon]
            for terms in limit[:2]
        )
        least = limit.least - (len(limit.added) - len(added))
        most = limit.most + (len(limit.subtracted) - len(less))
        plus, minus, cost = self._sum(added), self._sum(less), (limit.cost or 0) * limit.times
        if most < len(added):
            slack = [self._column(len(added) - most, cost)] if cost else []
            self._add(plus, minus + slack, -inf, most)
        if least > -len(less):
            slack = [self._column(least + len(less), cost)] if cost else []
            self._add(plus + slack, minus, least, inf)

    def _add_balance(self, demand: Demand) -> None:
        for pair in combinations(demand.teams, 2):
            slack = [self._column(self._horizon, demand.cost)] if demand.cost else []
            for slot in (each for each in demand.slots if each < self._horizon):
                one, other = (
                    self._sum(self._terms.venue(demand.venue, team, n) for n in range(slot + 1))
                    for team in pair
                )
                self._add(one, other + slack, -inf, demand.most or 0)
                self._add(other, one + slack, -inf, demand.most or 0)

    def _add_travel(self, team: int) -> None:
        """A column for each journey, held up by a row for each ground that it could start from."""
        costs, is_whole = self.arrays.journey_costs.tolist(), self._horizon == self._terms.slots
        for slot in range(self._horizon + is_whole):
            journey = self._column(max(map(max, costs)), 1)
            before, after = (list(self._visits(team, each)) for each in (slot - 1, slot))
            for ground in {team, *(host for _, host in before)}:
                line, most = costs[ground], max(costs[ground])
                there = [column for column, host in before if ground in (host, team)]
                # It is at home unless it visits somebody.
                factor, least = (most, line[team]) if ground == team else (-most, line[team] - most)
                columns = [journey, *(column for column, _ in after), *there]
                factors = [
                    1,
                    *(line[team] - line[host] for _, host in after),
                    *[factor] * len(there),
                ]
                self.rows.append(Row(columns, factors, least, inf))

    def _visits(self, team: int, slot: int) -> Iterator[tuple[int, int]]:
        for host in range(self._terms.teams * (0 <= slot < self._horizon)):
            for column in self.of_term(self._terms.game(host, team, slot)):
                yield column, host
