"""Sherali and Driscoll's procedure: relax, fix, test, and settle the least flexible cadet."""

from functools import cache

import numpy as np

from solvers.core.arrays import Floats, Integers
from solvers.core.search import Search
from solvers.sectioning.compiled import records as names
from solvers.sectioning.compiled.choosing import PATIENCE, choose
from solvers.sectioning.compiled.seating import seat_in_turn
from solvers.sectioning.methods.campus import Numbering
from solvers.sectioning.methods.register import Register
from solvers.sectioning.methods.relaxation import relax
from solvers.sectioning.methods.timing import time_sections
from solvers.sectioning.methods.warming import SMALLEST
from solvers.sectioning.parts import Sectioning
from solvers.sectioning.problem import Problem

# The paper solves a class year at a time. A relaxation of so many cadets is quick to solve again.
_CADETS_AT_ONCE = 50
# The paper's three constants: the congestion's scale and power, and the pull of the relaxation.
_CONGESTION, _POWER, _PULL = 0.1, 4, 2
# For a section that a logical test penalises.
_PENALTY = 10
# For a full section in the clean-up, which is the last resort.
_OVERFILLING = 1e5
_MOST_CLEAN_UPS = 10


@cache
def warm_up() -> None:
    register = Register(Numbering(SMALLEST), 0)
    register.fits(np.arange(1))
    _Procedure.settle(register, 0, np.zeros(len(register.desk.tolls)))


def solve(problem: Problem, search: Search[Sectioning], start: Sectioning | None) -> None:
    register = Register(Numbering(problem), search.seed)
    register.desk.weights[PATIENCE] = 100_000
    if start:
        search.offer(start)
        register.load_times(start)
    time_sections(register, search)
    search.offer(register.solution())
    procedure = _Procedure(register, search)
    procedure.run()
    procedure.clean_up()
    search.offer(register.solution())


class _Procedure:
    def __init__(self, register: Register, search: Search[Sectioning]) -> None:
        self._register, self._search, self._campus = register, search, register.campus
        self._student_of = self._campus.requests[:, names.STUDENT]
        self._priorities = np.array([each.priority for each in register.numbering.problem.students])
        self._is_waiting = np.ones(len(self._priorities), bool)
        self._flexibility = np.zeros(len(self._priorities), np.int64)

    @staticmethod
    def settle(register: Register, student: int, tolls: Floats) -> None:
        """CADET-IP."""
        register.desk.tolls[:] = tolls
        seat_in_turn(register.campus, register.records, register.desk, np.array([student]))

    def run(self) -> None:
        search = self._search
        # The last tenth of the time is for those who are left, without a relaxation.
        spare = search.remaining() / 10
        while len(pairs := self._tested(self._is_waiting)):
            flexibility = self._count(pairs)
            self._flexibility = np.maximum(self._flexibility, flexibility)
            order = np.lexsort([flexibility, -self._priorities])
            cadets = np.zeros_like(self._is_waiting)
            cadets[order[flexibility[order] > 0][:_CADETS_AT_ONCE]] = True
            if search.over() or search.remaining() < spare:
                self._register.desk.tolls[:] = self._tolls()
                seat_in_turn(self._campus, self._register.records, self._register.desk, order)
                return
            self._schedule(cadets)
            self._is_waiting &= ~cadets

    def _schedule(self, cadets: Integers) -> None:
        register = self._register
        cadets = cadets.copy()
        while len(pairs := self._tested(cadets)) and not self._search.over():
            values = relax(register, pairs, self._tolls(), self._search)
            whole = pairs[values > 0.999]
            whole = whole[
                np.argsort(self._count(pairs)[self._student_of[whole[:, 0]]], kind="stable")
            ]
            register.enrol(*whole.T)
            if (flexibility := self._count(self._tested(cadets))).any():
                cadet = int(np.argmin(np.where(flexibility, flexibility, np.inf)))
                tolls, own = self._tolls(), self._student_of[pairs[:, 0]] == cadet
                tolls[pairs[own, 1]] -= _PULL * values[own]
                self.settle(register, cadet, tolls)
                cadets[cadet] = False

    def _count(self, pairs: Integers) -> Integers:
        return np.bincount(self._student_of[pairs[:, 0]], minlength=len(self._priorities))

    def _tested(self, cadets: Integers) -> Integers:
        """Fixes each request with one section left, and returns the choices that stay free."""
        register, before = self._register, -1
        while True:
            requests = register.open_requests
            pairs = register.fits(requests[cadets[self._student_of[requests]]])
            pairs = pairs[self._tolls()[pairs[:, 1]] < np.inf]
            forced = pairs[np.bincount(pairs[:, 0])[pairs[:, 0]] == 1]
            if not len(forced) or len(requests) == before:
                return pairs
            order = np.argsort(-self._priorities[self._student_of[forced[:, 0]]], kind="stable")
            register.enrol(*forced[order].T)
            before = len(requests)

    def _tolls(self, *, is_strict: bool = True) -> Floats:
        """The congestion term, and what the tests on courses penalise or forbid."""
        campus, sizes = self._campus, self._register.records.sizes[:-1]
        least, course, _, most = campus.sections[:-1, : names.MOST + 1].T
        places = np.diff(campus.courses[:, names.FIRST_REQUEST])
        tolls = _CONGESTION * (1 + (sizes - least).clip(0) / (most - least).clip(1)) ** _POWER

        def is_spoken_for(floor: Integers) -> Integers:
            """Where all that remain of a course are needed in its sections below the floor."""
            needed = np.bincount(course, np.maximum(sizes, floor), len(places))
            return np.asarray((needed >= places)[course] & (sizes >= floor))

        average, leeway = campus.courses[course, names.LOW], campus.prices[names.MOST_IMBALANCE]
        tolls += _PENALTY * ((sizes >= average + leeway) | is_spoken_for(average - leeway))
        tolls[is_spoken_for(least)] += np.inf if is_strict else _PENALTY
        return np.append(tolls, 0)

    def clean_up(self) -> None:
        """A tagged cadet may join full sections, whose most flexible members are then tagged."""
        register, campus, records = self._register, self._campus, self._register.records
        desk, nowhere = register.desk, register.numbering.nowhere
        best, rank = register.saved(), register.rank
        for _ in range(_MOST_CLEAN_UPS):
            for cadet in np.unique(self._student_of[register.open_requests]):
                if self._search.over():
                    break
                own = np.arange(*campus.first_requests[cadet : cadet + 2])
                register.enrol(own, np.full(len(own), nowhere))
                desk.tolls[:] = self._tolls(is_strict=False)
                count = choose(campus, records, desk, int(cadet), _OVERFILLING)
                for request, section in zip(desk.open[:count], desk.chosen[:count], strict=True):
                    if (
                        section != nowhere
                        and records.sizes[section] == campus.sections[section, names.MOST]
                    ):
                        members = np.flatnonzero(records.seats == section)
                        ease = self._flexibility[
                            self._student_of[members]
                        ] + register.random.random(len(members))
                        register.enrol([members[ease.argmax()]], [nowhere])
                    register.enrol([request], [section])
            if register.rank < rank:
                best, rank = register.saved(), register.rank
        register.copy(best)
