"""A plan whose cost is kept up to date as its lines are replaced."""

from typing import NamedTuple

from solvers.core.arrays import Floats, Integers
from solvers.core.compiling import inlined
from solvers.core.walking import copy

# A line's cells: start, length, then the workers of each day.
START, LENGTH, MONDAY, CELLS = 0, 1, 2, 9
# The totals.
USED, DUTIES = 0, 1


class Rules(NamedTuple):
    # Slots a day.
    day: int
    spans: Integers
    # By start and length: 1 where a type allows them.
    allowed: Integers
    anchored: int
    drafted: Integers
    change_costs: Floats
    most: int
    least_duties: int
    most_duties: int
    over_cost: float
    under_cost: float
    shift_cost: float
    variation_cost: float
    duty_cost: float


class State(NamedTuple):
    plan: Integers
    # By slot, supply less demand.
    gaps: Integers
    totals: Integers
    # The lines, those in use first, and where each stands among them.
    order: Integers
    positions: Integers


@inlined
def duties_of(line: Integers) -> int:
    duties = 0
    for cell in range(MONDAY, CELLS):
        duties += line[cell]
    return duties


@inlined
def line_cost(rules: Rules, number: int, line: Integers) -> float:
    """All that depends on this line alone. It is infinite if a pin has moved."""
    drafted, costs, cost, weekdays = rules.drafted[number], rules.change_costs[number], 0.0, 0
    for cell in range(MONDAY, CELLS):
        if line[cell] != drafted[cell]:
            cost += costs[cell]
        weekdays += cell < MONDAY + 5 and line[cell] > 0
    if duties_of(line):
        if line[START] != drafted[START]:
            cost += costs[START]
        if (line[START] + line[LENGTH]) % rules.day != drafted[LENGTH]:
            cost += costs[LENGTH]
        cost += rules.shift_cost + rules.variation_cost * ((5 - weekdays) % 5)
    return cost


@inlined
def duty_cost(rules: Rules, duties: int) -> float:
    return rules.duty_cost * max(rules.least_duties - duties, duties - rules.most_duties, 0)


@inlined
def _add(rules: Rules, gaps: Integers, first: int, stop: int, workers: int) -> float:
    """To the slots from `first` to `stop`, which may be past the week's end."""
    over, size = 0, len(gaps)
    for part in (gaps[first:stop], gaps[max(0, first - size) : max(0, stop - size)]):
        for slot in range(len(part)):
            gap = part[slot]
            over += max(gap + workers, 0) - max(gap, 0)
            part[slot] = gap + workers
    return rules.over_cost * over + rules.under_cost * (over - workers * (stop - first))


@inlined
def replace(rules: Rules, state: State, number: int, new: Integers) -> float:
    """Returns the change in cost."""
    old, totals = state.plan[number], state.totals
    change = line_cost(rules, number, new) - line_cost(rules, number, old)
    is_in_place = old[START] == new[START] and old[LENGTH] == new[LENGTH]
    for day in range(7):
        gone, come = old[MONDAY + day], new[MONDAY + day]
        if is_in_place:
            gone, come = 0, come - gone
        for line, workers in ((old, -gone), (new, come)):
            if workers:
                first = day * rules.day + line[START]
                change += _add(rules, state.gaps, first, first + line[LENGTH], workers)
    before, after = duties_of(old), duties_of(new)
    change -= duty_cost(rules, totals[DUTIES])
    totals[DUTIES] += after - before
    if (before > 0) != (after > 0):
        position = totals[USED] - (before > 0)
        totals[USED] += 1 if after else -1
        other, vacated = state.order[position], state.positions[number]
        state.order[position], state.positions[number] = number, position
        state.order[vacated], state.positions[other] = other, vacated
    copy(old, new)
    return change + duty_cost(rules, totals[DUTIES])
