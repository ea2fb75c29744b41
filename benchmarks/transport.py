"""Shared transport: the negotiations beside a joint solve of all wards."""

from collections.abc import Iterator

from benchmarks.contest import contest, print_contest_head
from benchmarks.report import Figure, at_most, every
from solvers.transport import KIND
from solvers.transport.generator import generate

_SECONDS = 60
# A little is kept back, so that the whole solve ends within the time.
_CHIEF = ("auto", 0.97 * _SECONDS), ("prices", 0.97 * _SECONDS), ("joint", _SECONDS)
_OTHERS = [(method, _SECONDS) for method in ("improve", "enumerate", "cpsat")]


def transport_figures(seed: int) -> Iterator[Figure]:
    print_contest_head()
    [example] = contest(KIND, "The example", KIND.open(KIND.example), [("auto", 5)], seed)
    yield at_most("The example: Musts broken", example.score.hard, 0, "")
    met: dict[str, list[bool]] = {"auto": [], "prices": []}
    for name, problem, others in (
        ("6 wards of 25", generate(seed=seed), _OTHERS),
        ("15% fewer seats at weekends", generate(weekend_cut=0.15, seed=seed + 1), []),
        ("Too few seats all week", generate(spare=-0.1, weekend_cut=0.2, seed=seed + 2), []),
        ("60 wards of 25", generate(60, locations=50, seed=seed), []),
    ):
        auto, prices, joint, *_ = contest(KIND, name, problem, [*_CHIEF, *others], seed)
        for each in () if joint.score.hard else (auto, prices):
            met[each.method].append(not each.score.hard)
            above = 100 * (each.score.objective / joint.score.objective - 1)
            yield at_most(f"{name}: `{each.method}` above `joint`", above, 5, "%", 1)
    for method, cases in met.items():
        yield every(f"`{method}` meets every limit wherever `joint` does", cases)
