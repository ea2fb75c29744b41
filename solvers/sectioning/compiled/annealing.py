"""Annealing over timetables that never clash. A request that finds no seat stays open."""

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.chance import below, fraction
from solvers.core.compiling import called, inlined, kernel
from solvers.core.walking import tolerance
from solvers.sectioning.compiled.choosing import Desk, absence, energy
from solvers.sectioning.compiled.records import (
    CLOSED,
    COURSE,
    FIRST_MEMBER,
    FIRST_REQUEST,
    IS_FREE,
    MUSTS,
    STUDENT,
    URGENCY,
    WRITTEN,
    Campus,
    Records,
    enrol,
    fits,
    has_seat,
    hold,
    is_open_to,
    may_meet,
    never,
    nowhere,
    occupy,
)
from solvers.sectioning.compiled.seating import any_member, any_section, seat

# A moved section looks for newcomers among so many of its course's requests.
MOST_INVITED = 300
# A student who pushes out more is not worth following up.
_MOST_PUSHED = 4
# The open requests that moving a section may serve by the way.
_LUCK = 2


@kernel
def anneal(
    campus: Campus,
    records: Records,
    desk: Desk,
    displaced: Integers,
    steps: int,
    temperature: float,
    focus: float,
    retiming: float,
) -> None:
    """`focus` is the odds of beginning at an open request, and `retiming` of moving a section."""
    random = desk.random
    for _ in range(steps):
        is_focused = records.sizes[nowhere(campus)] > 0 and fraction(random) < focus
        if focus == 1 and not is_focused:
            return
        request = below(random, len(campus.requests))
        if is_focused:
            request = any_member(campus, records, desk, nowhere(campus))
        records.totals[WRITTEN] = 0
        limit = energy(records, desk.weights) + tolerance(random, temperature)
        if fraction(random) < retiming:
            _retime(campus, records, desk, displaced, request, limit)
        elif is_focused or not below(random, 4):
            _push_in(campus, records, desk, displaced, request, temperature)
        else:
            _exchange(campus, records, desk, request)
        if energy(records, desk.weights) > limit:
            _take_back(campus, records)


@called
def _take_back(campus: Campus, records: Records) -> None:
    for line in range(records.totals[WRITTEN] - 1, -1, -1):
        what, earlier = records.journal[line, 0], records.journal[line, 1]
        records.totals[WRITTEN] = line
        if what < 0:
            hold(campus, records, ~what, earlier)
        else:
            enrol(campus, records, what, earlier)


@inlined
def _reseat(campus: Campus, records: Records, desk: Desk, request: int) -> None:
    """Around the student's other classes if that works, and otherwise with all of them."""
    student = campus.requests[request, STUDENT]
    for afresh in range(below(desk.random, 2), 2):
        seat(campus, records, desk, student, afresh == 1, np.inf)
        if records.seats[request] != nowhere(campus):
            return


@inlined
def _exchange(campus: Campus, records: Records, desk: Desk, request: int) -> None:
    """The request takes a section, and one of its members may take the seat that this frees."""
    section = any_section(campus, desk, campus.requests[request, COURSE])
    earlier, student = records.seats[request], campus.requests[request, STUDENT]
    if section == earlier or not is_open_to(campus, records, request, section):
        return
    other, is_cleared = -1, False
    if not has_seat(campus, records, section) or below(desk.random, 2):
        if not records.sizes[section]:
            return
        other = any_member(campus, records, desk, section)
        enrol(campus, records, other, nowhere(campus))
    for own in range(campus.first_requests[student], campus.first_requests[student + 1]):
        if campus.clashes[records.times[section], records.times[records.seats[own]]]:
            is_cleared |= own != request
            enrol(campus, records, own, nowhere(campus))
    enrol(campus, records, request, section)
    if is_cleared:
        seat(campus, records, desk, student, False, np.inf)
    if other >= 0 and records.seats[other] == nowhere(campus):
        if fits(campus, records, other, earlier):
            enrol(campus, records, other, earlier)
        else:
            _reseat(campus, records, desk, other)


@inlined
def _push_in(
    campus: Campus, records: Records, desk: Desk, displaced: Integers, request: int, heat: float
) -> None:
    """The student chooses afresh, even among full sections, and so do those who are pushed out."""
    pushing = 2 * min(heat, desk.weights[MUSTS] / 4) * fraction(desk.random) + 1
    pushed = seat(campus, records, desk, campus.requests[request, STUDENT], True, pushing)
    if pushed <= _MOST_PUSHED:
        for number in range(pushed):
            displaced[number] = desk.pushed[number]
        for number in range(pushed):
            _reseat(campus, records, desk, displaced[number])


