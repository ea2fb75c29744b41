"""A season in numbers, as every method takes it."""

from functools import cached_property
from itertools import product

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.grouping import gathered
from solvers.core.ragged import integers, ragged, zeros
from solvers.core.tabled.tethers import Tethers
from solvers.core.walking import BARRED, NOBODY
from solvers.league.compiled.records import AWAY, HOME, League
from solvers.league.methods.dating import Dating
from solvers.league.methods.limits import Limits
from solvers.league.parts import Fixture, Fixtures
from solvers.league.problem import Problem

# By game: its slot or NOBODY, and whether its opponent hosts it.
Places = tuple[Integers, Integers]


class Arrays:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.dating = problem, Dating(problem)
        self.hosts = integers(game[1:3] for game in problem.games)
        self.journey_costs = integers(problem.journey_costs)
        self.prices = self._prices()

    @cached_property
    def limits(self) -> Limits:
        return Limits(self.problem)

    def _prices(self) -> Integers:
        """By game, whether it is turned, and slot: what changes cost, less what it is worth."""
        problem, rows = self.problem, self.problem.blank().fixtures
        values = zeros(len(problem.teams), len(problem.teams), problem.slot_count)
        for place, value in problem.values.items():
            values[place] = value
        prices = -values[self.hosts, self.hosts[:, ::-1]]
        tethers, tethered = Tethers(problem, Fixture), {each.row.key for each in problem.anchors}
        for number, (game, row) in enumerate(zip(problem.games, rows, strict=True)):
            if row.key in tethered:
                prices[number] += self._charges(tethers, number, row)
            prices[number, :, : game.slots.start] = prices[number, :, game.slots.stop :] = BARRED
            if not game.has_open_venue:
                prices[number, 1] = BARRED
        return np.where(prices > BARRED // 2, BARRED, prices)

    def _charges(self, tethers: Tethers, game: int, row: Fixture) -> Integers:
        slots = range(self.problem.slot_count)
        own, empty, other = tethers.prices([row], "venue", [row.team, None, row.opponent])[0]
        charges = tethers.prices([row], "slot", [slot + 1 for slot in slots])
        dated = charges + integers(min(self.dating.prices(game, slot)) for slot in slots)
        # A pin on a wrong date or ground breaks a Must, but the game still needs its slot.
        charges = dated if dated.min() < BARRED else charges
        turned = other if self.problem.games[game].has_open_venue else BARRED
        venues = [min(own, empty), turned] if min(own, empty, turned) < BARRED else [0, BARRED]
        return charges + integers(venues)[:, None]

    def places(self, fixtures: Fixtures | None) -> Places:
        rows = (fixtures or self.problem.blank()).fixtures
        slots = integers(row.slot - 1 if row.slot else NOBODY for row in rows)
        slots[slots >= self.problem.slot_count] = NOBODY
        return slots, integers(row.home != row.team for row in rows)

    @cached_property
    def league(self) -> League:
        problem, limits = self.problem, self.limits
        teams, slots = len(problem.teams), problem.slot_count
        meetings = gathered((frozenset(game[1:3]), n) for n, game in enumerate(problem.games))
        allowed = self.prices < BARRED
        is_movable = allowed.any(axis=1).sum(axis=1) > 1
        bounds = [(each.least, each.most, each.cost, each.times) for each in limits.all]
        bounds += [(0, 0, each.cost, 1) for each in limits.balances]
        term_firsts, term_limits = self._incidence()
        return League(
            self.hosts,
            integers((game.slots.start, game.slots.stop) for game in problem.games),
            self.prices,
            *ragged(meetings[frozenset(pair)] for pair in product(range(teams), repeat=2)),
            np.flatnonzero(allowed.sum(axis=(1, 2)) > 1),
            is_movable.astype(np.int64),
            self.journey_costs,
            np.argsort(self.journey_costs - np.eye(teams, dtype=np.int64))[:, 1:].copy(),
            term_firsts,
            term_limits,
            integers(
                (least, most, (cost or 0) * times, times * (cost is None))
                for least, most, cost, times in bounds
            ).reshape(-1, 4),
            integers(
                (len(limits.all) + number, HOME if each.venue == "home" else AWAY, each.most)
                for number, each in enumerate(limits.balances)
            ).reshape(-1, 3),
            integers(np.isin(range(teams), n.teams) for n in limits.balances).reshape(-1, teams),
            integers(np.isin(range(slots), n.slots) for n in limits.balances).reshape(-1, slots),
            has_byes=problem.has_byes,
            counts_breaks=bool(term_firsts[-1] > term_firsts[-1 - 2 * teams * slots]),
        )

    def _incidence(self) -> tuple[Integers, Integers]:
        limits = self.limits
        firsts, terms = ragged(side for each in limits.all for side in each[:2])
        sides = np.repeat(np.arange(len(firsts) - 1), np.diff(firsts))
        order = np.argsort(terms, kind="stable")
        entries = np.column_stack([sides // 2, 1 - 2 * (sides % 2)])[order]
        return np.searchsorted(terms[order], np.arange(limits.terms.count + 1)), entries
