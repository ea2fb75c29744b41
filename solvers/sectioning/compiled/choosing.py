"""The cheapest clash-free sections for one student's open requests, by branch and bound."""

from typing import NamedTuple

import numpy as np

from solvers.core.arrays import Floats, Integers
from solvers.core.chance import Generator, fraction
from solvers.core.compiling import inlined, kernel
from solvers.sectioning.compiled.records import (
    BALANCE,
    CHANGE,
    COURSE,
    DAY,
    DESIRED,
    EXCESS,
    FIRST_SECTION,
    GUIDE,
    IS_BALANCED,
    KEPT,
    LEAST,
    LOADS,
    MOST_IMBALANCE,
    MUSTS,
    PASSED_OVER,
    PRIORITY,
    STUDENT,
    URGENCY,
    WEIGHT,
    WISHES,
    Campus,
    Records,
    distance,
    has_seat,
    is_free_at,
    is_open_to,
    never,
    nowhere,
    share_rise,
    unevenness,
    worst_after,
)

# In `weights`, after one for each of the totals: the most that chance adds to a choice's cost,
# and the steps that a search takes after its first timetable.
NOISE, PATIENCE = 5, 6


class Desk(NamedTuple):
    """One thread's tastes, and its room to work in."""

    weights: Floats
    # By section, what joining it costs besides.
    tolls: Floats
    random: Generator
    # By open request, its choices: the cheapest section at each time, and none.
    open: Integers
    counts: Integers
    choices: Integers
    costs: Floats
    at_time: Integers
    # By depth of the search.
    order: Integers
    tried: Integers
    spent: Floats
    floors: Floats
    chosen: Integers
    # Requests that have lost their seats.
    pushed: Integers


@inlined
def energy(records: Records, weights: Floats) -> float:
    total = 0.0
    for each in range(URGENCY + 1):
        total += weights[each] * records.totals[each]
    return total


@inlined
def absence(campus: Campus, records: Records, weights: Floats, request: int) -> float:
    """What it costs to leave the request open."""
    row = campus.requests[request]
    cost = weights[MUSTS] * row[WEIGHT] + weights[PASSED_OVER] * row[PRIORITY]
    cost += weights[WISHES] * campus.prices[CHANGE] * (row[KEPT] != nowhere(campus))
    return float(cost + weights[URGENCY] * records.urgencies[request])


@inlined
def _joining(
    campus: Campus, records: Records, weights: Floats, request: int, section: int
) -> float:
    """The student's days aside."""
    student, course = campus.requests[request, STUDENT], campus.requests[request, COURSE]
    prices, size = campus.prices, records.sizes[section]
    musts, guide = -(size < campus.sections[section, LEAST]), 0
    wishes = max(0, campus.reluctance[student, records.times[section]])
    wishes += prices[CHANGE] * (section != campus.requests[request, KEPT])
    # In a full section someone else has to leave, so its size stays.
    if has_seat(campus, records, section):
        wishes += prices[EXCESS] * (size >= campus.sections[section, DESIRED])
        if campus.sections[section, IS_BALANCED]:
            before, after = distance(campus, course, size), distance(campus, course, size + 1)
            was, worst = records.worst[course], worst_after(campus, records, course, before, after)
            musts += max(0, worst - prices[MOST_IMBALANCE]) - max(0, was - prices[MOST_IMBALANCE])
            wishes += prices[BALANCE] * (worst - was)
            wishes += share_rise(campus, records, section, student, 1)
            guide = after - before
    # A section that is too empty must not make a student's absence look cheap.
    return float(0.9 * musts * weights[MUSTS] + wishes * weights[WISHES] + guide * weights[GUIDE])


