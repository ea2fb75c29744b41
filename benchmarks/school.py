"""School timetables: the Hdtt files by search alone, and generated schools."""

from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import median
from typing import Any

from benchmarks.contest import THREADS
from benchmarks.report import Figure, at_most, every, print_head, print_row
from solvers.core import Budget, Result
from solvers.school import KIND, Problem, Timetable
from solvers.school.generator import generate

_SEEDS = 10
_SECONDS = 9.5


def school_figures(data: Path, seed: int) -> Iterator[Figure]:
    print_head("Problem", "Seeds", "Valid after, median", "At most", "Cost at first", "In the end")
    for path in sorted((data / "data/school").glob("Hdtt*.xml")):
        seconds = _measure(path.stem, [KIND.open(path)] * _SEEDS, seed)
        yield at_most(f"{path.stem}: no clash, the slowest seed", max(seconds), 1, " s", 2)
    for name, problems in {
        "40 classes, 70 teachers": [generate(seed=seed + n) for n in range(3)],
        "40 classes, 44 teachers": [generate(teachers=44, closed=0.7, doubled=0.5, seed=seed)],
    }.items():
        yield every(f"{name}: valid in 10 s", [n <= 10 for n in _measure(name, problems, seed)])
    print_head("Method", "Lessons", "Valid after", "`annealing`")
    for method, problem in _special_schools(Random(seed)).items():
        own, search = (_until_valid(problem, each, seed) for each in (method, "annealing"))
        print_row(
            f"`{method}`", len(problem.duties), f"{own.seconds:.2f} s", f"{search.seconds:.2f} s"
        )
        is_own = not own.score.hard and "search" not in "".join(own.notes)
        yield every(f"`{method}` places its school by itself", [is_own])


def _until_valid(problem: Problem, method: str, seed: int) -> Result[Timetable]:
    found: list[Result[Timetable]] = []
    budget = Budget(
        seconds=_SECONDS,
        threads=THREADS,
        seed=seed,
        on_better=found.append,
        should_stop=lambda: bool(found) and not found[-1].score.hard,
    )
    return KIND.solve(problem, budget, method=method)


def _special_schools(random: Random) -> dict[str, Problem]:
    """For each polynomial method, 100 busy classes to which it applies."""
    classes = range(100)

    def school(periods: int, turns: list[dict[str, Any]], *, is_hired: bool = False) -> Problem:
        """In each turn every class meets another teacher. A hired one comes for two periods."""
        names = [f"P{period}" for period in range(periods)]
        staffs = [turn // 2 * is_hired for turn in range(len(turns))]
        return Problem.model_validate(
            {
                "classes": [{"class_name": f"C{each}"} for each in classes],
                "teachers": [
                    {"teacher": f"T{staff}.{each}", "cannot": closed * is_hired}
                    for staff in set(staffs)
                    for closed in [names[: 2 * staff] + names[2 * staff + 2 :]]
                    for each in classes
                ],
                "subjects": [
                    {
                        "class_name": f"C{n}",
                        "subject": f"S{turn}",
                        "teachers": f"T{staff}.{teacher}",
                    }
                    | cells
                    for turn, (staff, cells) in enumerate(zip(staffs, turns, strict=True))
                    for n, teacher in enumerate(random.sample(classes, len(classes)))
                ],
                "periods": [{"period": name, "day": f"D{n // 8}"} for n, name in enumerate(names)],
            }
        )

    single, long = {"periods": 1}, {"periods": 7, "doubles": 1, "double_length": 7}
    return {
        "colouring": school(40, [single] * 40),
        "flow": school(8, [long, single]),
        "two_sat": school(16, [single] * 16, is_hired=True),
    }


def _measure(name: str, problems: list[Problem], seed: int) -> list[float]:
    """The seconds until each is valid."""
    seconds, first_costs, last_costs = [], [], []
    for number, problem in enumerate(problems):
        found: list[Result[Timetable]] = []
        budget = Budget(
            seconds=_SECONDS, threads=THREADS, seed=seed + number, on_better=found.append
        )
        last_costs.append(KIND.solve(problem, budget, method="annealing").score.objective)
        valid = next((each for each in found if not each.score.hard), None)
        seconds.append(valid.seconds if valid else float("inf"))
        first_costs.append((valid or found[-1]).score.objective)
    times = f"{median(seconds):.2f} s", f"{max(seconds):.2f} s"
    print_row(name, len(problems), *times, median(first_costs), median(last_costs))
    return seconds
