"""The least cost from any part of a row to its end, were the side limits only prices."""

from typing import NamedTuple

import numpy as np

from solvers.core.compiling import inlined
from solvers.ward.compiled.changes import transition
from solvers.ward.compiled.counters import NONE
from solvers.ward.compiled.model import Model
from solvers.ward.compiled.rows.terms import Own, room_of, weighed
from solvers.ward.compiled.rows.workspace import Ahead, Stretch, Terms

_FAR = 1 << 40


class Layout(NamedTuple):
    """Each main tally has `stride` costs: one for each count of occasions, then maybe a spare.

    So a choice moves a state's whole block by one distance, which makes for one long loop.
    """

    counts: int
    stride: int
    # How many steps of the main tally are taken as one.
    grain: int


@inlined
def is_open(terms: Terms, offset: int) -> bool:
    """Whether that morning lies within a main occasion."""
    occasion = terms.occasions[offset]
    return bool(offset > 0 and occasion != NONE and occasion == terms.occasions[offset - 1])


@inlined
def cost_ahead(
    ahead: Ahead, layout: Layout, offset: int, state: int, worked: bool, total: int, count: int
) -> float:
    low, high = ahead.bands[offset, state, 0], ahead.bands[offset, state, 1]
    if total < low or total > high or count >= layout.counts:
        return np.inf
    row = worked * (high - low + 1) + total - low
    return float(ahead.costs[ahead.places[offset, state] + row * layout.stride + count])