@inlined
def _in_the_way(campus: Campus, records: Records, desk: Desk, section: int, time: int) -> int:
    """A section at that time that makes room by trading times with this one, which has none."""
    course = campus.sections[section, COURSE]
    for attempt in range(60):
        other = below(desk.random, nowhere(campus))
        other = any_section(campus, desk, course) if attempt % 2 else other
        if campus.clashes[records.times[other], time] and campus.sections[other, IS_FREE]:
            occupy(campus, records, other, records.times[other], -1)
            is_borne = may_meet(campus, records, section, time)
            occupy(campus, records, other, records.times[other], 1)
            if is_borne and other != section:
                return other
    return -1


@inlined
def _empty(campus: Campus, records: Records, displaced: Integers, count: int, section: int) -> int:
    while records.sizes[section]:
        displaced[count] = records.members[campus.sections[section, FIRST_MEMBER]]
        enrol(campus, records, displaced[count], nowhere(campus))
        count += 1
    hold(campus, records, section, never(campus))
    return count


@inlined
def _section_near(campus: Campus, records: Records, desk: Desk, request: int) -> int:
    """One of the request's course, or of another course of its student."""
    if below(desk.random, 2):
        student = campus.requests[request, STUDENT]
        first = campus.first_requests[student]
        request = first + below(desk.random, campus.first_requests[student + 1] - first)
    if records.seats[request] == nowhere(campus) or below(desk.random, 2):
        return any_section(campus, desk, campus.requests[request, COURSE])
    return int(records.seats[request])


@called
def _retime(
    campus: Campus, records: Records, desk: Desk, displaced: Integers, request: int, limit: float
) -> None:
    """One of the student's sections takes another time, and its members choose again."""
    random, section = desk.random, _section_near(campus, records, desk, request)
    first, earlier = campus.options.starts[section], records.times[section]
    time = campus.options.items[first + below(random, campus.options.starts[section + 1] - first)]
    if time == earlier or not campus.sections[section, IS_FREE]:
        return
    occupy(campus, records, section, earlier, -1)
    is_borne = may_meet(campus, records, section, time)
    other = -1 if is_borne else _in_the_way(campus, records, desk, section, time)
    occupy(campus, records, section, earlier, 1)
    if not is_borne and other < 0:
        return
    count, luck = 0, desk.weights[URGENCY] * records.totals[URGENCY]
    luck += desk.weights[MUSTS] * min(_LUCK, records.totals[MUSTS] + 0.5)
    for each in (section, other):
        if each >= 0:
            count = _empty(campus, records, displaced, count, each)
    for each, when in ((section, time), (other, earlier)):
        if each >= 0 and may_meet(campus, records, each, when):
            hold(campus, records, each, when)
    count = _invite(campus, records, desk, displaced, count, section)
    _reseat_all(campus, records, desk, displaced, count, limit + luck)


@inlined
def _reseat_all(
    campus: Campus, records: Records, desk: Desk, displaced: Integers, count: int, limit: float
) -> None:
    """Gives up once the move would hardly pay even if all the rest were seated."""
    hope = 0.0
    for number in range(count):
        hope += absence(campus, records, desk.weights, displaced[number])
    for number in range(count):
        request = displaced[number]
        if energy(records, desk.weights) - hope > limit:
            return
        hope -= absence(campus, records, desk.weights, request)
        if records.seats[request] == nowhere(campus):
            _reseat(campus, records, desk, request)
        if records.seats[request] == nowhere(campus):
            _push_in(campus, records, desk, displaced[count:], request, desk.weights[MUSTS])


@inlined
def _invite(
    campus: Campus, records: Records, desk: Desk, displaced: Integers, count: int, section: int
) -> int:
    """Those who prefer its new time join it. Those with no section are added to the displaced."""
    course, time, own = campus.sections[section, COURSE], records.times[section], count
    first = campus.courses[course, FIRST_REQUEST]
    size = campus.courses[course + 1, FIRST_REQUEST] - first
    offset = below(desk.random, size)
    for number in range(min(size, MOST_INVITED)):
        request = campus.by_course[first + (offset + number) % size]
        student, now = campus.requests[request, STUDENT], records.times[records.seats[request]]
        if campus.reluctance[student, time] == CLOSED:
            continue
        if now == never(campus):
            is_listed = False
            for each in range(own):
                is_listed |= displaced[each] == request
            displaced[count] = request
            count += not is_listed
        elif campus.reluctance[student, time] < campus.reluctance[student, now] and fits(
            campus, records, request, section
        ):
            enrol(campus, records, request, section)
    return count
