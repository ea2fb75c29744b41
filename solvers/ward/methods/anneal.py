"""Simulated annealing from a roster of best rows, with one annealer on each thread."""

from functools import cache, partial
from typing import NamedTuple

import numpy as np

from solvers.core import Budget
from solvers.core.search import Search
from solvers.ward.compiled.annealing import anneal
from solvers.ward.compiled.changes import load
from solvers.ward.compiled.model import blank_state, build_model
from solvers.ward.compiled.planning import RowPlanner
from solvers.ward.primitives import lower
from solvers.ward.primitives.choices import ChoiceTable
from solvers.ward.primitives.shapes import COVER_MUST, Primitives
from solvers.ward.problem import Person, Problem, Roster, Shift
from solvers.ward.score import score

_MOVES_AT_ONCE = 50_000
_SECONDS_BETWEEN_REPORTS = 0.5
# Short rounds come first, so that a search that is stopped early has cooled at least once.
_FIRST_ROUND = 0.25
_ROUND_GROWTH = 6
# Past this, a small ward gains more from starting again than from cooling more slowly.
_LONGEST_ROUND_PER_CELL = 0.012


def solve(problem: Problem, search: Search[Roster], start: Roster | None) -> None:
    annealers = Annealers(problem, search, start).on_each_thread()
    search.in_parallel(*(annealer.run for annealer in annealers))


@cache
def warm_up() -> None:
    """Planning one row and taking one step compiles every kernel."""
    shift, person = Shift(code="D", hours=8), Person(name="Anyone")
    problem = Problem(days=7, shifts=(shift,), people=(person,))
    search = Search(Budget(seconds=float("inf"), threads=1), "anneal", partial(score, problem))
    [annealer] = Annealers(problem, search, None).on_each_thread()
    annealer.planner.plan(0, 0, problem.days)
    annealer.step(0)


class Temperatures(NamedTuple):
    hot: float
    cold: float
    # What a Must on cover weighs at first. It grows until nothing else can outweigh it.
    cover_weight: float


def temperatures(primitives: Primitives) -> Temperatures:
    """From where the largest weight begins to tell, down to where the smallest does."""
    shared = {limit.price for count in primitives.head_counts for limit in count.limits}
    for row in primitives.rows:
        shared.update(each.price for each in row.successions)
        # An hour's price is met by the shift.
        shared.update(each.limit.price * (8 if each.limit.unit > 1 else 1) for each in row.tallies)
        shared.update(each.limit.price for each in row.occasion_counts)
    of_cells = {int(price) for row in primitives.rows for price in np.unique(row.prices)}
    weights = sorted(price for price in shared | of_cells if 0 < price < COVER_MUST) or [1]
    # One request with a huge weight should not set the pace for the whole ward.
    largest = max((price for price in shared if 0 < price < COVER_MUST), default=weights[-1])
    cover_weight = 2.0 * largest
    cold = 0.3 * weights[0]
    hot = 0.16 * (cover_weight if COVER_MUST in shared else largest)
    return Temperatures(max(hot, 4 * cold), cold, cover_weight)


class Annealers:
    """What the threads share."""

    def __init__(self, problem: Problem, search: Search[Roster], start: Roster | None) -> None:
        self.search = search
        self.table = ChoiceTable(problem)
        self.primitives = lower(self.table)
        self.model = build_model(self.primitives)
        self.temperatures = temperatures(self.primitives)
        self.blank = self.table.chosen({}).astype(np.int16)
        self.start = self.table.chosen(start).astype(np.int16) if start else self.blank
        search.prove_bound(0)

    def on_each_thread(self) -> list["Annealer"]:
        seeds = np.random.SeedSequence(self.search.seed).generate_state(self.search.threads)
        return [Annealer(self, int(seed)) for seed in seeds]


class Annealer:
    def __init__(self, shared: Annealers, seed: int) -> None:
        self.shared = shared
        self.search = shared.search
        self.state = blank_state(shared.model, seed)
        self.planner = RowPlanner(shared.model, self.state, seed)
        self._reported_at = 0.0
        load(shared.model, self.state, shared.start)

    def run(self) -> None:
        self.begin()
        self.cool_for(self.search.remaining())

    def begin(self) -> None:
        """Find a roster that keeps the Musts, or as many as planning row by row can."""
        model, state = self.shared.model, self.state
        load(model, state, self.shared.blank)
        self.planner.build(self.search.over)
        load(model, state, state.best_cells)
        for _ in range(4):
            if state.totals[0]:
                self.planner.mend(self.search.over)
        self.report()

    def cool_for(self, seconds: float) -> None:
        search, length = self.search, _FIRST_ROUND
        deadline = search.elapsed() + seconds
        longest = max(_FIRST_ROUND, self.state.cells.size * _LONGEST_ROUND_PER_CELL)
        while (
            not search.over() and (left := min(deadline - search.elapsed(), search.remaining())) > 0
        ):
            if length * (_ROUND_GROWTH + 2) > left or length > longest:
                length = left / max(1, round(left / longest))
            self._cool_once(length)
            length *= _ROUND_GROWTH

    def _cool_once(self, seconds: float) -> None:
        search, began = self.search, self.search.elapsed()
        mend_at = 0.0
        while (progress := (search.elapsed() - began) / seconds) < 1 and not search.over():
            self.step(progress)
            if self.state.totals[0] and search.elapsed() > mend_at:
                before = search.elapsed()
                self.planner.mend(search.over)
                # A Must that cannot be kept takes at most a fifth of the time.
                mend_at = search.elapsed() + 4 * (search.elapsed() - before)
            due = search.elapsed() > self._reported_at + _SECONDS_BETWEEN_REPORTS
            if (due and search.watched) or not self.state.best_totals.any():
                self.report()
        self.report()

    def step(self, progress: float) -> None:
        hot, cold, cover_weight = self.shared.temperatures
        temperature = hot * (cold / hot) ** progress
        cover_weight *= 1000**progress
        model, personal_weight = self.shared.model, 1e4 * cover_weight
        anneal(model, self.state, _MOVES_AT_ONCE, temperature, personal_weight, cover_weight)

    def report(self) -> None:
        best = self.search.best
        if best is None or tuple(self.state.best_totals) < best[1].rank:
            self.search.offer(self.shared.table.roster(self.state.best_cells))
        self._reported_at = self.search.elapsed()
