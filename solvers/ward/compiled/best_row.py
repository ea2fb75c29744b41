"""The cheapest row for one person, by dynamic programming, given a price for each cell."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.core.compiling import inlined, kernel
from solvers.ward.compiled.changes import energy, entries_of, transition
from solvers.ward.compiled.counters import NONE
from solvers.ward.compiled.model import BARRED, Model, State
from solvers.ward.primitives.shapes import Integers

Floats = NDArray[np.float64]

# Far enough apart to rank the tiers, and near enough for a float to hold all three.
PERSONAL_WEIGHT = 1e11
COVER_WEIGHT = 1e7


class Stretch(NamedTuple):
    """Some days of one person's row. The arrays begin at its first day."""

    person: int
    first: int
    stop: int
    # By day and choice: the price, the main tally's amount, and whether it works an occasion.
    prices: Floats
    amounts: Integers
    works: NDArray[np.bool_]
    # By day: the main count's occasion that the day is part of.
    occasions: Integers


@inlined
def weighed(price: int) -> float:
    return energy(price, PERSONAL_WEIGHT, COVER_WEIGHT)


@kernel
def price_stretch(model: Model, state: State, stretch: Stretch, positions: Integers) -> None:
    """Price each cell against the rest of the roster, and leave in `positions` the counters
    as they would stand without the stretch.
    """
    counters, person = model.counters, stretch.person
    for day in range(stretch.first, stretch.stop):
        first, stop = entries_of(model, person, day, state.cells[person, day])
        for entry in range(first, stop):
            counter = counters.entries[entry, 0]
            positions[counter] -= counters.entries[entry, 1]
            if positions[counter] == 0:
                for link in range(
                    counters.parent_starts[counter], counters.parent_starts[counter + 1]
                ):
                    positions[counters.parents[link]] -= 1
    for day in range(stretch.first, stretch.stop):
        for choice in range(model.prices.shape[2]):
            _price_cell(model, stretch, positions, day, choice)


@inlined
def _price_cell(model: Model, stretch: Stretch, positions: Integers, day: int, choice: int) -> None:
    counters, person, offset = model.counters, stretch.person, day - stretch.first
    price = model.prices[person, day, choice]
    first, stop = entries_of(model, person, day, choice)
    for entry in range(first, stop):
        counter, amount = counters.entries[entry, 0], counters.entries[entry, 1]
        position = positions[counter]
        if counter == counters.main_tallies[person]:
            stretch.amounts[offset, choice] = amount
            continue
        price += counters.costs[position + amount] - counters.costs[position]
        for link in range(counters.parent_starts[counter], counters.parent_starts[counter + 1]):
            if counters.parents[link] == counters.main_occasions[person] and position == 0:
                stretch.works[offset, choice] = True
                stretch.occasions[offset] = counter
    stretch.prices[offset, choice] = np.inf if price >= BARRED else weighed(price)


@kernel
def price_endings(model: Model, state: State, stretch: Stretch, endings: Floats) -> None:
    """What the rest of the row would cost more, were the stretch to end in each state."""
    person, (_, days, choices) = stretch.person, model.prices.shape
    for ending in range(len(endings)):
        node, day, difference = ending * choices, stretch.stop, 0
        while day < days and node != state.nodes[person, day]:
            choice = state.cells[person, day]
            node, cost = transition(model, person, day, node, choice)
            difference += cost + model.prices[person, day, choice] - state.day_costs[person, day]
            day += 1
        endings[ending] = weighed(difference)


@inlined
def _next_mark(stretch: Stretch, offset: int, choice: int, mark: int, marks: int) -> int:
    """A mark is twice the occasions worked, plus one while the last of them lasts."""
    if stretch.works[offset, choice] and not mark & 1:
        mark = min(mark + 3, marks - 1)
    occasion = stretch.occasions[offset]
    lasts = offset + 1 < len(stretch.occasions) and stretch.occasions[offset + 1] == occasion
    return mark if lasts and occasion != NONE else mark & ~1


@kernel
def fill_costs(model: Model, state: State, stretch: Stretch, costs: Floats) -> None:
    """Fill in the least cost by day, automaton state, mark and main tally, from all infinite."""
    person, choices = stretch.person, model.prices.shape[2]
    _, states, marks, totals = costs.shape
    costs[0, state.nodes[person, stretch.first] // choices, 0, 0] = 0
    for offset in range(stretch.stop - stretch.first):
        for origin in range(states):
            for mark in range(marks):
                before = costs[offset, origin, mark]
                low, high = 0, totals
                while low < high and before[low] == np.inf:
                    low += 1
                while low < high and before[high - 1] == np.inf:
                    high -= 1
                for choice in range(choices if low < high else 0):
                    if stretch.prices[offset, choice] == np.inf:
                        continue
                    day, amount = stretch.first + offset, stretch.amounts[offset, choice]
                    node, cost = transition(model, person, day, origin * choices, choice)
                    price = stretch.prices[offset, choice] + weighed(cost)
                    following = _next_mark(stretch, offset, choice, mark, marks)
                    after = costs[offset + 1, node // choices, following, low + amount :]
                    reached = before[low:high]
                    for total in range(min(len(reached), len(after))):
                        after[total] = min(after[total], reached[total] + price)


@kernel
def trace_back(
    model: Model, state: State, stretch: Stretch, costs: Floats, end: tuple[int, int, int]
) -> None:
    """Write to `State.trial` the cells that reach `end` at the cost filled in."""
    person, choices = stretch.person, model.prices.shape[2]
    _, states, marks, _ = costs.shape
    for offset in range(stretch.stop - stretch.first - 1, -1, -1):
        day, least = stretch.first + offset, np.inf
        ending, end_mark, end_total = end
        for origin in range(states):
            for choice in range(choices):
                node, cost = transition(model, person, day, origin * choices, choice)
                total = end_total - stretch.amounts[offset, choice]
                if node != ending * choices or total < 0:
                    continue
                price = stretch.prices[offset, choice] + weighed(cost)
                for mark in range(max(0, end_mark - 3), min(marks, end_mark + 2)):
                    reached = costs[offset, origin, mark, total] + price
                    if (
                        reached < least
                        and _next_mark(stretch, offset, choice, mark, marks) == end_mark
                    ):
                        least, end = reached, (origin, mark, total)
                        state.trial[0, day] = choice
