"""Tutoring centres: the paper's comparison of methods, and `auto` at growing sizes."""

import os
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from benchmarks.report import Figure, at_most, every, peak_megabytes, print_head, print_row
from solvers import tutoring
from solvers.core import Budget, Result
from solvers.tutoring.generator import generate

_OPTIMA = {"summer-2003": 233, "15": 372}
_CENTRES_OF_TWENTY = 5
_AMPLE_SECONDS = 120
_PAPER_WORKERS = 8


def tutoring_figures(data: Path, seed: int) -> Iterator[Figure]:
    yield _compare_methods(data, seed)
    print_head(
        "20 tutors, seed", "Optimum", "`auto`", "`penalty`, 8 workers", "`penalty`, 2 workers"
    )
    speed_ups = []
    for number in range(_CENTRES_OF_TWENTY):
        problem = generate(20, number)
        auto, paper, _ = results = [
            _solve(problem, method, _AMPLE_SECONDS, seed, threads)
            for method, threads in (("auto", 2), ("penalty", _PAPER_WORKERS), ("penalty", 2))
        ]
        times = (
            f"{each.seconds:.2f} s" + ", unproven" * (each.status != "optimal") for each in results
        )
        print_row(number, auto.score.objective, *times)
        speed_ups.append(paper.seconds / auto.seconds if auto.status == "optimal" else 0)
    print_head("Centre", "Method", "Objective II", "Bound", "Seconds")
    sixty = _solve(tutoring.read(data / "examples/tutoring-60"), "auto", 10, seed)
    _print_result("tutoring-60", sixty)
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        large, megabytes = pool.submit(_solve_large, seed).result()
    _print_result("200 tutors, half-hour slots", large)
    what = "20 tutors proven: least speed-up over `penalty` with 8 workers"
    yield Figure(what, f"{min(speed_ups):.1f} times", "5 times", min(speed_ups) >= 5)
    yield at_most("tutoring-60 below its bound, 10 s", _gap(sixty), 0.5, "%", 2)
    yield at_most("200 tutors below their bound, 60 s", _gap(large), 2, "%", 2)
    yield at_most("200 tutors, peak memory", megabytes, 2000, " MB")


def _compare_methods(data: Path, seed: int) -> Figure:
    wishes = ("Long days", "In a row", "Blocks", "Single hours", "Spread")
    print_head("Centre", "Method", "Objective I", *wishes, "Objective II", "Status", "Seconds")
    checks = []
    for name, optimum in _OPTIMA.items():
        problem = tutoring.read(data / f"examples/tutoring-{name}")
        for method in ("heuristic", "relaxation", "penalty", "auto"):
            result = _solve(problem, method, _AMPLE_SECONDS, seed)
            figures = (line.figure for line in result.score.details)
            print_row(f"tutoring-{name}", method, *figures, result.status, f"{result.seconds:.2f}")
            if method in ("penalty", "auto"):
                checks.append((result.status, result.score.objective) == ("optimal", optimum))
    return every("Known optima proven by `penalty` and `auto`", checks)


def _solve(
    problem: tutoring.Problem, method: str, seconds: float, seed: int, threads: int = 2
) -> Result[tutoring.Timetable]:
    return tutoring.solve(
        problem, Budget(seconds=seconds, threads=threads, seed=seed), method=method
    )


def _solve_large(seed: int) -> tuple[Result[tutoring.Timetable], float]:
    """In a process of its own, so that the peak memory is this solve's."""
    result = _solve(generate(200, slot_minutes=30), "auto", 60, seed)
    return result, peak_megabytes(os.getpid())


def _gap(result: Result[tutoring.Timetable]) -> float:
    if result.score.hard or not result.bound:
        return float("inf")
    return 100 * (1 - result.score.objective / result.bound)


def _print_result(centre: str, result: Result[tutoring.Timetable]) -> None:
    print_row(centre, result.method, result.score.objective, result.bound, f"{result.seconds:.2f}")
