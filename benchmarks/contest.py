"""Methods of one kind side by side, on the same problems."""

from collections.abc import Iterable
from typing import Any

from benchmarks.report import print_head, print_row
from solvers.core import Budget, Kind, Result

THREADS = 2


def print_contest_head() -> None:
    print_head("Problem", "Method", "Allowed", "Took", "Musts broken", "Objective", "Bound")


def contest(
    kind: Kind[Any, Any], name: str, problem: Any, entries: Iterable[tuple[str, float]], seed: int
) -> list[Result[Any]]:
    """Gives each method its seconds, and prints a row for it."""
    results = []
    for method, seconds in entries:
        budget = Budget(seconds=seconds, threads=THREADS, seed=seed)
        results.append(result := kind.solve(problem, budget, method=method))
        bound = "" if result.bound is None else result.bound
        figures = result.score.hard, result.score.objective, bound
        print_row(name, f"`{method}`", f"{seconds:g} s", f"{result.seconds:.2f} s", *figures)
    return results
