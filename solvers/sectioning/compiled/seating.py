"""Seating students and timing sections, in bulk."""

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.chance import below
from solvers.core.compiling import called, inlined, kernel
from solvers.sectioning.compiled.choosing import Desk, choose
from solvers.sectioning.compiled.records import (
    COURSE,
    FIRST_MEMBER,
    FIRST_SECTION,
    IS_FREE,
    Campus,
    Records,
    enrol,
    fits,
    has_seat,
    hold,
    may_meet,
    never,
    nowhere,
)

_TRIES = 30


@inlined
def any_member(campus: Campus, records: Records, desk: Desk, section: int) -> int:
    place = campus.sections[section, FIRST_MEMBER] + below(desk.random, records.sizes[section])
    return int(records.members[place])


@inlined
def any_section(campus: Campus, desk: Desk, course: int) -> int:
    first = campus.courses[course, FIRST_SECTION]
    return int(first + below(desk.random, campus.courses[course + 1, FIRST_SECTION] - first))


@inlined
def _readiest(campus: Campus, records: Records, desk: Desk, section: int) -> int:
    """A member who could take another section at once, if a few tries find one."""
    for _ in range(_TRIES):
        member = any_member(campus, records, desk, section)
        if fits(
            campus, records, member, any_section(campus, desk, campus.sections[section, COURSE])
        ):
            break
    return member


@called
def seat(
    campus: Campus, records: Records, desk: Desk, student: int, afresh: bool, pushing: float
) -> int:
    """Fills the student's open requests, or all of them. Returns how many others it pushes out."""
    if afresh:
        for request in range(campus.first_requests[student], campus.first_requests[student + 1]):
            enrol(campus, records, request, nowhere(campus))
    pushed = 0
    for slot in range(choose(campus, records, desk, student, pushing)):
        request, section = desk.open[slot], desk.chosen[slot]
        if section != nowhere(campus) and not has_seat(campus, records, section):
            desk.pushed[pushed] = _readiest(campus, records, desk, section)
            enrol(campus, records, desk.pushed[pushed], nowhere(campus))
            pushed += 1
        enrol(campus, records, request, section)
    return pushed


@kernel
def seat_in_turn(campus: Campus, records: Records, desk: Desk, students: Integers) -> None:
    for student in students:
        seat(campus, records, desk, student, False, np.inf)


@kernel
def enrol_where_fit(
    campus: Campus, records: Records, requests: Integers, sections: Integers
) -> None:
    for number, request in enumerate(requests):
        section = sections[number]
        if section == nowhere(campus) or fits(campus, records, request, section):
            enrol(campus, records, request, section)


@kernel
def hold_where_borne(campus: Campus, records: Records, sections: Integers, times: Integers) -> None:
    """Of empty sections. A given time is held even if it clashes."""
    for number, section in enumerate(sections):
        hold(campus, records, section, never(campus))
        time = times[number]
        if not campus.sections[section, IS_FREE] or may_meet(campus, records, section, time):
            hold(campus, records, section, time)


@kernel
def list_fits(campus: Campus, records: Records, requests: Integers, pairs: Integers) -> int:
    """Each of these requests with each section that it could join now. Returns how many."""
    count = 0
    for request in requests:
        course = campus.requests[request, COURSE]
        first, stop = (
            campus.courses[course, FIRST_SECTION],
            campus.courses[course + 1, FIRST_SECTION],
        )
        for section in range(first, stop):
            if fits(campus, records, request, section):
                pairs[count, 0], pairs[count, 1] = request, section
                count += 1
    return count
