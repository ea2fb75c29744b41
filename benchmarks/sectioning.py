"""Sectioning: an academy, laboratory groups, and the matching paper's experiment."""

import math
import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import click

from benchmarks.contest import THREADS, contest, print_contest_head
from benchmarks.report import Figure, at_most, every, peak_megabytes, print_head, print_row
from solvers.core import Budget, Result
from solvers.sectioning import KIND, Problem
from solvers.sectioning.generators import academy, laboratories, random_choices

# A little is kept back, so that the whole solve ends within the time.
_WITHIN = 0.97
_NOT_OF_THE_LABORATORY_PAPER = ("auto", "logic", "first_fit", "greedy_matching", "cpsat")
# By sections a course, what the paper proves of the requests over those served.
_BOUNDS = {1: f"under {1 / (1 - 1 / math.e):.3f}", 2: f"{1 / (1 - 1 / math.e**2):.3f} to 1.255"}


def academy_figures(seed: int) -> Iterator[Figure]:
    """Run it first or by itself, as the memory is that of the whole process."""
    print_contest_head()
    problem = academy(seed=seed)
    entries = ("auto", 60 * _WITHIN), ("logic", 300), ("first_fit", 60)
    auto, logic, _ = _described("Model 1, 4,200 students", problem, entries, seed)
    yield at_most("Model 1: Musts broken", auto.score.hard, 0, "")
    yield at_most("Model 1: time", auto.seconds, 60, " s", 1)
    yield at_most("Model 1: penalty", auto.score.objective, logic.score.objective, "")
    yield at_most("Model 1: peak memory", peak_megabytes(os.getpid()), 2000, " MB")
    problem = academy(seed=seed, given_times=False)
    auto, *_ = _described("Model 2, 4,200 students", problem, entries, seed)
    yield at_most("Model 2: Musts broken after 60 s", auto.score.hard, 0, "")
    small = ("auto", 5), ("logic", 30), ("first_fit", 5), ("cpsat", 30)
    for model, given in ((1, True), (2, False)):
        problem = academy(420, seed, given_times=given)
        auto, *others = _described(f"Model {model}, 420 students", problem, small, seed)
        ahead = [auto.score.rank <= each.score.rank for each in others]
        yield every(f"Model {model}, 420 students: `auto` no worse than the others", ahead)


def _described(
    name: str, problem: Problem, entries: tuple[tuple[str, float], ...], seed: int
) -> list[Result[Any]]:
    results = contest(KIND, name, problem, entries, seed)
    sizes = len(problem.courses), len(problem.offerings), sum(problem.places.values())
    served = ", ".join(each.score.headlines[1].figure for each in results)
    click.echo("{} courses, {} sections, {} requests. Served: ".format(*sizes) + served)
    return results


def lab_group_figures(seed: int) -> Iterator[Figure]:
    problem, name = laboratories(seed=seed), "600 students, 10 courses"
    print_contest_head()
    auto, _ = contest(KIND, name, problem, [("auto", 10 * _WITHIN), ("cpsat", 60)], seed)

    def run(method: str) -> Result[Any]:
        return KIND.solve(problem, Budget(seconds=60, threads=1, seed=seed), method=method)

    methods = [each for each in KIND.methods if each not in _NOT_OF_THE_LABORATORY_PAPER]
    for method in methods:
        KIND.warm_up(method)
    # Each of the paper's methods uses one thread.
    with ThreadPoolExecutor(THREADS) as pool:
        others = list(pool.map(run, methods))
    for each in others:
        figures = f"{each.seconds:.2f} s", each.score.hard, each.score.objective
        print_row(name, f"`{each.method}`", "60 s", *figures, "")
    yield at_most("Laboratory groups: Musts broken after 10 s", auto.score.hard, 0, "")
    better = [auto.score.objective <= each.score.objective for each in others]
    yield every("Laboratory groups: preferences no worse than by the paper's methods", better)
    for name, other in (
        ("Two sessions a week", laboratories(sessions=2, seed=seed)),
        ("6,000 students, 100 courses", laboratories(6000, 100, seed=seed)),
    ):
        auto, _ = contest(KIND, name, other, [("auto", 10), ("placement_1", 10)], seed)
        yield at_most(f"{name}: Musts broken after 10 s", auto.score.hard, 0, "")


def matching_figures(seed: int) -> Iterator[Figure]:
    print_head("Sections", "Method", "Took", "Conflicts", "Ratio", "The paper's bounds")
    for sections in (1, 2, 3, 5):
        problem, results = random_choices(sections=sections, seed=seed), []
        requests = sum(problem.places.values())
        for method, seconds in (("greedy_matching", 5), ("auto", 30 * _WITHIN)):
            budget = Budget(seconds=seconds, threads=THREADS, seed=seed)
            results.append(result := KIND.solve(problem, budget, method=method))
            ratio = requests / (requests - (conflicts := result.score.hard))
            figures = f"{result.seconds:.2f} s", conflicts, f"{ratio:.3f}"
            print_row(sections, f"`{method}`", *figures, _BOUNDS.get(sections, ""))
        if sections == 2:
            greedy, auto = results
            yield at_most("`greedy_matching`, two sections: time", greedy.seconds, 5, " s", 2)
            yield at_most("`auto`, two sections: conflicts", auto.score.hard, greedy.score.hard, "")
