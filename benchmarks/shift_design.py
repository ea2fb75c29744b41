"""Shift design: the paper's example, the public files, and a week of ten times the size."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.contest import contest, print_contest_head
from benchmarks.report import Figure, at_most, every
from solvers.shift_design import KIND
from solvers.shift_design.generator import generate
from solvers.shift_design.score import deviation
from tests.solvers.shift_design.small import papers_week

_SECONDS = 5
# A little is kept back, so that the whole solve ends within the time.
_ENTRIES = (("auto", 0.95 * _SECONDS), ("tabu", _SECONDS), ("cpsat", 2 * _SECONDS))


def shift_design_figures(data: Path, seed: int) -> Iterator[Figure]:
    print_contest_head()
    for what, problem, target in (
        ("Table 2, any number of shifts", papers_week(), 14),
        ("Table 2, five shifts", papers_week(most_shifts=5), 16),
    ):
        auto, *_ = contest(KIND, what, problem, _ENTRIES, seed)
        yield at_most(f"{what}: deviation", deviation(problem, auto.solution), target, " h")
        yield at_most(f"{what}: time", auto.seconds, _SECONDS, " s", 2)
    files = sorted(data.glob("data/shift-design/*.dzn"), key=lambda path: (len(path.name), path))
    problems = {path.stem: KIND.open(path) for path in files} | {
        "The example": KIND.open(KIND.example),
        "15 workers at the peak": generate(15, seed),
        "150 workers, and ranges four hours wider": generate(150, seed, leeway=2),
    }
    contests = [contest(KIND, name, each, _ENTRIES, seed) for name, each in problems.items()]
    yield every("Every Must kept", [not auto.score.hard for auto, *_ in contests])
    yield every(
        "`auto` no worse than `tabu` and `cpsat`",
        [auto.score.rank <= each.score.rank for auto, *others in contests for each in others],
    )
