"""Columns bound the value and prove the optimum. Where they are too many, panels are refilled."""

from functools import cache, partial
from math import inf

from solvers.cases.methods.arrays import SMALLEST, Arrays
from solvers.cases.methods.columns import Columns
from solvers.cases.methods.refilling import Filler
from solvers.cases.parts import Dockets
from solvers.cases.problem import Problem
from solvers.core import Budget, Score
from solvers.core.search import Search

_SHAKES_A_PANEL = 4
_SECONDS_AN_OFFER = 0.25


@cache
def warm_up() -> None:
    search = Search[Dockets](Budget(), "auto", lambda _: Score((), 0))
    columns = Columns(Filler(Arrays(SMALLEST), 0), search)
    columns.begin()
    columns.listed(0)


def solve(problem: Problem, search: Search[Dockets], start: Dockets | None) -> None:
    if start is not None:
        search.offer(start)
    filler = Filler(arrays := Arrays(problem), search.seeds[0])
    columns = Columns(filler, search)
    filler.refill(range(len(problem.panels)), columns.prices, search)
    filler.offer(search)
    columns.begin()
    _shake(filler, columns, search, len(problem.panels))
    columns.generate(search.remaining() / 2)
    _shake(filler, columns, search, _SHAKES_A_PANEL * len(problem.panels))
    columns.close(search.remaining() / 3)
    if columns.gap > 0 and not search.over():
        others = [Filler(arrays, seed) for seed in search.seeds[1:]]
        for other in others:
            other.take(filler.dockets)
        search.in_parallel(*(partial(_shake, each, columns, search) for each in (filler, *others)))


def _shake(filler: Filler, columns: Columns, search: Search[Dockets], times: float = inf) -> None:
    due = search.elapsed() + _SECONDS_AN_OFFER
    while times > 0 and filler.value < columns.whole_bound and not search.over():
        filler.shake(columns.prices, search)
        times -= 1
        if search.elapsed() > due:
            filler.offer(search)
            due = search.elapsed() + _SECONDS_AN_OFFER
    filler.offer(search)
