"""Doctors on call: `auto` beside the paper's tabu search and plain CP-SAT."""

from collections.abc import Iterator

from benchmarks.contest import contest, print_contest_head
from benchmarks.report import Figure, at_most, every
from solvers.on_call import KIND
from solvers.on_call.generator import generate

_SECONDS = 5
_BASELINE_SECONDS = 60
_SEEDS = 6
# For every method, at ten times the size.
_LARGE_SECONDS = 20


def on_call_figures(seed: int) -> Iterator[Figure]:
    print_contest_head()
    usual = {
        "The example": KIND.open(KIND.example),
        "20 doctors, 28 nights": generate(seed=seed),
    }
    # A night has six posts however many doctors there are, so the nights are what grows.
    large = {"20 doctors, 280 nights": generate(nights=280, seed=seed)}
    for problems, seconds, others_seconds, size in (
        (usual, _SECONDS, _BASELINE_SECONDS, "5 seniors, 6 juniors and 9 students, 28 nights"),
        (large, _LARGE_SECONDS, _LARGE_SECONDS, "Ten times the nights"),
    ):
        # A little is kept back, so that the whole solve ends within the time.
        entries = ("auto", 0.95 * seconds), ("tabu", others_seconds), ("cpsat", others_seconds)
        contests = [contest(KIND, name, each, entries, seed) for name, each in problems.items()]
        # How much of that is luck.
        again = [
            contest(KIND, name, each, entries[:1], seed + more)[0].score.rank
            <= min(other.score.rank for other in others)
            for (name, each), (_, *others) in zip(problems.items(), contests, strict=True)
            for more in range(1, _SEEDS if problems is usual else 1)
        ]
        yield at_most(size, max(auto.seconds for auto, *_ in contests), seconds, " s", 2)
        yield every(f"{size}: every Must kept", [not auto.score.hard for auto, *_ in contests])
        yield every(
            f"{size}: no worse than `tabu` and `cpsat` given {others_seconds} s",
            [auto.score.rank <= each.score.rank for auto, *others in contests for each in others],
        )
        if again:
            yield every(f"{size}: the same with other seeds", again)
