"""The compiled searches, as Python uses them."""

from collections.abc import Callable
from functools import cache

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.chance import seeded
from solvers.shift_design.compiled.moves import Move
from solvers.shift_design.compiled.state import Rules, State
from solvers.shift_design.compiled.walks import anneal, tabu_step
from solvers.shift_design.generator import generate
from solvers.shift_design.methods.week import Week, staffed

_STEPS_AT_ONCE = 20_000
_TURNS_AT_ONCE = 50
# Of plans that cost the same, the one with fewer shifts wins.
_TIE_BREAK = 1 / 1024


class Walker:
    """For one thread."""

    def __init__(self, week: Week, seed: int, should_stop: Callable[[], bool]) -> None:
        self._week, self._random, self._should_stop = week, seeded(seed), should_stop
        options, allowed = week.problem.options, np.zeros((week.day, week.day + 1), np.int64)
        allowed[*week.spans.T] = 1
        shift_cost = options.shift_cost + _TIE_BREAK
        costs = week.over_cost, week.under_cost, shift_cost, options.variation_cost
        self.rules = self._usual = Rules(
            week.day,
            week.spans,
            allowed,
            len(week.anchored),
            week.drafted,
            week.change_costs,
            week.most,
            *week.problem.duty_limits,
            *map(float, (*costs, options.duty_cost)),
        )

    def limit(self, most: int | None) -> None:
        """So many shifts at no charge and no more, or with None the problem's own terms."""
        usual = self._usual
        self.rules = usual if most is None else usual._replace(most=most, shift_cost=_TIE_BREAK)

    def anneal(self, plan: Integers, steps: int, heat: float) -> Integers:
        """Cools from `heat` to nothing, so without heat it only descends."""
        state, move, parts = self._state(plan), _move(), -(-steps // _STEPS_AT_ONCE)
        for left in range(parts, 0, -1):
            if self._should_stop():
                break
            hot, cold = (heat * max(0.0, n / parts - 0.05) for n in (left, left - 1))
            anneal(self.rules, state, move, self._random, steps // parts, hot, cold)
        return state.plan

    def tabu(self, plan: Integers, patience: int) -> Integers:
        """The best plan that it meets, until so many turns in a row find none better."""
        state, move, chosen = self._state(plan), _move(), _move()
        tabu_until = np.zeros((*self.rules.allowed.shape, 7), np.int64)
        best, turn, best_turn, above_best = plan, 0, 0, 0.0
        while turn - best_turn < patience and not self._should_stop():
            for _ in range(_TURNS_AT_ONCE):
                turn += 1
                above_best += tabu_step(
                    self.rules, state, move, chosen, self._random, tabu_until, turn, -above_best
                )
                if above_best < 0:
                    best, best_turn, above_best = state.plan.copy(), turn, 0.0
        return best

    def cost(self, plan: Integers) -> float:
        rules, lines = self.rules, staffed(plan)
        gaps, duties = self._week.supply(plan) - self._week.needed, plan[:, 2:].sum()
        cells = np.column_stack([plan[:, 0], plan[:, :2].sum(axis=1) % rules.day, plan[:, 2:]])
        changed = cells != rules.drafted
        changed[:, :2] &= plan[:, 2:].any(axis=1, keepdims=True)
        return float(
            rules.over_cost * gaps.clip(0).sum()
            + rules.under_cost * (-gaps).clip(0).sum()
            + rules.shift_cost * len(lines)
            + rules.variation_cost * ((plan[lines, 2:7] == 0).sum(axis=1) % 5).sum()
            + rules.duty_cost * max(rules.least_duties - duties, duties - rules.most_duties, 0)
            + rules.change_costs[changed].sum()
        )

    def _state(self, plan: Integers) -> State:
        gaps = self._week.supply(plan) - self._week.needed
        totals = np.array([len(staffed(plan)), plan[:, 2:].sum()])
        order = np.argsort(~plan[:, 2:].any(axis=1), kind="stable")
        return State(plan.copy(), gaps, totals, order, np.argsort(order))


def _move() -> Move:
    return Move(np.zeros(2, np.int64), np.zeros((2, 9), np.int64), np.zeros((2, 9), np.int64))


@cache
def warm_up() -> None:
    """Takes a few steps of each search on a small week."""
    week = Week(generate(slot_minutes=60))
    walker = Walker(week, 0, lambda: False)
    walker.tabu(walker.anneal(week.first_plan(), 1, 0), 1)
