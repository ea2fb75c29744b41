"""The steps of the papers' constructions, which open a section when a student needs it."""

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.chance import below
from solvers.core.compiling import inlined, kernel
from solvers.sectioning.compiled.choosing import Desk
from solvers.sectioning.compiled.records import (
    ANY,
    CLOSED,
    COURSE,
    FIRST_REQUEST,
    FIRST_SECTION,
    IS_FREE,
    MOST,
    ONLY,
    RESERVATION,
    STUDENT,
    WEIGHT,
    Campus,
    Flags,
    Records,
    enrol,
    fits,
    hold,
    is_free_at,
    may_meet,
    never,
    nowhere,
)
from solvers.sectioning.compiled.seating import seat

# A member who cannot come at a group's best time counts as so many pairs of groups that may clash.
_ABSENCE = 10


@inlined
def _could_come(campus: Campus, records: Records, request: int, section: int, time: int) -> bool:
    student = campus.requests[request, STUDENT]
    return (
        campus.reluctance[student, time] != CLOSED
        and campus.requests[request, ONLY] in (ANY, section)
        and campus.admits[campus.sections[section, RESERVATION], student]
        and is_free_at(campus, records, request, time)
    )


@inlined
def _could_open(campus: Campus, records: Records, request: int, section: int, time: int) -> bool:
    return (
        records.times[section] == never(campus)
        and campus.sections[section, MOST] > 0
        and _could_come(campus, records, request, section, time)
        and may_meet(campus, records, section, time)
    )


@inlined
def _sections(campus: Campus, request: int) -> range:
    course = campus.requests[request, COURSE]
    return range(campus.courses[course, FIRST_SECTION], campus.courses[course + 1, FIRST_SECTION])


@kernel
def first_fit(campus: Campus, records: Records, students: Integers, requests: Integers) -> None:
    """`requests` orders each student's own. A blocked schedule is rejected, pins aside."""
    for student in students:
        own = requests[campus.first_requests[student] : campus.first_requests[student + 1]]
        for request in own:
            for section in _sections(campus, request):
                if records.seats[request] == nowhere(campus) and fits(
                    campus, records, request, section
                ):
                    enrol(campus, records, request, section)
            if records.seats[request] == nowhere(campus):
                for each in own:
                    if campus.requests[each, WEIGHT] == 1:
                        enrol(campus, records, each, nowhere(campus))
                break


@kernel
def list_edges(campus: Campus, records: Records, requests: Integers, edges: Integers) -> None:
    """By request and time, a section that has a seat then, or else one that could open then."""
    for row, request in enumerate(requests):
        for time in range(never(campus)):
            edges[row, time] = nowhere(campus)
        for section in _sections(campus, request):
            if fits(campus, records, request, section):
                edges[row, records.times[section]] = section
            for time in range(never(campus) * (records.times[section] == never(campus))):
                is_lacking = edges[row, time] == nowhere(campus)
                if is_lacking and _could_open(campus, records, request, section, time):
                    edges[row, time] = section


@kernel
def place_students(campus: Campus, records: Records, desk: Desk, students: Integers) -> None:
    """Each joins the groups that there are, and opens others at the best time that is left."""
    for student in students:
        seat(campus, records, desk, student, False, np.inf)
        for request in range(campus.first_requests[student], campus.first_requests[student + 1]):
            for section in _sections(campus, request):
                if records.seats[request] != nowhere(campus):
                    break
                best, least = never(campus), np.inf
                for step in range(never(campus) * (records.times[section] == never(campus))):
                    # Students begin at different times, or all groups would open on Monday.
                    time = (step + request) % never(campus)
                    cost = campus.reluctance[student, time] + campus.time_costs[section, time]
                    if cost < least and _could_open(campus, records, request, section, time):
                        best, least = time, cost
                if best != never(campus):
                    hold(campus, records, section, best)
                    enrol(campus, records, request, section)


@kernel
def time_groups(
    campus: Campus, records: Records, desk: Desk, groups: Integers, order: Integers, times: Integers
) -> None:
    """Gives each group its time, or for ANY the one at which most of it can come, and seats it."""
    for section in order:
        course = campus.sections[section, COURSE]
        first, stop = (
            campus.courses[course, FIRST_REQUEST],
            campus.courses[course + 1, FIRST_REQUEST],
        )
        if campus.sections[section, IS_FREE] and records.times[section] == never(campus):
            if times[section] == ANY:
                times[section] = _best_time(campus, records, desk, groups, section, first, stop)
            if may_meet(campus, records, section, times[section]):
                hold(campus, records, section, times[section])
        for request in campus.by_course[first:stop]:
            if groups[request] == section and fits(campus, records, request, section):
                enrol(campus, records, request, section)
    for student in range(len(campus.first_requests) - 1):
        seat(campus, records, desk, student, False, np.inf)


@inlined
def _best_time(
    campus: Campus,
    records: Records,
    desk: Desk,
    groups: Integers,
    section: int,
    first: int,
    stop: int,
) -> int:
    best, least, offset = never(campus), (1, 0), below(desk.random, never(campus))
    for step in range(never(campus)):
        time, coming, cost = (step + offset) % never(campus), 0, 0
        if may_meet(campus, records, section, time):
            for request in campus.by_course[first:stop]:
                if groups[request] == section and _could_come(
                    campus, records, request, section, time
                ):
                    coming += 1
                    cost += campus.reluctance[campus.requests[request, STUDENT], time]
            if (-coming, cost) < least:
                best, least = time, (-coming, cost)
    return best


@kernel
def count_conflicts(campus: Campus, groups: Integers, meets: Flags, absent: Integers) -> int:
    """The pairs of groups that share a student, and the members whom no one time suits.

    `meets` and `absent` are room to work in, and are left clear.
    """
    conflicts = 0
    for is_counting in (True, False):
        for request, group in enumerate(groups):
            student = campus.requests[request, STUDENT]
            for other in range(campus.first_requests[student], request):
                one, two = min(group, groups[other]), max(group, groups[other])
                conflicts += is_counting and not meets[one, two]
                meets[one, two] = is_counting
            for time in range(never(campus) * is_counting):
                absent[group, time] += campus.reluctance[student, time] == CLOSED
    for group in range(len(absent)):
        fewest = len(groups)
        for time in range(never(campus)):
            if campus.time_costs[group, time] != CLOSED:
                fewest = min(fewest, absent[group, time])
            absent[group, time] = 0
        conflicts += _ABSENCE * fewest * (fewest < len(groups))
    return conflicts
