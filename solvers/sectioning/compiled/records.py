"""A term as arrays, and the two changes from which every search is made.

The last section stands for none, and the last time for never. Each change keeps `totals` true, and
is written into a journal, so that it can be taken back.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.core.arrays import Integers
from solvers.core.compiling import called, inlined

Flags = NDArray[np.bool_]

# A cost that forbids, and a request that may have any section.
CLOSED = ANY = -1
# In `totals`. The first three are the score. The guide leads towards even sections, and the
# urgency towards requests that have been open for long.
MUSTS, PASSED_OVER, WISHES, GUIDE, URGENCY, WRITTEN = range(6)
# In `prices`.
EXCESS, BALANCE, DAY, SHARE, CHANGE, MOST_IMBALANCE, MOST_DAY_DIFFERENCE = range(7)
# The columns of `requests`.
STUDENT, COURSE, ONLY, KEPT, WEIGHT, PRIORITY, LOADS, WAIVED = range(8)
# The columns of `sections`, after COURSE.
LEAST, DESIRED, MOST, RESERVATION, FIRST_MEMBER, IS_FREE, IS_BALANCED = 0, *range(2, 8)
# The columns of `courses`.
FIRST_SECTION, FIRST_REQUEST, FIRST_TALLY, LOW, HIGH = range(5)


class Lists(NamedTuple):
    """The list of `n` is `items[starts[n]:starts[n + 1]]`."""

    starts: Integers
    items: Integers


class Campus(NamedTuple):
    prices: Integers
    requests: Integers
    sections: Integers
    # One more row than there are courses, where the last one's sections and requests end.
    courses: Integers
    # By student, the first of their requests; and all requests in the order of their courses.
    first_requests: Integers
    by_course: Integers
    clashes: Flags
    # By time and day.
    days: Integers
    periods: Lists
    # By section and time, and by student and time.
    time_costs: Integers
    reluctance: Integers
    options: Lists
    # By section, the teachers, rooms and limits that it uses; and how many each takes at once.
    crowds: Lists
    at_once: Integers
    # By reservation and student.
    admits: Flags
    # By student and group with a share; and each such group's percentage.
    belongs: Integers
    shares: Integers
    # A course and a time, then the course and time that they need.
    links: Integers


class Records(NamedTuple):
    totals: Integers
    times: Integers
    seats: Integers
    urgencies: Integers
    sizes: Integers
    # Each section's requests, from its FIRST_MEMBER on; and where each request stands there.
    members: Integers
    positions: Integers
    in_groups: Integers
    # From a course's FIRST_TALLY on, how many of its sections are so far off the average.
    tallies: Integers
    worst: Integers
    day_loads: Integers
    # By crowd and period, and by course and time.
    in_use: Integers
    offered: Integers
    # A request and its earlier section, or the complement of a section and its earlier time.
    journal: Integers


@inlined
def nowhere(campus: Campus) -> int:
    return len(campus.sections) - 1


@inlined
def never(campus: Campus) -> int:
    return len(campus.clashes) - 1


@inlined
def distance(campus: Campus, course: int, size: int) -> int:
    return int(max(0, campus.courses[course, LOW] - size, size - campus.courses[course, HIGH]))


@inlined
def unevenness(campus: Campus, loads: Integers, student: int) -> tuple[int, int]:
    """The Musts and the cost of a student's days."""
    lightest, fullest, total = loads[student, 0], loads[student, 0], 0
    for day in range(loads.shape[1]):
        load = loads[student, day]
        lightest, fullest, total = min(lightest, load), max(fullest, load), total + load
    avoidable = fullest - lightest - (total % loads.shape[1] != 0)
    beyond = max(0, fullest - lightest - campus.prices[MOST_DAY_DIFFERENCE])
    return beyond, avoidable * campus.prices[DAY]


