"""De Causmaecker and Vanden Berghe's comparison: the example ward under each cover option."""

from collections.abc import Iterator
from typing import get_args

from benchmarks.contest import THREADS
from benchmarks.report import Figure, every, print_head, print_row
from solvers import ward
from solvers.core import Budget
from solvers.ward.errands.terms import CoverOption

_SECONDS = 5
_METHODS = ("auto", "tabu")


def cover_option_figures(seed: int) -> Iterator[Figure]:
    problem, budget = (
        ward.read(ward.KIND.example),
        Budget(seconds=_SECONDS, threads=THREADS, seed=seed),
    )
    empty, checks = dict.fromkeys(problem.person_by_name, (ward.Cell(),) * problem.days), []
    print_head("Option", *(f"`{each}`: {what}" for each in _METHODS for what in ("shifts", "cost")))
    for option in get_args(CoverOption):
        cells = []
        for method in _METHODS:
            result = ward.KIND.carry_out(
                "plan", problem, empty, {"option": option}, budget, method=method
            )
            shifts = sum(
                cell.code in problem.work for row in result.solution.values() for cell in row
            )
            cells += [shifts, result.score.objective]
            checks.append(not result.score.hard)
        print_row(option, *cells)
    yield every("Rosters under a cover option with no hard breach", checks)
