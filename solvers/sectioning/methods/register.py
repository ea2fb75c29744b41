"""One thread's timetable, as Python changes and reads it."""

from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solvers.core.arrays import Integers
from solvers.core.chance import seeded
from solvers.sectioning.compiled import records as names
from solvers.sectioning.compiled.annealing import MOST_INVITED
from solvers.sectioning.compiled.choosing import Desk
from solvers.sectioning.compiled.records import Records
from solvers.sectioning.compiled.seating import enrol_where_fit, hold_where_borne, list_fits
from solvers.sectioning.methods.campus import Numbering
from solvers.sectioning.methods.rooms import with_rooms
from solvers.sectioning.parts import MOST_PRIORITY, Enrolment, Sectioning
from solvers.sectioning.problem import MOST_CLASSES

# More than any wishes that one move can change.
STRICT = 1e7
# How many steps a student's search takes after its first timetable.
_PATIENCE = 150
# In the journal, for each class of a displaced student and of those whom they push out.
_LINES_A_CLASS = 24


class Register:
    """Starts with the given times and the pinned seats."""

    def __init__(self, numbering: Numbering, seed: int) -> None:
        self.numbering, self.campus = numbering, numbering.campus
        self.records, self.desk = self._empty_records(), self._empty_desk(seed)
        self.random = np.random.default_rng(seed)
        self.weigh_musts(STRICT)
        given = {n: time for n, time in enumerate(numbering.given) if time is not None}
        self.hold(list(given), list(given.values()))
        self.enrol_pinned()

    @property
    def rank(self) -> tuple[int, ...]:
        return tuple(self.records.totals[: names.GUIDE].tolist())

    @property
    def open_requests(self) -> Integers:
        return np.flatnonzero(self.records.seats == self.numbering.nowhere)

    @property
    def free_sections(self) -> Integers:
        return np.flatnonzero(self.campus.sections[:, names.IS_FREE])

    def weigh_musts(self, weight: float) -> None:
        self.desk.weights[[names.MUSTS, names.URGENCY]] = weight
        self.desk.weights[names.PASSED_OVER] = weight / MOST_PRIORITY / 4

    def urge(self, urgencies: Integers | int) -> None:
        self.records.urgencies[:] = urgencies
        self.records.totals[names.URGENCY] = self.records.urgencies[self.open_requests].sum()

    def hold(self, sections: ArrayLike, times: ArrayLike) -> None:
        hold_where_borne(self.campus, self.records, _numbers(sections), _numbers(times))

    def enrol(self, requests: ArrayLike, sections: ArrayLike) -> None:
        enrol_where_fit(self.campus, self.records, _numbers(requests), _numbers(sections))

    def enrol_pinned(self) -> None:
        pinned = np.flatnonzero(self.campus.requests[:, names.WEIGHT] > 1)
        self.enrol(pinned, self.campus.requests[pinned, names.ONLY])

    def fits(self, requests: Integers) -> Integers:
        """Each request with each section that it could join now, in pairs."""
        sections = np.diff(self.campus.courses[:, names.FIRST_SECTION])
        pairs = np.empty(
            (sections[self.campus.requests[requests, names.COURSE]].sum(), 2), np.int64
        )
        return pairs[: list_fits(self.campus, self.records, requests, pairs)]

    def copy(self, records: Records) -> None:
        for own, other in zip(self.records[:-1], records[:-1], strict=True):
            np.copyto(own, other)

    def saved(self) -> Records:
        return Records._make([*map(np.copy, self.records[:-1]), self.records.journal])

    def load_times(self, solution: Sectioning) -> None:
        free, rows = self.free_sections, solution.meetings
        self.hold(free, [self.numbering.times[rows[section].time] for section in free])
        self.enrol_pinned()

    def load_seats(self, solution: Sectioning) -> None:
        """Whatever breaks a Must is left open."""
        numbering, sections = self.numbering, list[int]()
        for row in solution.enrolments:
            sessions = numbering.problem.course_named[row.course].sessions
            own = (numbering.sections.get((row.course, name), -1) for name in row.section)
            sections += [*own, *[-1] * sessions][:sessions]
        requests = np.flatnonzero(np.array(sections) >= 0)
        self.enrol(requests, np.array(sections)[requests])

    def solution(self) -> Sectioning:
        numbering, problem = self.numbering, self.numbering.problem
        labels = [*((each.section,) for each in problem.offerings), ()]
        seats, enrolments = iter(self.records.seats.tolist()), []
        for row in numbering.draft.enrolments:
            own = sorted(islice(seats, problem.course_named[row.course].sessions))
            section = sum(map(labels.__getitem__, own), start=tuple[str, ...]())
            if "section" in row.pinned or set(section) == set(row.section):
                section = row.section
            is_same = section == row.section and not row.pinned
            enrolments.append(row if is_same else _enrolment(row, section))
        times = list(numbering.times)
        meetings = with_rooms(problem, numbering.draft, [times[n] for n in self.records.times[:-1]])
        return Sectioning.model_construct(enrolments=tuple(enrolments), meetings=meetings)

    def _empty_records(self) -> Records:
        campus, numbering = self.campus, self.numbering
        requests, sections, courses = campus.requests, campus.sections, campus.courses
        first_open, count = sections[-1, names.FIRST_MEMBER], len(requests)
        balanced = sections[sections[:, names.IS_BALANCED] > 0, names.COURSE]
        tallies = np.bincount(
            courses[balanced, names.FIRST_TALLY] + courses[balanced, names.LOW],
            minlength=courses[-1, names.FIRST_TALLY],
        )
        worst = np.zeros(len(courses), np.int64)
        worst[balanced] = courses[balanced, names.LOW]
        beyond = (worst - campus.prices[names.MOST_IMBALANCE]).clip(0)
        changes = (requests[:, names.KEPT] != numbering.nowhere).sum()
        totals = [
            requests[:, names.WEIGHT].sum() + sections[:, names.LEAST].sum() + beyond.sum(),
            requests[:, names.PRIORITY].sum(),
            campus.prices[names.BALANCE] * worst.sum()
            + campus.prices[names.CHANGE] * changes
            + campus.time_costs[:, numbering.never].clip(0).sum(),
            courses[balanced, names.LOW].sum(),
            0,
            0,
        ]
        return Records(
            totals=_numbers(totals),
            times=np.full(len(sections), numbering.never),
            seats=np.full(count, numbering.nowhere),
            urgencies=np.zeros(count, np.int64),
            sizes=_numbers([0] * numbering.nowhere + [count]),
            members=np.append(np.zeros(first_open, np.int64), np.arange(count)),
            positions=first_open + np.arange(count),
            in_groups=np.zeros((len(sections), len(campus.shares)), np.int64),
            tallies=tallies,
            worst=worst,
            day_loads=np.zeros((len(campus.belongs), campus.days.shape[1]), np.int64),
            in_use=np.zeros((len(campus.at_once), len(numbering.week.periods)), np.int64),
            offered=np.zeros((len(courses), len(campus.clashes)), np.int64),
            journal=np.zeros(
                (_LINES_A_CLASS * self._most_classes * self.most_displaced, 2), np.int64
            ),
        )

    @property
    def _most_classes(self) -> int:
        return int(np.diff(self.campus.first_requests).max())

    @property
    def most_displaced(self) -> int:
        """By one move: two sections' members, those who are invited, and those pushed out."""
        largest = np.diff(self.campus.sections[:, names.FIRST_MEMBER]).max()
        return int(2 * largest + MOST_INVITED + MOST_CLASSES)

    def _empty_desk(self, seed: int) -> Desk:
        campus, room = self.campus, MOST_CLASSES + 1
        guide = 0.3 * campus.prices[names.BALANCE]
        by_request: dict[str, Any] = {
            name: np.zeros(room, np.int64)
            for name in ("open", "counts", "order", "tried", "chosen", "pushed")
        }
        return Desk(
            weights=np.array([0, 0, 1, guide, 0, 0.01, _PATIENCE], float),
            tolls=np.zeros(len(campus.sections)),
            random=seeded(seed),
            choices=np.zeros((room, len(campus.clashes) + 1), np.int64),
            costs=np.zeros((room, len(campus.clashes) + 1)),
            at_time=np.zeros(len(campus.clashes), np.int64),
            spent=np.zeros(room),
            floors=np.zeros(room),
            **by_request,
        )


def _enrolment(row: Enrolment, section: tuple[str, ...]) -> Enrolment:
    return row.model_copy(update={"section": section, "pinned": ()})


def _numbers(values: ArrayLike) -> Integers:
    return np.ascontiguousarray(values, np.int64)
