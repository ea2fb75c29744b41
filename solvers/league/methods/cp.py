"""The paper's constraint program in CP-SAT: each game's slot, all different for a team."""

from collections.abc import Callable, Sequence
from math import ceil, isfinite

import numpy as np
from ortools.sat.python import cp_model

from solvers.core.cpsat import Values, run_cpsat
from solvers.core.grouping import gathered
from solvers.core.search import Search
from solvers.league.methods import annealing
from solvers.league.methods.arrays import Arrays, Places
from solvers.league.methods.integer import is_too_large
from solvers.league.methods.linear import Linear
from solvers.league.parts import Fixtures
from solvers.league.problem import Problem

warm_up = annealing.warm_up


class Model:
    def __init__(self, linear: Linear) -> None:
        self.linear, self._model = linear, cp_model.CpModel()
        self._columns = [self._model.new_int_var(0, upper, "") for upper in linear.uppers]
        for columns, factors, *sides in linear.rows:
            least, most = (int(min(max(side, -(2**50)), 2**50)) for side in sides)
            self._model.add_linear_constraint(self._sum(columns, factors), least, most)
        self._add_all_different()
        if any(linear.costs):
            self._model.minimize(cp_model.LinearExpr.weighted_sum(self._columns, linear.costs))

    def _sum(self, columns: Sequence[int], factors: Sequence[int]) -> cp_model.LinearExpr:
        return cp_model.LinearExpr.weighted_sum([self._columns[n] for n in columns], factors)

    def _add_all_different(self) -> None:
        linear, plays = self.linear, []
        for game, columns in linear.by_game.items():
            slot = self._model.new_int_var(0, linear.arrays.problem.slot_count, "")
            self._model.add(slot == self._sum(columns, linear.choices[columns, 2].tolist()))
            plays += [(team, slot) for team in linear.arrays.hosts[game]]
        for slots in gathered(plays).values():
            self._model.add_all_different(slots)

    def hint(self, places: Places) -> None:
        for column, value in zip(self._columns, self.linear.values(places), strict=False):
            self._model.add_hint(column, int(value))

    def run(
        self, search: Search[Fixtures], seconds: float, on_places: Callable[[Places], None]
    ) -> tuple[bool, float]:
        """Whether it is infeasible, and a bound."""

        def on_solution(values: Values) -> None:
            chosen = self._columns[: len(self.linear.choices)]
            on_places(self.linear.places(np.array([values.value(each) for each in chosen], float)))

        status, solver = run_cpsat(
            self._model, search, on_solution, seconds=seconds, workers=search.threads
        )
        is_bounded = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        return status == cp_model.INFEASIBLE, solver.best_objective_bound if is_bounded else -np.inf


def settle(linear: Linear, search: Search[Fixtures], seconds: float) -> bool:
    """Solves a whole season, from the best so far. Returns whether it is infeasible."""
    arrays, model = linear.arrays, Model(linear)
    # A hint that breaks Musts slows a proof that all seasons do.
    if search.best and not search.best[1].hard:
        model.hint(arrays.places(search.best[0]))
    is_infeasible, bound = model.run(
        search, seconds, lambda places: search.offer(arrays.dating.fixtures(*places))
    )
    if is_infeasible:
        search.prove_infeasible()
    elif isfinite(bound):
        search.prove_bound(ceil(bound - 1e-6))
    return is_infeasible


def solve(problem: Problem, search: Search[Fixtures], start: Fixtures | None) -> None:
    arrays = Arrays(problem)
    if not is_too_large(arrays, search, start):
        if start is not None:
            search.offer(start)
        settle(Linear(arrays), search, search.remaining())
