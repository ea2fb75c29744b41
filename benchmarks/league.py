"""Leagues: the RobinX files, and generated seasons of the paper's baseball league."""

from collections.abc import Iterator
from pathlib import Path
from time import monotonic

from benchmarks.contest import THREADS, against_published, print_published_head
from benchmarks.report import Figure, at_most, print_head, print_row
from solvers.core import Budget, Result
from solvers.league import KIND, Fixtures, Problem
from solvers.league.generator import baseball

# The best known value, and by how many per cent it may be missed.
_TRAVEL = {
    "NL4": (8276, 0),
    "NL6": (23916, 0),
    "NL8": (39721, 1),
    "NL12": (110729, 8),
    "NL16": (261687, 12),
}
_ITC_2021 = {
    "ITC2021_Test1": (1066, 5),
    "ITC2021_Test2": (176, 5),
    "ITC2021_Test3": (1253, 5),
    "ITC2021_Test4": (4535, 5),
    "ITC2021_Test5": (2, None),
    "ITC2021_Early_14": (4, None),
    "ITC2021_Late_15": (0, None),
}
_SECONDS = 59.5
_SEASON_SECONDS, _ENOUGH_SECONDS = 300, 30


def travel_figures(data: Path, seed: int) -> Iterator[Figure]:
    return _published(data, _TRAVEL, seed)


def itc_2021_figures(data: Path, seed: int) -> Iterator[Figure]:
    return _published(data, _ITC_2021, seed)


def _published(data: Path, known: dict[str, tuple[int, int | None]], seed: int) -> Iterator[Figure]:
    print_published_head("Best known")
    files = {data / f"data/league/{name}.xml": [best] for name, (best, _) in known.items()}
    for name, result in against_published(KIND, files, _SECONDS, seed).items():
        best, allowed = known[name]
        if allowed is not None:
            gap = float("inf") if result.score.hard else 100 * (result.score.objective / best - 1)
            yield at_most(f"{name}: above the best known", gap, allowed, "%", 1)


def season_figures(seed: int) -> Iterator[Figure]:
    print_head("Series with the other league", "Valid after", "Cost then", "Stopped at", "Cost")
    slowest = max(
        _season(baseball(seed + number, interleague=series), series, seed)
        for number, series in enumerate((0, 2, 4, 6, 8))
    )
    yield at_most(
        "30 teams: a valid season on dates, the slowest", slowest, _SEASON_SECONDS, " s", 1
    )


def _season(problem: Problem, series: int, seed: int) -> float:
    """The seconds until it is valid. It is stopped once it has also had time to get cheaper."""
    found: list[Result[Fixtures]] = []
    KIND.warm_up()
    enough = monotonic() + _ENOUGH_SECONDS
    budget = Budget(
        seconds=_SEASON_SECONDS,
        threads=THREADS,
        seed=seed,
        on_better=lambda result: None if result.score.hard else found.append(result),
        should_stop=lambda: bool(found) and monotonic() > enough,
    )
    result = KIND.solve(problem, budget)
    first = found[0].seconds if found else float("inf")
    costs = (found or [result])[0].score.objective, result.score.objective
    print_row(series, f"{first:.1f} s", costs[0], f"{result.seconds:.0f} s", costs[1])
    return first