@inlined
def fill_ahead(
    model: Model, stretch: Stretch, own: Own, start: int, terms: Terms, ahead: Ahead
) -> Layout:
    days, states = stretch.stop - stretch.first, model.automata.state_counts[stretch.person]
    occasions = 0
    for offset in range(days):
        occasions += terms.occasions[offset] != NONE and not is_open(terms, offset)
    counts = 1 + min(occasions, _finite_range(terms, own.occasions)[1])
    stride, grain = counts + (occasions > 0), 1
    _list_arcs(model, stretch, start, terms, ahead)
    least, most = _finite_range(terms, own.tally)
    while True:
        _reach_forwards(days, states, start, terms, ahead, grain, most // grain)
        size = _reach_backwards(days, states, terms, ahead, grain, least // grain, stride)
        if size <= len(ahead.costs):
            break
        grain *= 1 + size // len(ahead.costs)
    layout = Layout(counts, stride, grain)
    for state in range(states):
        _fill_ending(days, state, own, terms, ahead, layout)
    for offset in range(days - 1, -1, -1):
        for state in range(states):
            if ahead.bands[offset, state, 0] <= ahead.bands[offset, state, 1]:
                for worked in range(1 + is_open(terms, offset)):
                    _fill_block(offset, state, worked, terms, ahead, layout)
    return layout


@inlined
def rounded(amount: int, grain: int) -> int:
    return amount if grain == 1 else (amount + grain // 2) // grain


@inlined
def _finite_range(terms: Terms, index: int) -> tuple[int, int]:
    least, most, place = 0, room_of(terms, index), terms.table_starts[index]
    while most > 0 and terms.finals[place + most] == np.inf:
        most -= 1
    while least < most and terms.finals[place + least] == np.inf:
        least += 1
    return least, most


@inlined
def _list_arcs(model: Model, stretch: Stretch, start: int, terms: Terms, ahead: Ahead) -> None:
    """The choices open to each state that can be reached. `places` marks those for now."""
    states, choices = model.automata.state_counts[stretch.person], model.prices.shape[2]
    reached, arc = ahead.places, 0
    for state in range(states):
        reached[0, state] = state == start
    for offset in range(stretch.stop - stretch.first):
        for state in range(states):
            reached[offset + 1, state] = False
        for state in range(states):
            ahead.arc_ranges[offset, state, 0] = arc
            for choice in range(choices if reached[offset, state] else 0):
                if terms.prices[offset, choice] == np.inf:
                    continue
                day = stretch.first + offset
                node, cost = transition(model, stretch.person, day, state * choices, choice)
                price = terms.prices[offset, choice] + weighed(stretch, cost)
                if price < np.inf:
                    following = np.uint32(node) // np.uint32(choices)
                    ahead.arcs[arc, 0], ahead.arcs[arc, 1] = choice, following
                    ahead.arc_prices[arc], reached[offset + 1, following] = price, True
                    arc += 1
            ahead.arc_ranges[offset, state, 1] = arc


@inlined
def arcs_of(ahead: Ahead, offset: int, state: int) -> range:
    return range(ahead.arc_ranges[offset, state, 0], ahead.arc_ranges[offset, state, 1])


@inlined
def _reach_forwards(
    days: int, states: int, start: int, terms: Terms, ahead: Ahead, grain: int, most: int
) -> None:
    """Set each band to the main tallies that a row can have by then."""
    bands = ahead.bands
    for offset in range(days + 1):
        for state in range(states):
            bands[offset, state, 0], bands[offset, state, 1] = _FAR, -_FAR
    bands[0, start, 0] = bands[0, start, 1] = 0
    for offset in range(days):
        for state in range(states):
            low, high = bands[offset, state, 0], bands[offset, state, 1]
            if low > high:
                continue
            for arc in arcs_of(ahead, offset, state):
                amount = rounded(terms.amounts[offset, ahead.arcs[arc, 0]], grain)
                after = bands[offset + 1, ahead.arcs[arc, 1]]
                after[0] = min(after[0], low + amount)
                after[1] = max(after[1], min(high + amount, most))


@inlined
def _reach_backwards(
    days: int, states: int, terms: Terms, ahead: Ahead, grain: int, least: int, stride: int
) -> int:
    """Narrow each band to the tallies from which a row can end. Gives the size of all blocks."""
    bands, size = ahead.bands, 0
    for offset in range(days, -1, -1):
        for state in range(states):
            low, high = _FAR, -_FAR
            if offset < days:
                for arc in arcs_of(ahead, offset, state):
                    after = bands[offset + 1, ahead.arcs[arc, 1]]
                    if after[0] <= after[1]:
                        amount = rounded(terms.amounts[offset, ahead.arcs[arc, 0]], grain)
                        low, high = min(low, after[0] - amount), max(high, after[1] - amount)
            elif terms.endings[state] < np.inf:
                low, high = least, _FAR
            band = bands[offset, state]
            band[0], band[1] = max(band[0], low), min(band[1], high)
            ahead.places[offset, state] = size
            size += max(0, band[1] - band[0] + 1) * stride * (1 + is_open(terms, offset))
    return size


@inlined
def _fill_ending(
    days: int, state: int, own: Own, terms: Terms, ahead: Ahead, layout: Layout
) -> None:
    place = ahead.places[days, state]
    by_total, by_count = terms.table_starts[own.tally], terms.table_starts[own.occasions]
    for total in range(ahead.bands[days, state, 0], ahead.bands[days, state, 1] + 1):
        cost = terms.endings[state] + terms.finals[by_total + total * layout.grain]
        ahead.costs[place + layout.stride - 1] = np.inf
        for count in range(layout.counts):
            ahead.costs[place + count] = cost + terms.finals[by_count + count]
        place += layout.stride


@inlined
def _fill_block(
    offset: int, state: int, worked: int, terms: Terms, ahead: Ahead, layout: Layout
) -> None:
    low, high, stride = ahead.bands[offset, state, 0], ahead.bands[offset, state, 1], layout.stride
    size = (high - low + 1) * stride
    block = ahead.costs[ahead.places[offset, state] + worked * size :][:size]
    for index in range(size):
        block[index] = np.inf
    stays_open = is_open(terms, offset + 1)
    for arc in arcs_of(ahead, offset, state):
        choice, following = ahead.arcs[arc, 0], ahead.arcs[arc, 1]
        amount, works = (
            rounded(terms.amounts[offset, choice], layout.grain),
            terms.works[offset, choice],
        )
        next_low, next_high = ahead.bands[offset + 1, following]
        first, last = max(low, next_low - amount), min(high, next_high - amount)
        if first > last:
            continue
        row = first + amount - next_low
        if stays_open and (works or worked):
            row += next_high - next_low + 1
        counted = int(works and not worked)
        after = ahead.costs[ahead.places[offset + 1, following] + row * stride + counted :]
        here, price = block[(first - low) * stride :], ahead.arc_prices[arc]
        for index in range((last - first + 1) * stride - counted):
            cost = after[index] + price
            here[index] = cost if cost < here[index] else here[index]  # noqa: FURB136
    if stride > layout.counts:
        for spare in range(stride - 1, size, stride):
            block[spare] = np.inf
