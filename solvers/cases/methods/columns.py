"""Dockets as the columns of a program, with one row for all the panels that are alike.

Prices for the cases bound the value. Whatever beats the best so far can then only be made of
dockets that lose little at those prices, and these are few enough to list.
"""

from collections.abc import Iterable, Iterator
from math import floor, inf

import numpy as np

from solvers.cases.compiled import dockets
from solvers.cases.compiled.records import BARRED, Court
from solvers.cases.methods.refilling import Docket, Filler
from solvers.cases.parts import Dockets
from solvers.core.arrays import Floats
from solvers.core.highs import Entries, Program
from solvers.core.ragged import ragged, zeros
from solvers.core.search import Search

_TOLERANCE = 1e-5
# How far the prices that are tried stay with the best so far, which steadies them.
_LOYALTY = 0.7
_NO_BOUND = 1e30
_MOST_LISTED = 30_000
_MOST_PICKS = 10 * _MOST_LISTED


def pooled_prices(court: Court) -> Floats:
    """As if all panels were one, whose days go to the best rates."""
    rates = court.rates.max(axis=0)
    order = np.argsort(-rates)
    wanted = np.where(rates == BARRED, 0, np.minimum(court.most, court.days.max()))
    beyond = order[wanted[order].cumsum() > court.days[court.benches].sum()]
    margins = rates - (rates[beyond[0]] if len(beyond) else 0)
    prices: Floats = np.maximum(margins * court.least, margins * wanted).astype(float)
    return np.maximum(prices, -court.penalties)


