"""Tables 2 to 5 of Trick's paper, on problems that are generated as it describes."""

from collections.abc import Iterator, Mapping

from benchmarks.contest import THREADS
from benchmarks.report import Figure, at_most, every, print_head, print_row
from solvers.core import Budget, Result
from solvers.league import KIND, Fixtures, Problem
from solvers.league.generator import divisional, valued, with_stands

_SECONDS = 10
_METHODS = ("cp", "basic_ip", "strong_ip", "auto")
# Odd sets are no help with venues, and the paper leaves them out there too.
_VENUE_METHODS = ("cp", "basic_ip", "auto")


def round_robin_figures(seed: int) -> Iterator[Figure]:
    found = _table(2, {f"{n} teams": divisional(n) for n in (10, 14, 18, 22)}, _METHODS, seed)
    for method in ("strong_ip", "auto"):
        results = [each[method] for each in found.values()]
        proofs = [each.status == "infeasible" and each.seconds <= 5 for each in results]
        yield every(f"Divisional seasons that `{method}` proves impossible in 5 s", proofs)
    problems = {
        f"{n} teams{', bipartite' * is_bipartite}": valued(n, seed, is_bipartite=is_bipartite)
        for is_bipartite in (False, True)
        for n in (8, 10, 12, 14)
    }
    _table(3, problems, _METHODS, seed)
    sizes = ((n, most) for n in range(8, 20, 2) for most in range(1, 5))
    _table(4, {f"{n} teams, {k}": with_stands(n, k) for n, k in sizes}, _VENUE_METHODS, seed)
    sizes = ((n, most) for n in (8, 10) for most in range(2, 5))
    found = _table(
        5, {f"{n} teams, {k}": with_stands(n, k, 2) for n, k in sizes}, _VENUE_METHODS, seed
    )
    result = found["10 teams, 3"]["auto"]
    seconds = float("inf") if result.score.hard else result.seconds
    yield at_most("10 teams, stands of 2 or 3", seconds, 10, " s", 2)


def _table(
    number: int, problems: Mapping[str, Problem], methods: tuple[str, ...], seed: int
) -> dict[str, dict[str, Result[Fixtures]]]:
    """A dash stands for no proof in the time."""
    print_head(f"Table {number}", *(f"`{method}`" for method in methods), "Answer")
    budget, found = Budget(seconds=_SECONDS, threads=THREADS, seed=seed), {}
    for name, problem in problems.items():
        found[name] = results = {each: KIND.solve(problem, budget, method=each) for each in methods}
        proven = {
            n: each for n, each in results.items() if each.status in ("optimal", "infeasible")
        }
        answers = {
            "impossible" if each.status == "infeasible" else str(-each.score.objective or "valid")
            for each in proven.values()
        }
        times = (f"{proven[each].seconds:.2f} s" if each in proven else "–" for each in methods)
        print_row(name, *times, " or ".join(answers))
    return found
