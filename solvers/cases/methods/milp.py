"""The paper's model, equations 1 to 6, in HiGHS."""

from math import floor, inf, isfinite

import numpy as np

from solvers.cases.compiled.records import BARRED
from solvers.cases.methods import auto
from solvers.cases.methods.arrays import Arrays
from solvers.cases.parts import Dockets
from solvers.cases.problem import Problem
from solvers.core.arrays import Floats, Integers
from solvers.core.highs import Entries, Program
from solvers.core.ragged import zeros
from solvers.core.search import Search
from solvers.core.walking import NOBODY

_MOST_ENTRIES = 3_000_000

warm_up = auto.warm_up


def solve(problem: Problem, search: Search[Dockets], start: Dockets | None) -> None:
    if start is not None:
        search.offer(start)
    deadlines = len({case.deadline for case in problem.cases})
    if len(problem.cases) * len(problem.panels) * (deadlines + 5) > _MOST_ENTRIES:
        auto.solve(problem, search, start)
        search.notes.append("This court is too large for the paper's model, so `auto` solved it.")
        return
    model = Model(arrays := Arrays(problem))
    program = model.program(search)
    outcome = program.solve(
        search.remaining(), on_solution=lambda x: search.offer(model.dockets(x))
    )
    if outcome.values is not None:
        search.offer(model.dockets(outcome.values))
    if isfinite(outcome.bound):
        arrays.prove_bound(search, floor(outcome.bound + 1e-6) - int(arrays.court.penalties.sum()))


class Model:
    """Each way to hear a case has the columns X and T. To keep a draft's days is one more way."""

    def __init__(self, arrays: Arrays) -> None:
        self._arrays, court = arrays, arrays.court
        is_able = (court.rates[court.benches] != BARRED) & (court.least <= court.most)
        ways = np.stack([is_able, is_able & (court.kept > 0)])
        self._is_kept, self._panels, self._cases = np.nonzero(ways)

    def program(self, search: Search[Dockets]) -> Program:
        court, cases, panels, is_kept = self._arrays.court, self._cases, self._panels, self._is_kept
        deadlines, levels = np.unique(court.due, return_inverse=True)
        sitting = np.minimum(deadlines, court.days[court.benches, None])
        least, most = (
            np.where(is_kept, court.kept[cases], n[cases]) for n in (court.least, court.most)
        )
        ways, heard = np.arange(len(cases)), np.arange(len(cases)) + len(cases)
        bounded = len(court.due) + sitting.size + ways
        # A case's days count against its own deadline and every later one.
        spent, level = np.nonzero(levels[cases, None] <= np.arange(len(deadlines)))
        blocks: list[tuple[Integers, Integers, Integers | int]] = [
            (cases, heard, 1),
            (len(court.due) + panels[spent] * len(deadlines) + level, spent, 1),
            (bounded, ways, 1),
            (bounded, heard, -most),
            (bounded + len(ways), ways, -1),
            (bounded + len(ways), heard, least),
        ]
        rows, columns, factors = (
            np.concatenate(
                [np.broadcast_to(np.asarray(block[part]), len(block[0])) for block in blocks]
            )
            for part in range(3)
        )
        upper = [1] * len(court.due) + sitting.ravel().tolist() + [0] * 2 * len(ways)
        program = Program([-inf] * len(upper), upper, search.over, search.seed)
        benches = court.benches[panels]
        spared = (
            court.penalties[cases]
            - court.fees[benches, cases]
            - court.charges[cases] * (1 - is_kept)
        )
        gains = np.concatenate([court.rates[benches, cases], spared])
        program.add_columns(gains, [*most, *[1] * len(ways)], Entries(rows, columns, factors))
        return program

    def dockets(self, values: Floats) -> Dockets:
        count = len(self._arrays.court.due)
        panels, days, chosen = (
            zeros(count) + NOBODY,
            zeros(count),
            np.flatnonzero(values[: len(self._cases)]),
        )
        panels[self._cases[chosen]], days[self._cases[chosen]] = (
            self._panels[chosen],
            values[chosen],
        )
        return self._arrays.dockets(panels, days)
