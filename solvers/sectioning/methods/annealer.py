"""How one thread anneals its timetable."""

import numpy as np

from solvers.core.cooling import cooling, falling
from solvers.core.search import Search
from solvers.sectioning.compiled import records as names
from solvers.sectioning.compiled.annealing import anneal
from solvers.sectioning.compiled.choosing import NOISE
from solvers.sectioning.methods.register import STRICT, Register
from solvers.sectioning.parts import Sectioning

_BATCH = 500
# Temperatures: as shares of an open request while any is left, and then of the dearest wish.
_PLACING = 0.2, 0.05
_POLISHING = 0.4, 0.06
# The odds that a step moves a section.
_RETIMING = 0.05
_MOST_IDLE_BATCHES = 5


class Annealer:
    def __init__(self, register: Register) -> None:
        self._register, campus = register, register.campus
        self._displaced = np.zeros(register.most_displaced, np.int64)
        self._retiming = _RETIMING * bool(len(register.free_sections))
        self._is_repair = campus.prices[names.CHANGE] > 0
        options = register.numbering.problem.options
        liking = options.preference_cost * bool(campus.reluctance.max() > 0)
        self._scale = max(options.excess_cost, options.balance_cost, options.share_cost, liking, 1)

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
        if register.rank[0] and not self._is_repair:
            for progress in cooling(search, steps, _BATCH, 0.7 * (search.remaining() - closing)):
                self.step(STRICT * falling(*_PLACING, progress), 0.5)
                if not register.rank[0]:
                    break
        self.mend(search)
        for progress in cooling(search, steps, _BATCH, search.remaining() - closing):
            self.step(self._scale * falling(*_POLISHING, progress), 0.02)