@inlined
def share_rise(campus: Campus, records: Records, section: int, student: int, step: int) -> int:
    size, rise = records.sizes[section], 0
    for group in range(len(campus.shares)):
        theirs, percent = records.in_groups[section, group], campus.shares[group]
        after = theirs + step * campus.belongs[student, group]
        rise += max(0, after - percent * (size + step) // 100)
        rise -= max(0, theirs - percent * size // 100)
    return int(rise * campus.prices[SHARE])


@inlined
def worst_after(campus: Campus, records: Records, course: int, before: int, after: int) -> int:
    """If one of its sections goes from one distance to the next."""
    worst = records.worst[course]
    is_alone = (
        before == worst and records.tallies[campus.courses[course, FIRST_TALLY] + before] == 1
    )
    return int(after if is_alone else max(worst, after))


@inlined
def _count(campus: Campus, records: Records, request: int, section: int, step: int) -> None:
    """Takes the request into the section's figures, or out of them."""
    totals, prices, size = records.totals, campus.prices, records.sizes[section]
    student, course = campus.requests[request, STUDENT], campus.requests[request, COURSE]
    totals[WISHES] += step * prices[CHANGE] * (section != campus.requests[request, KEPT])
    if section == nowhere(campus):
        totals[MUSTS] += step * campus.requests[request, WEIGHT]
        totals[PASSED_OVER] += step * campus.requests[request, PRIORITY]
        totals[URGENCY] += step * records.urgencies[request]
        records.sizes[section] += step
        return
    time, larger = records.times[section], max(size, size + step)
    totals[MUSTS] -= step * (larger <= campus.sections[section, LEAST])
    totals[WISHES] += step * prices[EXCESS] * (larger > campus.sections[section, DESIRED])
    totals[WISHES] += step * max(0, campus.reluctance[student, time])
    if campus.sections[section, IS_BALANCED]:
        totals[WISHES] += share_rise(campus, records, section, student, step)
        for group in range(len(campus.shares)):
            records.in_groups[section, group] += step * campus.belongs[student, group]
        before, after = distance(campus, course, size), distance(campus, course, size + step)
        was, worst = records.worst[course], worst_after(campus, records, course, before, after)
        records.tallies[campus.courses[course, FIRST_TALLY] + before] -= 1
        records.tallies[campus.courses[course, FIRST_TALLY] + after] += 1
        records.worst[course], most = worst, prices[MOST_IMBALANCE]
        totals[MUSTS] += max(0, worst - most) - max(0, was - most)
        totals[WISHES] += prices[BALANCE] * (worst - was)
        totals[GUIDE] += after - before
    if campus.requests[request, LOADS]:
        musts, cost = unevenness(campus, records.day_loads, student)
        for day in range(campus.days.shape[1]):
            records.day_loads[student, day] += step * campus.days[time, day]
        musts_now, cost_now = unevenness(campus, records.day_loads, student)
        totals[MUSTS] += musts_now - musts
        totals[WISHES] += cost_now - cost
    records.sizes[section] += step


@inlined
def _write(records: Records, what: int, earlier: int) -> None:
    line = records.totals[WRITTEN] % len(records.journal)
    records.journal[line, 0], records.journal[line, 1] = what, earlier
    records.totals[WRITTEN] += 1


@called
def enrol(campus: Campus, records: Records, request: int, section: int) -> None:
    """The section has to have a seat."""
    earlier = records.seats[request]
    if earlier == section:
        return
    _write(records, request, earlier)
    for step in range(-1, 2, 2):
        _count(campus, records, request, earlier if step < 0 else section, step)
    last = records.members[campus.sections[earlier, FIRST_MEMBER] + records.sizes[earlier]]
    records.members[records.positions[request]] = last
    records.positions[last] = records.positions[request]
    position = campus.sections[section, FIRST_MEMBER] + records.sizes[section] - 1
    records.members[position], records.positions[request] = request, position
    records.seats[request] = section


@inlined
def occupy(campus: Campus, records: Records, section: int, time: int, step: int) -> bool:
    """Returns whether its teacher, rooms and limits bear it."""
    is_borne = True
    for crowd in campus.crowds.items[
        campus.crowds.starts[section] : campus.crowds.starts[section + 1]
    ]:
        for place in range(campus.periods.starts[time], campus.periods.starts[time + 1]):
            period = campus.periods.items[place]
            records.in_use[crowd, period] += step
            is_borne &= records.in_use[crowd, period] <= campus.at_once[crowd]
    return is_borne


@inlined
def may_meet(campus: Campus, records: Records, section: int, time: int) -> bool:
    """Of a section that has no time."""
    if campus.time_costs[section, time] == CLOSED:
        return False
    is_borne = occupy(campus, records, section, time, 1)
    occupy(campus, records, section, time, -1)
    return is_borne


@inlined
def _broken_links(campus: Campus, records: Records) -> int:
    links, offered, broken = campus.links, records.offered, 0
    for link in range(len(links)):
        is_needed = offered[links[link, 0], links[link, 1]] > 0
        broken += is_needed & (offered[links[link, 2], links[link, 3]] == 0)
    return broken


@called
def hold(campus: Campus, records: Records, section: int, time: int) -> None:
    """The section has to be empty."""
    earlier, course = records.times[section], campus.sections[section, COURSE]
    _write(records, ~section, earlier)
    for step in range(-1, 2, 2):
        when = earlier if step < 0 else time
        records.totals[MUSTS] -= _broken_links(campus, records)
        occupy(campus, records, section, when, step)
        records.offered[course, when] += step
        records.totals[MUSTS] += _broken_links(campus, records)
        records.totals[WISHES] += step * max(0, campus.time_costs[section, when])
    records.times[section] = time


@inlined
def is_open_to(campus: Campus, records: Records, request: int, section: int) -> bool:
    """Seats and the student's other classes aside."""
    student, only = campus.requests[request, STUDENT], campus.requests[request, ONLY]
    if only not in (ANY, section):
        return False
    is_admitted = campus.admits[campus.sections[section, RESERVATION], student]
    can_come = campus.reluctance[student, records.times[section]] != CLOSED
    return bool(
        (can_come or campus.requests[request, WAIVED])
        and (is_admitted or campus.requests[request, WEIGHT] > 1)
    )


@inlined
def is_free_at(campus: Campus, records: Records, request: int, time: int) -> bool:
    """Of the student's other classes."""
    student = campus.requests[request, STUDENT]
    for other in range(campus.first_requests[student], campus.first_requests[student + 1]):
        if other != request and campus.clashes[time, records.times[records.seats[other]]]:
            return False
    return True


@inlined
def has_seat(campus: Campus, records: Records, section: int) -> bool:
    return bool(records.sizes[section] < campus.sections[section, MOST])


@inlined
def fits(campus: Campus, records: Records, request: int, section: int) -> bool:
    return (
        has_seat(campus, records, section)
        and is_open_to(campus, records, request, section)
        and is_free_at(campus, records, request, records.times[section])
    )
