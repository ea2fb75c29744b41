"""Population annealing: schedules cool side by side, and the cheaper ones replace the dearer."""

from functools import cache, partial

import numpy as np

from solvers.core.search import Search
from solvers.on_call.compiled.annealing import anneal
from solvers.on_call.compiled.costs import GAP
from solvers.on_call.generator import generate
from solvers.on_call.methods.impossible import fewest_gaps
from solvers.on_call.methods.plan import plan_of
from solvers.on_call.methods.sheet import Sheet
from solvers.on_call.parts import Schedule
from solvers.on_call.problem import Problem

# Moves between two looks at the clock.
_BATCH = 5000
# What one schedule needs to settle. Any more time goes to more schedules.
_MOVES_A_NIGHT = 15_000
_MOST_SCHEDULES = 64
# A round takes at most this long, so that a long solve has good schedules to show on the way.
_ROUND_SECONDS_A_NIGHT = 0.25
_SECONDS_BETWEEN_OFFERS = 0.25


@cache
def warm_up() -> None:
    problem = generate(nights=2)
    sheet = Sheet(problem, plan_of(problem), 0)
    anneal(sheet.plan, sheet.trial, 1, 1.0)


def solve(problem: Problem, search: Search[Schedule], start: Schedule | None) -> None:
    search.prove_bound(0)
    sheet = Sheet(problem, plan_of(problem), search.seed)
    if start is not None:
        sheet.load(start)
    hot, cold = _temperatures(problem)
    began, batches = search.elapsed(), 0
    for temperature in np.geomspace(hot, cold, 16 + len(problem.dates)):
        if not search.over():
            anneal(sheet.plan, sheet.trial, _BATCH, temperature)
            batches += 1
    speed = batches * _BATCH / max(search.elapsed() - began, 1e-3)
    search.offer(sheet.best_schedule())
    if sheet.best_cost >= GAP and fewest_gaps(problem, search) and search.best:
        sheet.load(search.best[0])
    search.in_parallel(
        *(
            partial(_anneal_in_rounds, sheet, search, speed, thread)
            for thread in range(search.threads)
        )
    )


def _temperatures(problem: Problem) -> tuple[float, float]:
    """On the scale of the problem's own costs."""
    options = [cost for name, cost in problem.options if name.endswith("_cost")]
    costs = [cost for cost in (*options, *problem.composition_costs.values()) if cost] or [1]
    hot = max(float(np.median(costs)), problem.change_cost) * 0.4
    return hot, min(costs) * 0.25


def _anneal_in_rounds(first: Sheet, search: Search[Schedule], speed: float, thread: int) -> None:
    nights = len(first.problem.dates)
    random = np.random.default_rng([search.seed, thread])
    while not search.over() and (left := search.remaining()) > 0:
        seconds = left / (1 + left // (nights * _ROUND_SECONDS_A_NIGHT))
        size = int(np.clip(seconds * speed / (nights * _MOVES_A_NIGHT), 1, _MOST_SCHEDULES))
        seeds = random.integers(2**63, size=size).tolist()
        sheets = [Sheet(first.problem, first.plan, seed) for seed in seeds]
        for sheet in sheets:
            sheet.restart(first.trial.best_crews)
        _cool(sheets, search, seconds, random)


def _cool(
    sheets: list[Sheet], search: Search[Schedule], seconds: float, random: np.random.Generator
) -> None:
    hot, cold = _temperatures(sheets[0].problem)
    began = offered_at = search.elapsed()
    temperature, best = hot, sheets[0].best_cost
    unoffered = None
    while not search.over() and (progress := (search.elapsed() - began) / seconds) < 1:
        warmer, temperature = temperature, hot * (cold / hot) ** progress
        _resample(sheets, 1 / temperature - 1 / warmer, random)
        for sheet in sheets:
            if search.over():
                break
            anneal(sheet.plan, sheet.trial, _BATCH, temperature)
            if sheet.best_cost < best:
                best, unoffered = sheet.best_cost, sheet.trial.best_crews.copy()
        if unoffered is not None and search.elapsed() > offered_at + _SECONDS_BETWEEN_OFFERS:
            search.offer(sheets[0].schedule(unoffered))
            unoffered, offered_at = None, search.elapsed()
    if unoffered is not None:
        search.offer(sheets[0].schedule(unoffered))


def _resample(sheets: list[Sheet], cooling: float, random: np.random.Generator) -> None:
    """Each has copies in proportion to how much likelier the cooling has made it."""
    costs = np.array([sheet.cost for sheet in sheets])
    reach = np.cumsum(np.exp((costs.min() - costs) * cooling))
    marks = (random.random() + np.arange(len(sheets))) / len(sheets) * reach[-1]
    chosen = [sheets[number].trial.crews.copy() for number in np.searchsorted(reach, marks)]
    for sheet, crews in zip(sheets, chosen, strict=True):
        sheet.restart(crews)
