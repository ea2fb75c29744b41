"""Pricing a change to one or two rows, and making it."""

from typing import NamedTuple

from solvers.core.compiling import inlined, kernel
from solvers.ward.compiled.model import BARRED, Cells, Model, State
from solvers.ward.primitives.shapes import COVER_MUST, PERSONAL_MUST

NOBODY = -1


class Change(NamedTuple):
    """`State.trial` holds the new cells of both people, in one block of days and maybe a later."""

    person: int
    partner: int
    first: int
    stop: int
    later_first: int
    later_stop: int


@inlined
def split(price: int) -> tuple[int, int, int]:
    """A price or a difference of prices, by tier."""
    personal = (price + PERSONAL_MUST // 2) // PERSONAL_MUST
    price -= personal * PERSONAL_MUST
    cover = (price + COVER_MUST // 2) // COVER_MUST
    return personal, cover, price - cover * COVER_MUST


@inlined
def energy(price: int, personal_weight: float, cover_weight: float) -> float:
    personal, cover, cost = split(price)
    return personal * personal_weight + cover * cover_weight + cost


@inlined
def add_to_totals(state: State, price: int) -> None:
    personal, cover, cost = split(price)
    state.totals[0] += personal
    state.totals[1] += cover
    state.totals[2] += cost


@inlined
def transition(model: Model, person: int, day: int, node: int, choice: int) -> tuple[int, int]:
    """The next node, and the price of getting there."""
    automata = model.automata
    following = automata.next_nodes[automata.next_offsets[person] + node + choice]
    return following, automata.costs[automata.cost_offsets[person, day] + node + choice]


@inlined
def entries_of(model: Model, person: int, day: int, choice: int) -> tuple[int, int]:
    _, days, choices = model.prices.shape
    cell = (person * days + day) * choices + choice
    return model.counters.entry_starts[cell], model.counters.entry_starts[cell + 1]


@inlined
def head_entries_of(model: Model, person: int, day: int, choice: int) -> range:
    first, stop = entries_of(model, person, day, choice)
    counters, head = model.counters, stop
    while head > first and counters.entries[head - 1, 0] >= counters.first_owned[-1]:
        head -= 1
    return range(head, stop)


@inlined
def row_difference(
    model: Model, state: State, change: Change, slot: int, person: int, ceiling: int
) -> int:
    """What cells and successions would cost more, or BARRED if any day reaches the ceiling."""
    difference, day, days = 0, change.first, state.cells.shape[1]
    node = state.nodes[person, day]
    while day < days:
        if day < change.stop or change.later_first <= day < change.later_stop:
            choice = state.trial[slot, day]
        elif node != state.nodes[person, day]:
            choice = state.cells[person, day]
        elif day < change.later_first:
            day = change.later_first
            node = state.nodes[person, day]
            continue
        else:
            break
        node, cost = transition(model, person, day, node, choice)
        cost += model.prices[person, day, choice]
        if cost >= ceiling:
            return BARRED
        difference += cost - state.day_costs[person, day]
        day += 1
    return difference


@inlined
def _touch(state: State, touched: int, counter: int, amount: int) -> int:
    state.pending[counter] += amount
    state.touched[touched] = counter
    touched += not state.is_touched[counter]
    state.is_touched[counter] = True
    return touched


@inlined
def touch_cell(
    model: Model, state: State, touched: int, person: int, day: int, choice: int, sign: int
) -> int:
    """Note what a cell adds to its counters. Gives the number of counters touched so far."""
    entries = model.counters.entries
    first, stop = entries_of(model, person, day, choice)
    for entry in range(first, stop):
        touched = _touch(state, touched, entries[entry, 0], sign * entries[entry, 1])
    return touched


@inlined
def touch_row(
    model: Model, state: State, touched: int, change: Change, slot: int, person: int
) -> int:
    day = change.first
    while day < change.later_stop:
        old, new = state.cells[person, day], state.trial[slot, day]
        if old != new:
            touched = touch_cell(model, state, touched, person, day, old, -1)
            touched = touch_cell(model, state, touched, person, day, new, 1)
        day = change.later_first if day + 1 == change.stop else day + 1
    return touched


@inlined
def counter_difference(model: Model, state: State, touched: int) -> tuple[int, int]:
    """What the touched counters would cost more, and their number once parents are among them."""
    counters, difference, index = model.counters, 0, 0
    while index < touched:
        counter = state.touched[index]
        old = state.positions[counter]
        new = old + state.pending[counter]
        difference += counters.costs[new] - counters.costs[old]
        if (old == 0) != (new == 0):
            for link in range(counters.parent_starts[counter], counters.parent_starts[counter + 1]):
                touched = _touch(state, touched, counters.parents[link], 1 if new else -1)
        index += 1
    return difference, touched


@inlined
def settle_counters(state: State, touched: int, keep: bool) -> None:
    for index in range(touched):
        counter = state.touched[index]
        state.positions[counter] += state.pending[counter] * keep
        state.pending[counter] = 0
        state.is_touched[counter] = False


@inlined
def write_row(model: Model, state: State, change: Change, slot: int, person: int) -> None:
    day, days = change.first, state.cells.shape[1]
    while day < days:
        if day < change.stop or change.later_first <= day < change.later_stop:
            state.cells[person, day] = state.trial[slot, day]
        choice = state.cells[person, day]
        node, cost = transition(model, person, day, state.nodes[person, day], choice)
        cost += model.prices[person, day, choice]
        state.broken[person] += (
            cost // PERSONAL_MUST - state.day_costs[person, day] // PERSONAL_MUST
        )
        state.day_costs[person, day] = cost
        day += 1
        if day >= change.later_stop and node == state.nodes[person, day]:
            break
        state.nodes[person, day] = node


@inlined
def keep_if_best(state: State) -> None:
    totals, best = state.totals, state.best_totals
    if (totals[0], totals[1], totals[2]) < (best[0], best[1], best[2]):
        for tier in range(3):
            best[tier] = totals[tier]
        for person in range(state.cells.shape[0]):
            for day in range(state.cells.shape[1]):
                state.best_cells[person, day] = state.cells[person, day]


@kernel
def load(model: Model, state: State, cells: Cells) -> None:
    """Make `cells` the state's roster, and price it from nothing."""
    people, days = cells.shape
    for tier in range(3):
        state.totals[tier] = 0
    for counter in range(len(state.positions)):
        state.positions[counter] = model.counters.zeros[counter]
    for person in range(people):
        node, touched = model.automata.start_nodes[person], 0
        state.nodes[person, 0], state.broken[person] = node, 0
        for day in range(days):
            choice = state.cells[person, day] = cells[person, day]
            node, cost = transition(model, person, day, node, choice)
            cost += model.prices[person, day, choice]
            state.nodes[person, day + 1], state.day_costs[person, day] = node, cost
            state.broken[person] += cost // PERSONAL_MUST
            add_to_totals(state, cost)
            touched = touch_cell(model, state, touched, person, day, choice, 1)
        settle_counters(state, counter_difference(model, state, touched)[1], True)
    for position in state.positions:
        add_to_totals(state, model.counters.costs[position])
    keep_if_best(state)


@kernel
def replace_block(model: Model, state: State, person: int, first: int, stop: int) -> int:
    """Exchange some of a person's cells with `State.trial`, so that doing it again undoes it."""
    change = Change(person, NOBODY, first, stop, stop, stop)
    difference = row_difference(model, state, change, 0, person, BARRED)
    more, touched = counter_difference(model, state, touch_row(model, state, 0, change, 0, person))
    settle_counters(state, touched, True)
    for day in range(first, stop):
        state.trial[1, day], state.trial[0, day] = state.trial[0, day], state.cells[person, day]
    write_row(model, state, change, 1, person)
    add_to_totals(state, difference + more)
    keep_if_best(state)
    return difference + more