class Columns:
    def __init__(self, filler: Filler, search: Search[Dockets]) -> None:
        self._filler, self._search, self._court = filler, search, filler.court
        self._counts = np.bincount(self._court.benches)
        self._known: dict[Docket, None] = {}
        # The lowest bound, the prices that prove it, and by bench the most that a docket gains.
        self.bound, self.prices, self._gains = _NO_BOUND, pooled_prices(self._court), [0.0]
        self._first: list[Docket] = []

    def begin(self) -> None:
        self._first = list(self._price(self.prices))

    @property
    def gap(self) -> int:
        return self.whole_bound - self._filler.value

    @property
    def whole_bound(self) -> int:
        return floor(self.bound + _TOLERANCE + 1e-13 * float(abs(self.prices).sum()))

    def _price(self, prices: Floats) -> Iterator[Docket]:
        """For each bench its best docket, and for its other panels the best of what is left."""
        gains = []
        for bench, count in enumerate(self._counts):
            if self._search.over():
                return
            left = prices.copy()
            for panel in range(count):
                docket, gain = self._filler.best(bench, left)
                gains += [gain] * (panel == 0)
                if not docket.picks or self._search.over():
                    break
                left[docket.cases] = inf
                yield docket
        if (bound := prices.sum() + self._counts @ gains) < self.bound:
            self.bound, self.prices, self._gains = bound, prices, gains
            self._filler.arrays.prove_bound(self._search, self.whole_bound)

    def _program(self) -> Program:
        """Its first columns leave a case out."""
        count, every = len(self.prices), np.arange(len(self.prices))
        lower, upper = [1] * count + [-inf] * len(self._counts), [1] * count + self._counts.tolist()
        program = Program(lower, upper, self._search.over, self._search.seed)
        program.add_columns(-self._court.penalties, inf, Entries(every, every, np.ones(count)))
        return program

    def _add(self, program: Program, new: list[Docket]) -> None:
        firsts, rows = ragged([*each.cases, len(self.prices) + each.bench] for each in new)
        columns = np.repeat(np.arange(len(new)), np.diff(firsts))
        program.add_columns([n.value for n in new], inf, Entries(rows, columns, np.ones(len(rows))))

    def generate(self, seconds: float) -> None:
        """Until no docket improves the relaxation."""
        search, program, count = self._search, self._program(), len(self.prices)
        end, new = search.elapsed() + seconds, [*self._first, *self._filler.dockets]
        while new and self.gap > 0 and not search.over():
            new = [each for each in dict.fromkeys(new) if each not in self._known]
            self._known |= dict.fromkeys(new)
            self._add(program, new)
            if not (optimum := program.relax(end - search.elapsed())):
                return
            self._round(program.values()[count:])
            if self.bound - optimum[0] < 0.5:
                return
            prices, rents = (
                np.maximum(optimum[1][:count], -self._court.penalties),
                optimum[1][count:],
            )
            for loyalty in (_LOYALTY, 0):
                priced = self._price(loyalty * self.prices + (1 - loyalty) * prices)
                if new := [
                    each
                    for each in priced
                    if each.value - prices[each.cases].sum() - rents[each.bench] > _TOLERANCE
                    and each not in self._known
                ]:
                    break

    def _round(self, shares: Floats) -> None:
        known = list(self._known)
        self._filler.take(
            self._fitting(known[n] for n in np.argsort(-shares)[: np.count_nonzero(shares)])
        )

    def _fitting(self, dockets: Iterable[Docket]) -> Iterator[Docket]:
        taken, free = set[int](), self._counts.copy()
        for docket in dockets:
            if free[docket.bench] and taken.isdisjoint(docket.cases):
                free[docket.bench] -= 1
                taken.update(docket.cases)
                yield docket

    def close(self, seconds: float) -> None:
        """Lists the dockets that lose ever more, and takes the best choice among them."""
        search, end, slack = self._search, self._search.elapsed() + seconds, 0.0
        while self.gap > 0 and not search.over():
            needed = self.bound - self._filler.value - 1
            slack = min(needed, max(3 * slack, needed / 27)) if needed > 27 else needed
            if (listed := self.listed(slack)) is None:
                # A better solution among the known dockets leaves fewer to list.
                before, slack = self._filler.value, 0.0
                self._choose(list(self._known), end - search.elapsed())
                if self._filler.value == before or search.elapsed() > end:
                    return
                continue
            if not self._choose(listed, end - search.elapsed()):
                return
            if slack >= self.bound - self._filler.value - 1:
                self.bound = self._filler.value
                self._filler.arrays.prove_bound(search, self._filler.value)

    def _choose(self, listed: list[Docket], seconds: float) -> bool:
        """Takes the best choice among these and its own. Returns whether that is proven."""
        count, own = len(self.prices), [each for each in self._filler.dockets if each.picks]
        program, listed = self._program(), [*own, *listed]
        self._add(program, listed)
        start = np.zeros(program.size)
        start[: count + len(own)] = 1
        start[[case for each in own for case in each.cases]] = 0
        outcome = program.solve(seconds, start=start)
        if outcome.values is not None:
            self._filler.take(listed[n] for n in np.flatnonzero(outcome.values[count:]))
            self._filler.offer(self._search)
        return outcome.is_proven

    def listed(self, slack: float) -> list[Docket] | None:
        """The dockets that lose at most so much, or None if they are too many."""
        court, room, listed = self._court, self._filler.room, list[Docket]()
        picks, ends, gains = zeros(_MOST_PICKS), zeros(_MOST_LISTED), np.zeros(_MOST_LISTED)
        behind = np.zeros((min(room.ahead.shape) + 1, room.ahead.shape[1]))
        slack += 0.01
        for bench, gain in enumerate(self._gains):
            space = picks, ends[len(listed) :], gains
            found = dockets.all_above(
                court, bench, self.prices, room, behind, slack, gain - slack, *space
            )
            if found < 0 or self._search.over():
                return None
            stops = space[1][:found]
            for own, own_gain in zip(np.split(picks, stops), gains[:found], strict=False):
                value = round(own_gain + self.prices[own // 2].sum())
                listed.append(Docket(bench, tuple(own.tolist()), value))
        return listed
