"""Model 1 as a linear program, for the requests that are still open among some students."""

from collections import defaultdict
from collections.abc import Hashable
from typing import Any

import numpy as np

from solvers.core.arrays import Floats, Integers
from solvers.core.highs import Entries, Program
from solvers.core.search import Search
from solvers.sectioning.compiled import records as names
from solvers.sectioning.methods.campus import list_of
from solvers.sectioning.methods.register import Register

# What serving a request gains, beside the costs.
_SERVED = 1000


def relax(register: Register, pairs: Integers, tolls: Floats, search: Search[Any]) -> Floats:
    """How far each pair of a request and a section is chosen; not at all, if time runs out."""
    model = _Relaxation(register)
    for request, section in pairs.tolist():
        model.add_choice(request, section, tolls[section])
    upper = list(model.limits.values())
    program = Program([-np.inf] * len(upper), upper, search.over, search.seed)
    numbers = {row: number for number, row in enumerate(model.limits)}
    columns = [*model.choices, *model.deviations.values()]
    cells = [(numbers[r], n, v) for n, (_, rows) in enumerate(columns) for r, v in rows.items()]
    rows, places, values = map(np.array, zip(*cells, strict=True))
    program.add_columns([gain for gain, _ in columns], np.inf, Entries(rows, places, values))
    if program.relax(search.remaining()) is None:
        return np.zeros(len(pairs))
    return program.values()[: len(pairs)]


Column = tuple[float, dict[Hashable, float]]


class _Relaxation:
    """Every row is a sum with an upper limit. A deviation lets its rows go over, at a cost."""

    def __init__(self, register: Register) -> None:
        self._campus, self._records = register.campus, register.records
        self.limits: dict[Hashable, float] = {}
        self.choices: list[Column] = []
        self.deviations: dict[Hashable, Column] = {}

    def add_choice(self, request: int, section: int, toll: float) -> None:
        campus, self._entries = self._campus, defaultdict[Hashable, float](float)
        student, time = campus.requests[request, names.STUDENT], self._records.times[section]
        self._enter(("request", request), 1, 1)
        for period in list_of(campus.periods, time):
            self._enter(("period", student, period), 1, 1)
        self._enter_sizes(section, student)
        if campus.requests[request, names.LOADS] and campus.prices[names.DAY]:
            self._enter_days(student, time)
        cost = toll + max(0, campus.reluctance[student, time])
        cost += campus.prices[names.CHANGE] * (section != campus.requests[request, names.KEPT])
        self.choices.append(
            (_SERVED * campus.requests[request, names.WEIGHT] - cost, self._entries)
        )

    def _enter(
        self, row: Hashable, value: float, limit: float, deviation: Hashable = None, price: int = 0
    ) -> None:
        self._entries[row] += value
        if row not in self.limits:
            self.limits[row] = limit
            if deviation:
                cost = -float(self._campus.prices[price])
                self.deviations.setdefault(deviation, (cost, {}))[1][row] = -1

    def _enter_sizes(self, section: int, student: int) -> None:
        campus, size = self._campus, self._records.sizes[section]
        _, course, desired, most, *_, is_balanced = campus.sections[section].tolist()
        self._enter(("most", section), 1, most - size)
        self._enter(row := ("desired", section), 1, max(0, desired - size), row, names.EXCESS)
        if is_balanced:
            room = max(0, campus.courses[course, names.HIGH] - size)
            self._enter(("even", section), 1, room, ("even", course), names.BALANCE)
            for group, percent in enumerate(campus.shares.tolist()):
                if campus.belongs[student, group]:
                    # The later students are not in the program, so it is a share of the even size.
                    allowed = percent * campus.courses[course, names.HIGH] // 100
                    left = max(0, allowed - self._records.in_groups[section, group])
                    self._enter(share := ("share", section, group), 1, left, share, names.SHARE)

    def _enter_days(self, student: int, time: int) -> None:
        """Each day against the student's even load, rounded up."""
        campus, loads = self._campus, self._records.day_loads[student]
        own = campus.requests[slice(*campus.first_requests[student : student + 2]), names.LOADS]
        spanned = max(own.sum(), loads.sum())
        for day in np.flatnonzero(campus.days[time]):
            left = max(0, -(-spanned // len(loads)) - loads[day])
            self._enter(row := ("day", student, day), 2, 2 * left, row, names.DAY)
