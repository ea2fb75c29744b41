"""Building and mending a roster one best row at a time."""

from collections import Counter
from collections.abc import Callable

import numpy as np

from solvers.ward.compiled import best_row
from solvers.ward.compiled.best_row import COVER_WEIGHT, PERSONAL_WEIGHT, Floats, Stretch
from solvers.ward.compiled.changes import replace_block
from solvers.ward.compiled.counters import NONE
from solvers.ward.compiled.model import Model, State
from solvers.ward.primitives.shapes import COVER_MUST, PERSONAL_MUST, Integers

# Longer periods are planned in overlapping windows, so that memory does not grow with them.
WINDOW = 42
STRIDE = 28
MOST_WINDOWS = 5
# The main tally is rounded to keep the table of costs within this many numbers.
MOST_COSTS = 16_000_000
ATTEMPTS = 8


class RowPlanner:
    def __init__(self, model: Model, state: State, seed: int) -> None:
        self.model = model
        self.state = state
        self.random = np.random.default_rng(seed)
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
        counters, state = self.model.counters, self.state
        days = state.cells.shape[1]
        owners = counters.owners[counters.costs[state.positions] >= PERSONAL_MUST]
        for person in sorted({*np.flatnonzero(state.broken).tolist(), *owners.tolist()} - {NONE}):
            if should_stop():
                return
            faults = np.flatnonzero(state.day_costs[person] >= PERSONAL_MUST)
            middle = int(self.random.choice(faults if faults.size else days))
            self._mendings[person] += 1
            length = WINDOW * min(self._mendings[person] + 1, MOST_WINDOWS)
            first = max(0, min(middle - length // 2, days - length))
            self.plan(person, first, min(first + length, days))

    def plan(self, person: int, first: int, stop: int, *, unfinished: bool = False) -> None:
        """Replace a stretch with the best one found. `unfinished` says that the days after it
        are still to be planned, and will take their share of the main limits.
        """
        model, state = self.model, self.state
        shape = (stop - first, model.prices.shape[2])
        stretch = Stretch(
            person,
            first,
            stop,
            prices=np.zeros(shape),
            amounts=np.zeros(shape, np.int64),
            works=np.zeros(shape, np.bool_),
            occasions=np.full(shape[0], NONE),
        )
        positions = state.positions.copy()
        best_row.price_stretch(model, state, stretch, positions)
        stretch.prices[:] += self.random.random(shape) * 0.01
        endings = np.zeros(model.automata.state_counts[person])
        if not unfinished:
            best_row.price_endings(model, state, stretch, endings)
        end_costs = self._end_costs(stretch, positions, endings, unfinished=unfinished)

        best, least = state.cells[person, first:stop].copy(), np.inf if unfinished else 0
        for attempt in range(ATTEMPTS):
            costs = np.full((stop - first + 1, *end_costs.shape), np.inf)
            best_row.fill_costs(model, state, stretch, costs)
            ending, mark, total = np.unravel_index(
                (costs[-1] + end_costs).argmin(), end_costs.shape
            )
            best_row.trace_back(model, state, stretch, costs, (int(ending), int(mark), int(total)))
            difference = replace_block(model, state, person, first, stop)
            if difference < least:
                best, least = state.cells[person, first:stop].copy(), difference
            steered = self._steer(stretch, 4.0**attempt, unfinished=unfinished)
            replace_block(model, state, person, first, stop)
            if not steered:
                break
        state.trial[0, first:stop] = best
        replace_block(model, state, person, first, stop)

    def _end_costs(
        self, stretch: Stretch, positions: Integers, endings: Floats, *, unfinished: bool
    ) -> Floats:
        """The cost of ending in each automaton state, mark and main tally."""
        counters = self.model.counters
        workable = (self.model.prices[stretch.person, :, 1:] < PERSONAL_MUST).any(axis=1)
        later = workable[stretch.stop :].sum() / max(1, workable.sum()) if unfinished else 0
        occasions = len(set(stretch.occasions.tolist()) - {NONE})
        counter = counters.main_occasions[stretch.person]
        by_mark = self._counter_costs(counter, positions, occasions, later).repeat(2)
        most = int(stretch.amounts.max(axis=1).sum())
        by_total = self._counter_costs(
            counters.main_tallies[stretch.person], positions, most, later
        )
        size = (len(stretch.prices) + 1) * len(endings) * len(by_mark) * len(by_total)
        if (grain := -(-size // MOST_COSTS)) > 1:
            stretch.amounts[:] = np.rint(stretch.amounts / grain)
            by_total = by_total[::grain]
        return endings[:, None, None] + by_mark[:, None] + by_total

    def _counter_costs(self, counter: int, positions: Integers, most: int, later: float) -> Floats:
        """What a counter costs for each amount added, until that needlessly breaks a Must."""
        if counter == NONE:
            return np.zeros(1)
        counters = self.model.counters
        zero, top = counters.zeros[counter], counters.tops[counter]
        table = counters.costs[zero : top + 1]
        cheapest = np.flatnonzero(table == table.min())
        # Later days are trusted only with the least, as falling behind is the harder to mend.
        aim = cheapest[0] if cheapest[0] or cheapest[-1] == top - zero else cheapest[-1]
        first = positions[counter] + int(aim * later)
        prices = counters.costs[np.minimum(first + np.arange(most + 1), top)]
        personal, rest = np.divmod(prices, PERSONAL_MUST)
        cover, cost = np.divmod(rest, COVER_MUST)
        costs: Floats = personal * PERSONAL_WEIGHT + cover * COVER_WEIGHT + cost
        return costs[: np.flatnonzero(personal == personal.min())[-1] + 2]

    def _steer(self, stretch: Stretch, force: float, *, unfinished: bool) -> bool:
        """Reprice the cells of limits that the search does not follow and the row breaks."""
        counters, positions, person = self.model.counters, self.state.positions, stretch.person
        broken = np.flatnonzero(
            (counters.owners == person) & (counters.costs[positions] >= PERSONAL_MUST)
        )
        broken = np.setdiff1d(
            broken, [counters.main_tallies[person], counters.main_occasions[person]]
        )
        at = positions[broken]
        over = counters.costs[np.maximum(at - 1, counters.zeros[broken])] < counters.costs[at]
        over |= counters.costs[np.minimum(at + 1, counters.tops[broken])] > counters.costs[at]
        directions = np.zeros(len(positions))
        directions[broken] = np.where(over, 1, 0 if unfinished else -1)
        if not directions.any():
            return False
        children = np.repeat(np.arange(len(positions)), np.diff(counters.parent_starts))
        np.add.at(directions, children, directions[counters.parents])
        _, days, choices = self.model.prices.shape
        first_cell = (person * days + stretch.first) * choices
        starts = counters.entry_starts[first_cell : first_cell + stretch.prices.size + 1]
        cells = np.repeat(np.arange(stretch.prices.size), np.diff(starts))
        pushes = directions[counters.entries[starts[0] : starts[-1], 0]]
        push = np.bincount(cells, pushes, stretch.prices.size).reshape(stretch.prices.shape)
        # Uneven, or a push would remove either none of a limit's cells or all of them.
        stretch.prices[:] += push * force * 50 * self.random.random((len(push), 1))
        return True
