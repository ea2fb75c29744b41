"""The centre's old way: hand out slots greedily, then swap them while that helps.

The paper gives no more detail than that. Here the scarcest slot goes first, to whoever ranks it
highest. Where that ends in a dead end, as few slots as possible are handed out again.
"""

import numpy as np

from solvers.core.search import Search
from solvers.tutoring.methods import aims
from solvers.tutoring.methods.swapper import Swapper
from solvers.tutoring.methods.warming import warm_up
from solvers.tutoring.methods.week import Given, Week
from solvers.tutoring.parts import Timetable
from solvers.tutoring.problem import Problem

__all__ = ["solve", "warm_up"]

# It ends after this many batches of swaps in a row without a gain.
_PATIENCE = 10


def solve(problem: Problem, search: Search[Timetable], start: Timetable | None) -> None:
    filled = aims.fewest_gaps(problem, search, start)
    musts, given, _ = aims.settle_the_rest(filled, search, lambda _: None)
    week = musts.week
    wanted = week.given(start) if start else _greedy(week, np.random.default_rng(search.seed))
    program = musts.program(np.where(wanted, 1, -1), 0, search.over, search.seed)
    if (nearest := musts.given(program.solve(search.remaining()))) is not None:
        given = nearest
    search.offer(week.timetable(given))
    swapper, idle = Swapper(musts, given, search.seed), 0
    while idle < _PATIENCE and not search.over():
        before = swapper.points
        swapper.step(0)
        idle = 0 if swapper.points > before else idle + 1
    search.offer(week.timetable(swapper.best))


def _greedy(week: Week, random: np.random.Generator) -> Given:
    given = week.pinned.copy()
    for slot in np.argsort(week.is_open.sum(axis=0) - week.needed, kind="stable"):
        owed = week.due - given.sum(axis=1)
        free = random.permutation(
            np.flatnonzero(week.is_open[:, slot] & ~given[:, slot] & (owed > 0))
        )
        order = np.lexsort((-owed[free], ~week.is_exact[free], -week.ranks[free, slot]))
        given[free[order][: week.needed[slot] - given[:, slot].sum()], slot] = True
    return given
