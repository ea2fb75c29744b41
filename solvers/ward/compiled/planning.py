"""Building and mending a roster one best row at a time."""

from collections import Counter
from collections.abc import Callable

import numpy as np

from solvers.core.arrays import Floats, Integers
from solvers.core.compiling import kernel
from solvers.ward.compiled.changes import energy, head_entries_of, replace_block
from solvers.ward.compiled.model import BARRED, Model, State
from solvers.ward.compiled.rows.best_row import find_row
from solvers.ward.compiled.rows.terms import COVER_WEIGHT, PERSONAL_WEIGHT
from solvers.ward.compiled.rows.workspace import Stretch, blank_workspace
from solvers.ward.primitives.shapes import PERSONAL_MUST

# Longer periods are planned in overlapping windows, so that memory does not grow with them.
WINDOW = 42
STRIDE = 28
LONGEST_STRETCH = 6 * WINDOW
# Each try teaches the multipliers something, and the next is wider.
_WIDTHS = (16, 32, 64, 256)


class RowPlanner:
    def __init__(self, model: Model, state: State, seed: int) -> None:
        self.model = model
        self.state = state
        self.random = np.random.default_rng(seed)
        self.workspace = blank_workspace(model, min(state.cells.shape[1], LONGEST_STRETCH))
        self._mendings: Counter[int] = Counter()

    def build(self, should_stop: Callable[[], bool]) -> None:
        """Give everyone the best row, given the rows of those before."""
        people, days = self.state.cells.shape
        for first in range(0, max(1, days - WINDOW + STRIDE), STRIDE):
            stop = min(first + WINDOW, days)
            for person in self.random.permutation(people).tolist():
                if should_stop():
                    return
                self.plan(person, max(0, min(first, stop - WINDOW)), stop, unfinished=stop < days)

    def mend(self, should_stop: Callable[[], bool]) -> None:
        """Plan again a stretch of each row that breaks a Must, a longer one each time."""
        days = self.state.cells.shape[1]
        for person in np.flatnonzero(breaking_musts(self.model, self.state)).tolist():
            if should_stop():
                return
            faults = np.flatnonzero(self.state.day_costs[person] >= PERSONAL_MUST)
            middle = int(self.random.choice(faults if faults.size else days))
            self._mendings[person] += 1
            length = min(WINDOW * (self._mendings[person] + 1), LONGEST_STRETCH)
            first = max(0, min(middle - length // 2, days - length))
            self.plan(person, first, min(first + length, days))

    def plan(self, person: int, first: int, stop: int, *, unfinished: bool = False) -> None:
        """Replace a stretch with the best one found. `unfinished` says that the days after it
        are still to be planned, and will take their share of each limit.
        """
        model, state, workspace = self.model, self.state, self.workspace
        stretch, offers = Stretch(person, first, stop, True, unfinished), workspace.terms.offers
        offers[: stop - first] = self.random.random(offers[: stop - first].shape) * 0.01
        _add_cover_offers(model, state, stretch, offers)
        if unfinished:
            promised = self._promised(stretch)
            workspace.terms.promised[: len(promised)] = promised
        tries = [(stretch, width) for width in _WIDTHS] + [(stretch._replace(strict=False), 64)]
        costs = (find_row(model, state, each, workspace, width, np.inf)[0] for each, width in tries)
        if any(cost < np.inf for cost in costs):
            state.trial[0, first:stop] = workspace.beam.row[: stop - first]
            if replace_block(model, state, person, first, stop) > 0 and not unfinished:
                replace_block(model, state, person, first, stop)
        workspace.terms.promised[:] = 0

    def _promised(self, stretch: Stretch) -> Integers:
        """For each own counter, its aim's share for the days after the stretch."""
        counters, person = self.model.counters, stretch.person
        own = np.arange(*counters.first_owned[person : person + 2])
        workable = self.model.prices[person, :, 1:].min(axis=1, initial=BARRED) < PERSONAL_MUST
        promised = np.zeros(len(own), np.int64)
        for index, (first, last) in enumerate(counters.spans[own].tolist()):
            if first < stretch.stop <= last:
                table = counters.costs[counters.zeros[own[index]] : counters.tops[own[index]] + 1]
                cheapest = np.flatnonzero(table == table.min())
                # Later days are trusted only with the least, as falling behind is harder to mend.
                is_cap = cheapest[0] == 0 and cheapest[-1] < len(table) - 1
                later, whole = (workable[day : last + 1].sum() for day in (stretch.stop, first))
                promised[index] = cheapest[-1 if is_cap else 0] * later // max(1, whole)
        return promised


def breaking_musts(model: Model, state: State) -> np.ndarray:
    """By person, whether her row breaks one of her own Musts."""
    counters = model.counters
    broken = np.cumsum(np.append(0, counters.costs[state.positions] >= PERSONAL_MUST))
    return np.logical_or(state.broken, np.diff(broken[counters.first_owned]))


@kernel
def _add_cover_offers(model: Model, state: State, stretch: Stretch, offers: Floats) -> None:
    """What each cell would add to the cost of the head counts, given everyone else's rows."""
    counters, person = model.counters, stretch.person
    for day in range(stretch.first, stretch.stop):
        present = head_entries_of(model, person, day, state.cells[person, day])
        for entry in present:
            state.pending[counters.entries[entry, 0]] = counters.entries[entry, 1]
        for choice in range(offers.shape[1]):
            for entry in head_entries_of(model, person, day, choice):
                counter, amount = counters.entries[entry, 0], counters.entries[entry, 1]
                position = state.positions[counter] - state.pending[counter]
                more = counters.costs[position + amount] - counters.costs[position]
                offers[day - stretch.first, choice] += energy(more, PERSONAL_WEIGHT, COVER_WEIGHT)
        for entry in present:
            state.pending[counters.entries[entry, 0]] = 0
