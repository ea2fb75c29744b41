"""Flows and annealing in turn, then other numbers of shifts, then the exact model for a proof."""

import threading
from collections.abc import Callable
from functools import partial

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.search import Search
from solvers.shift_design.methods.chain import Chain
from solvers.shift_design.methods.flow import least_deviation
from solvers.shift_design.methods.model import Model
from solvers.shift_design.methods.network import Network, lower_bound
from solvers.shift_design.methods.walker import Walker, warm_up
from solvers.shift_design.methods.week import Week, staffed
from solvers.shift_design.parts import Design
from solvers.shift_design.problem import Problem
from solvers.shift_design.score import deviation

__all__ = ["solve", "warm_up"]

_ALTERNATIVES = 4
# How far the trade-off reaches on either side of the best design's number of shifts.
_REACH = 4
# The exact model gets nowhere with more shifts to choose from than this.
_MOST_CANDIDATES = 1500


def solve(problem: Problem, search: Search[Design], start: Design | None) -> None:
    _Run(Week(problem, start), search).run()


class _Run:
    def __init__(self, week: Week, search: Search[Design]) -> None:
        self._week, self._search, self._lock = week, search, threading.Lock()
        self._judge = Walker(week, search.seed, search.over)
        self._best, self._cost = week.first_plan(), np.inf
        # By number of shifts, the cheapest plan and its cost.
        self._front: dict[int, tuple[float, Integers]] = {}
        self._bound = lower_bound(week, Network(week, search))
        self._patience = min(10 * len(week.spans), 100)

    def run(self) -> None:
        week, search = self._week, self._search
        if len(staffed(self._best)):
            self._record(self._best)
        helpers = (partial(self._improve, thread) for thread in range(1, search.threads))
        search.in_parallel(self._lead, *helpers)
        search.prove_bound(self._bound)
        if search.best and not week.problem.change_cost:
            self._report(search.best[0])

    def _lead(self) -> None:
        week, search = self._week, self._search
        chain = self._chain(0)
        self._walk(chain, self._patience, self._for(1 / 3))
        if not week.problem.change_cost:
            least_deviation(week.problem, search)
            self._sweep(chain)
        candidates = len(week.spans) + sum(map(len, week.choices))
        if candidates <= _MOST_CANDIDATES and not self._is_settled():
            model = Model(week, search)
            if model.build():
                model.tighten()
                model.solve(self._best, 1, search.remaining() / 3)
        self._improve(0, chain)
        search.finish()

    def _improve(self, thread: int, chain: Chain | None = None) -> None:
        chain = chain or self._chain(thread)
        while not self._is_settled():
            chain.restart(self._best)
            self._walk(chain, 3 * self._patience, self._search.over)

    def _sweep(self, chain: Chain) -> None:
        """Outwards from the best design, each number of shifts starting from its neighbour."""
        week, shifts = self._week, len(staffed(self._best))
        fewer = range(shifts - 1, max(shifts - _REACH, week.forced, 1) - 1, -1)
        more = range(shifts + 1, min(shifts + _REACH, week.most) + 1)
        for numbers in (fewer, more):
            plan = self._best
            for most in numbers:
                chain.restart(plan, most)
                is_late = self._for(1 / 30)
                for _ in range(self._patience // 3 + 1):
                    if is_late():
                        break
                    self._record(chain.step())
                plan = chain.plan

    def _chain(self, thread: int) -> Chain:
        random = np.random.default_rng([self._search.seed, thread])
        walker = Walker(self._week, int(random.integers(2**62)), self._search.over)
        chain = Chain(self._week, walker, random)
        chain.restart(self._best)
        return chain

    def _walk(self, chain: Chain, patience: int, is_late: Callable[[], bool]) -> None:
        """Until so many steps in a row find nothing better."""
        idle, least = 0, chain.cost
        while idle < patience and not self._is_settled():
            self._record(chain.step())
            idle, least = (0, chain.cost) if chain.cost < least else (idle + 1, least)
            if is_late():
                break

    def _for(self, share: float) -> Callable[[], bool]:
        """Says when this share of the time that is left has passed."""
        search = self._search
        end = search.elapsed() + share * search.remaining()
        return lambda: search.over() or search.elapsed() > end

    def _is_settled(self) -> bool:
        # The bound is told last, as it would end the search before the trade-off is known.
        return self._search.over() or self._cost < self._bound + 1

    def _record(self, plan: Integers) -> None:
        cost, shifts = self._judge.cost(plan), len(staffed(plan))
        with self._lock:
            if shifts not in self._front or cost < self._front[shifts][0]:
                self._front[shifts] = cost, plan
            if cost < self._cost:
                self._best, self._cost = plan, cost
                self._search.offer(self._week.design(plan))

    def _report(self, best: Design) -> None:
        week, search = self._week, self._search
        chosen = sum(any(row.workers) for row in best.shifts)
        designs = {
            shifts: week.design(plan)
            for shifts, (_, plan) in sorted(self._front.items(), key=lambda each: each[1][0])
            if shifts and abs(shifts - chosen) <= _REACH and week.keeps_the_musts(plan)
        } | {chosen: best}
        # A design is of interest only if it fits better than all with fewer shifts.
        points: dict[int, float] = {}
        for shifts in sorted(designs):
            missed = deviation(week.problem, designs[shifts])
            if shifts == chosen or missed < min(points.values(), default=np.inf):
                points[shifts] = missed
        search.account["trade_off"] = [list(point) for point in points.items()]
        nearest = sorted(points, key=lambda shifts: abs(shifts - chosen))[1 : 1 + _ALTERNATIVES]
        for shifts in filter(nearest.__contains__, designs):
            search.offer_alternative(designs[shifts])
