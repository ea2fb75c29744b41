"""Court dockets: the paper's Table 1, and large courts."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from statistics import mean
from time import perf_counter

from benchmarks.contest import THREADS, contest, print_contest_head
from benchmarks.plain_court import solve_plainly
from benchmarks.report import Figure, at_most, every, print_head, print_row
from solvers.cases import KIND, Problem
from solvers.cases.generator import FAMILIES, generate, with_court_rules
from solvers.core import Budget

_INSTANCES = 20
# The plain model is cut off here, so its total is less than its proofs would take.
_PLAIN_SECONDS = 1
# The deviations in the paper's Table 1, in per cent and in the order of its rows.
_FIREFLY = (
    "0.01 0.27 0.13 0.52 0.54 0.19 0.08 0.04 0.02 0.05 0.02 0.37 0.29 0.74 0.19 0.13 0.14 0.02"
)
_ANTS = "0.61 0.97 0.58 0.78 0.82 0.54 0.81 0.30 0.35 0.63 0.34 0.58 0.52 0.82 0.24 0.48 0.62 0.30"


def large_court_figures(seed: int) -> Iterator[Figure]:
    print_contest_head()
    large = {f"{name}, 1,000 cases, 40 panels": generate(1000, 40, name, seed) for name in FAMILIES}
    large["P1 with 250 days"] = generate(1000, 40, seed=seed, days=250)
    large["P1 with a court's rules"] = with_court_rules(generate(1000, 40, seed=seed), seed)
    for name, problem in large.items():
        result, *_ = contest(KIND, name, problem, [("auto", 9.5), ("greedy", 9.5)], seed)
        gap = 100 * (1 - result.score.objective / result.bound) if result.bound else float("inf")
        yield at_most(f"{name}: under the bound", gap, 0.5, "%", 3)


def cases_figures(seed: int) -> Iterator[Figure]:
    print_head(
        *("Family", "Cases", "Panels", "`auto`", "Plain CP-SAT", "Its proofs"),
        *("`greedy`", "`firefly`", "Paper", "`ant_colony`", "Paper"),
    )
    sizes, checks, own, plain = product(FAMILIES, (20, 30, 50), (3, 4, 5)), list[bool](), 0.0, 0.0
    for (family, cases, panels), *paper in zip(sizes, _FIREFLY.split(), _ANTS.split(), strict=True):
        problems = [generate(cases, panels, family, seed + n) for n in range(_INSTANCES)]
        budget = Budget(seconds=60, threads=THREADS, seed=seed)
        results = [KIND.solve(problem, budget) for problem in problems]
        began = perf_counter()
        answers = [solve_plainly(problem, _PLAIN_SECONDS, THREADS, seed) for problem in problems]
        seconds = sum(each.seconds for each in results), perf_counter() - began
        own, plain = own + seconds[0], plain + seconds[1]
        optima = [each.score.objective for each in results]
        checks += [
            result.status == "optimal" and (value == best if is_proven else value <= best)
            for result, best, (value, is_proven) in zip(results, optima, answers, strict=True)
        ]
        greedy, firefly, ants = (
            _deviation(problems, optima, each, seed) for each in ("greedy", "firefly", "ant_colony")
        )
        times, proofs = (f"{each:.2f} s" for each in seconds), sum(each for _, each in answers)
        print_row(family, cases, panels, *times, proofs, greedy, firefly, paper[0], ants, paper[1])
    yield every("Optima that `auto` proves, and CP-SAT does not dispute", checks)
    times = f"{plain / own:.0f} times: {own:.1f} s, {plain:.0f} s"
    yield Figure("`auto` is faster than the plain model", times, "3 times", plain >= 3 * own)


def _deviation(problems: list[Problem], optima: list[int], method: str, seed: int) -> str:
    """One swarm or colony each, as in the paper. Their iterations end them, not the clock."""
    budget = Budget(seconds=600, threads=1, seed=seed)
    KIND.warm_up(method)
    with ThreadPoolExecutor(THREADS) as pool:
        results = pool.map(lambda problem: KIND.solve(problem, budget, method=method), problems)
        pairs = zip(results, optima, strict=True)
        return f"{mean(100 * (1 - each.score.objective / best) for each, best in pairs):.2f}"
