"""How one thread anneals its timetable."""

from collections.abc import Iterator

import numpy as np

from solvers.core.cooling import cooling, falling
from solvers.core.search import Search
from solvers.sectioning.compiled import records as names
from solvers.sectioning.compiled.annealing import anneal
from solvers.sectioning.compiled.choosing import NOISE
from solvers.sectioning.methods.register import STRICT, Register
from solvers.sectioning.parts import Sectioning

_BATCH = 200
# Temperatures, as shares of what an open request weighs. The last is of an everyday wish.
_LOOSENING = 1.5, 0.15
_PLACING = 0.8, 0.1
_BREAKING_OUT = 0.3
_POLISHING = 0.6, 0.06
# The odds that a step moves a section.
_RETIMING = 0.15
# Up to so many open requests are worth urging one by one.
_FEW = 100
# What is left of a request's urgency after each batch.
_FADING = 0.998
_MOST_IDLE_BATCHES = 10


class Annealer:
    def __init__(self, register: Register) -> None:
        self._register, campus = register, register.campus
        self._displaced = np.zeros(register.most_displaced, np.int64)
        self._retiming = _RETIMING * bool(len(register.free_sections))
        self._is_repair = campus.prices[names.CHANGE] > 0
        options = register.numbering.problem.options
        liking = options.preference_cost * bool(campus.reluctance.max() > 0)
        self._scale = max(options.excess_cost, options.balance_cost, options.share_cost, liking, 1)
        self._dearest = max(self._scale, 2 * options.day_cost * (campus.days.shape[1] > 1))
        self._musts_before = 0

    def step(self, temperature: float, focus: float) -> None:
        campus, records, desk = self._register.campus, self._register.records, self._register.desk
        desk.weights[NOISE] = 0.01 + min(temperature, self._scale)
        anneal(campus, records, desk, self._displaced, _BATCH, temperature, focus, self._retiming)

    def mend(self, search: Search[Sectioning]) -> None:
        """Pass each open request on from student to student, until that stops helping."""
        register, idle = self._register, 0
        before, rank = register.saved(), register.rank
        while len(register.open_requests) and idle < _MOST_IDLE_BATCHES and not search.over():
            musts = register.rank[0]
            self.step(STRICT / 1000, 1.0)
            idle = 0 if register.rank[0] < musts else idle + 1
        if register.rank > rank:
            register.copy(before)

    def run(self, search: Search[Sectioning], steps: int, closing: float) -> None:
        register = self._register

        def phase(share: float) -> Iterator[float]:
            return cooling(search, steps, _BATCH, share * (search.remaining() - closing))

        musts, _, wishes = register.rank
        is_settled, self._musts_before = musts in (0, self._musts_before), musts
        if not self._is_repair:
            if self._retiming and wishes and is_settled and musts <= _FEW:
                self._loosen(phase(0.6))
            if 0 < len(register.open_requests) <= _FEW:
                self._break_out(phase(0.6))
            elif register.rank[0]:
                self._place(phase(0.7 if wishes else 0.97))
        self.mend(search)
        if any(register.rank[1:]):
            for progress in phase(1):
                self.step(self._scale * falling(*_POLISHING, progress), 0.02)

    def _urging(self, phase: Iterator[float], rise: float) -> Iterator[float]:
        """Requests weigh more the longer they stay open, until others have to give way."""
        register, urgencies = self._register, np.zeros(len(self._register.records.seats))
        for progress in phase:
            urgencies *= _FADING
            urgencies[register.open_requests] += rise
            register.urge(urgencies.astype(np.int64))
            yield progress

    def _loosen(self, phase: Iterator[float]) -> None:
        """Sections can hardly move while every student has to keep a seat."""
        register = self._register
        register.weigh_musts(self._dearest)
        for progress in self._urging(phase, 0.2):
            self.step(self._dearest * falling(*_LOOSENING, progress), 0.2)
        register.weigh_musts(STRICT)
        register.urge(0)

    def _break_out(self, phase: Iterator[float]) -> None:
        register = self._register
        best, rank = register.saved(), register.rank
        for _ in self._urging(phase, 1):
            self.step(_BREAKING_OUT * STRICT, 0.9)
            if register.rank < rank:
                best, rank = register.saved(), register.rank
            if not len(register.open_requests):
                break
        register.copy(best)
        register.urge(0)

    def _place(self, phase: Iterator[float]) -> None:
        for progress in phase:
            self.step(STRICT * falling(*_PLACING, progress), 0.5)
            if not self._register.rank[0]:
                break
