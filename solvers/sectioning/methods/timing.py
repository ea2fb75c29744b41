"""First times for the sections, before any student is seated."""

import numpy as np
from scipy.sparse import csr_array

from solvers.core.arrays import Integers
from solvers.core.ragged import zeros
from solvers.core.search import Search
from solvers.sectioning.compiled.records import CLOSED, COURSE, FIRST_SECTION, STUDENT
from solvers.sectioning.methods.register import Register
from solvers.sectioning.parts import Sectioning

# What a student's likely clash counts as, beside the costs of times.
_CLASH = 30
# A course's own sections at one time narrow its students' choice, which is worth part of a clash.
_BUNCHING = 0.3
# A link is a Must, so it outweighs any clash.
_LINK = 1e9


def time_sections(register: Register, search: Search[Sectioning]) -> None:
    """Courses with few sections choose first, each the time at which its students clash least."""
    campus, records, never = register.campus, register.records, register.numbering.never
    course_of, counts = campus.sections[:, COURSE], np.diff(campus.courses[:, FIRST_SECTION])
    waiting = [each for each in register.free_sections if records.times[each] == never]
    if not waiting:
        return
    cells = campus.requests[:, COURSE], campus.requests[:, STUDENT]
    takes = csr_array((np.ones(len(cells[0])), cells), (len(counts), len(campus.belongs)))
    shared = (takes @ takes.T).toarray()
    dislike = takes @ np.where(campus.reluctance == CLOSED, _CLASH, campus.reluctance)
    # A clash matters less with a course that has many other sections to offer.
    rigidity = 1 / np.maximum(1, counts) ** 2
    clashes = campus.clashes.astype(float)
    overlaps = records.offered[:-1] @ clashes
    for section in sorted(
        waiting, key=lambda s: (counts[course_of[s]], -shared[course_of[s]].sum())
    ):
        if search.over():
            break
        course = course_of[section]
        weights = shared[course] * rigidity
        weights[course] = _BUNCHING * shared[course, course] / counts[course]
        costs = (_CLASH * weights @ overlaps + dislike[course]) / counts[course]
        costs += campus.time_costs[section] + register.random.random(len(costs)) / 100
        costs += _LINK * _link_pulls(campus.links, records.offered, course, len(costs))
        options = np.flatnonzero(campus.time_costs[section, :never] != CLOSED)
        for time in options[np.argsort(costs[options])]:
            register.hold([section], [time])
            if records.times[section] == time:
                overlaps[course] += clashes[time]
                break
    register.enrol_pinned()


def _link_pulls(links: Integers, offered: Integers, course: int, times: int) -> Integers:
    """By time, how many more links would be broken if the course were offered then."""
    pulls = zeros(times)
    for first, time, needed, needed_time in links.tolist():
        if not offered[needed, needed_time]:
            pulls[time] += first == course and not offered[first, time]
            pulls[needed_time] -= needed == course and bool(offered[first, time])
    return pulls