@inlined
def _list_choices(campus: Campus, records: Records, desk: Desk, slot: int, pushing: float) -> None:
    request, weights, count = desk.open[slot], desk.weights, 1
    choices, costs, course = desk.choices[slot], desk.costs[slot], campus.requests[request, COURSE]
    choices[0], costs[0] = nowhere(campus), absence(campus, records, weights, request)
    first, stop = campus.courses[course, FIRST_SECTION], campus.courses[course + 1, FIRST_SECTION]
    for section in range(first, stop):
        desk.at_time[records.times[section]] = 0
    for section in range(first, stop):
        time, toll = records.times[section], desk.tolls[section]
        if not has_seat(campus, records, section):
            toll += pushing if records.sizes[section] else np.inf
        place = desk.at_time[time]
        if toll == np.inf or place < 0 or not is_open_to(campus, records, request, section):
            continue
        if not place and not is_free_at(campus, records, request, time):
            desk.at_time[time] = -1
            continue
        cost = toll + _joining(campus, records, weights, request, section)
        cost += weights[NOISE] * fraction(desk.random)
        if not place:
            desk.at_time[time] = place = count
            count += 1
        elif cost >= costs[place]:
            continue
        choices[place], costs[place] = section, cost
    desk.counts[slot] = count
    for unsorted in range(1, count):
        place = unsorted
        while place and costs[place] < costs[place - 1]:
            costs[place], costs[place - 1] = costs[place - 1], costs[place]
            choices[place], choices[place - 1] = choices[place - 1], choices[place]
            place -= 1


@inlined
def _time_at(records: Records, desk: Desk, depth: int) -> int:
    return int(records.times[desk.choices[desk.order[depth], desk.tried[depth]]])


@inlined
def _load(campus: Campus, records: Records, desk: Desk, depth: int, step: int) -> None:
    request, time = desk.open[desk.order[depth]], _time_at(records, desk, depth)
    for day in range(campus.days.shape[1] * campus.requests[request, LOADS]):
        records.day_loads[campus.requests[request, STUDENT], day] += step * campus.days[time, day]


@inlined
def _search(campus: Campus, records: Records, desk: Desk, student: int, size: int) -> None:
    weights, best, steps, depth = desk.weights, np.inf, 0, 0
    desk.tried[0], desk.spent[0] = -1, 0
    while depth >= 0:
        slot = desk.order[depth]
        desk.tried[depth] += 1
        is_spent = desk.tried[depth] == desk.counts[slot] or steps > weights[PATIENCE]
        cost = np.inf if is_spent else desk.spent[depth] + desk.costs[slot, desk.tried[depth]]
        if cost + desk.floors[depth + 1] >= best:
            depth -= 1
            if depth >= 0:
                _load(campus, records, desk, depth, -1)
            continue
        steps += best < np.inf
        time, is_clear = _time_at(records, desk, depth), True
        for above in range(depth):
            is_clear &= not campus.clashes[time, _time_at(records, desk, above)]
        if not is_clear:
            continue
        _load(campus, records, desk, depth, 1)
        musts, uneven = unevenness(campus, records.day_loads, student)
        # Each request that is left evens the days by one at most.
        left = size - depth - 1
        days = weights[MUSTS] * max(0, musts - left)
        days += weights[WISHES] * max(0, uneven - campus.prices[DAY] * (left + (left > 0)))
        is_promising = cost + days + desk.floors[depth + 1] < best
        if is_promising and left:
            depth += 1
            desk.tried[depth], desk.spent[depth] = -1, cost
            continue
        if is_promising:
            best = cost + days
            for each in range(size):
                desk.chosen[desk.order[each]] = desk.choices[desk.order[each], desk.tried[each]]
        _load(campus, records, desk, depth, -1)


@kernel
def choose(campus: Campus, records: Records, desk: Desk, student: int, pushing: float) -> int:
    """Leaves so many requests in `open`, with their sections in `chosen`.

    `pushing` is what a full section costs besides.
    """
    size = 0
    for request in range(campus.first_requests[student], campus.first_requests[student + 1]):
        if records.times[records.seats[request]] == never(campus):
            desk.open[size] = request
            _list_choices(campus, records, desk, size, pushing)
            place = size
            while place and desk.counts[desk.order[place - 1]] > desk.counts[size]:
                desk.order[place] = desk.order[place - 1]
                place -= 1
            desk.order[place] = size
            size += 1
    desk.floors[size] = 0
    for depth in range(size - 1, -1, -1):
        desk.floors[depth] = desk.floors[depth + 1] + desk.costs[desk.order[depth], 0]
    if size:
        _search(campus, records, desk, student, size)
    return size
