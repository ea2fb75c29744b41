"""The plain model: a yes or no for each person, task and half-day, in CP-SAT."""

from collections import defaultdict
from itertools import pairwise

import numpy as np
from ortools.sat.python import cp_model

from solvers.core.arrays import Integers
from solvers.core.cpsat import Values, run_cpsat
from solvers.core.search import Search
from solvers.lab_tasks.methods.matching import filled, offer, warm_up
from solvers.lab_tasks.methods.week import Week
from solvers.lab_tasks.parts import Plan
from solvers.lab_tasks.problem import Problem

__all__ = ["solve", "warm_up"]

Term = cp_model.LinearExpr | int
total = cp_model.LinearExpr.sum


def solve(problem: Problem, search: Search[Plan], start: Plan | None) -> None:
    week = Week(problem)
    offer(week, grid := filled(week, start), search)
    optimise(week, grid, search, search.remaining())


def optimise(week: Week, hint: Integers, search: Search[Plan], seconds: float) -> bool:
    """Returns whether the best plan is proven."""
    model = Model(week, hint)
    for person in range(week.people):
        if search.over():
            return False
        model.add_person(person)
    model.finish()

    def report(values: Values) -> None:
        offer(week, model.grid(values), search)

    status, _ = run_cpsat(model.model, search, report, seconds=seconds, workers=search.threads)
    if status == cp_model.OPTIMAL:
        search.prove_best()
    return status == cp_model.OPTIMAL


class Model:
    def __init__(self, week: Week, hint: Integers) -> None:
        self.week, self.model = week, cp_model.CpModel()
        self._hint, self._pins = hint, week.grid()
        self._takes: dict[tuple[int, int, int], cp_model.IntVar] = {}
        self._costs: list[Term] = []

    def add_person(self, person: int) -> None:
        week, costs = self.week, self.week.costs
        doing: dict[int, list[Term]] = {
            task: [int(post // 2 == task) for post in self._pins[person]]
            for task in np.flatnonzero(costs.pairs[person]).tolist()
        }
        for time in np.flatnonzero(week.free[person]).tolist():
            posts = np.flatnonzero(week.able[person, : week.idle] & (week.places[:, time] > 0))
            takes = []
            for post in posts.tolist():
                takes.append(take := self.model.new_bool_var(""))
                self._takes[person, time, post] = take
                self.model.add_hint(take, bool(self._hint[person, time] == post))
                doing[post // 2][time] += take
            self.model.add_at_most_one(takes)
            drafted = costs.draft[person, time]
            kept = doing[drafted][time] if drafted in doing else 0
            self._costs.append(costs.change * (total(takes) if drafted == week.tasks else -kept))
        for task, times in doing.items():
            self._cost_the_count(costs.by_count[costs.pairs[person, task]], times)
            self._cost_the_days(task, times)

    def _cost_the_count(self, table: Integers, times: list[Term]) -> None:
        cells = [each for each in times if not isinstance(each, int)]
        pinned = sum(each for each in times if isinstance(each, int))
        steps = np.diff(table[pinned : pinned + len(cells) + 1]).tolist()
        if len(set(steps)) <= 1:
            self._costs += [step * cell for step, cell in zip(steps, cells, strict=True)]
            return
        reached = [self.model.new_bool_var("") for _ in steps]
        self.model.add(total(reached) == total(cells))
        self._costs.append(cp_model.LinearExpr.weighted_sum(reached, steps))
        for fewer, more in pairwise(reached):
            self.model.add_implication(more, fewer)
        if steps != sorted(steps):
            # Implied, but the relaxation would otherwise see no cost in splitting a week.
            for cell in cells:
                self.model.add(reached[-1] <= cell)
                self.model.add(cell <= reached[0])

    def _cost_the_days(self, task: int, times: list[Term]) -> None:
        costs = self.week.costs
        days = list(zip(times[::2], times[1::2], strict=True))
        for day, (morning, afternoon) in enumerate(days):
            self._charge(costs.same_day[task], [morning + afternoon - 1])
            self._charge(costs.split_day[task, day], [morning - afternoon, afternoon - morning])
        for today, tomorrow in pairwise(days) if costs.next_day[task] else ():
            self._charge(costs.next_day[task], [a + b - 1 for a in today for b in tomorrow])

    def _charge(self, cost: int, signs: list[Term]) -> None:
        """Once, if any of the signs is 1."""
        if cost and any(not isinstance(sign, int) for sign in signs):
            broken = self.model.new_bool_var("")
            for sign in signs:
                self.model.add(broken >= sign)
            self._costs.append(int(cost) * broken)

    def finish(self) -> None:
        """No post is overfilled, and each tier is as full as a matching can make it."""
        week, by_post, by_tier = self.week, defaultdict(list), defaultdict(list)
        for (_, time, post), take in self._takes.items():
            by_post[post, time].append(take)
            by_tier[week.tiers[post], time].append(take)
        for (post, time), takes in by_post.items():
            self.model.add(total(takes) <= int(week.places[post, time]))
        for (tier, time), takes in by_tier.items():
            places = week.places[week.tiers == tier, time].sum()
            self.model.add(total(takes) == int(places - week.open[tier, time]))
        self.model.minimize(total(self._costs))

    def grid(self, values: Values) -> Integers:
        grid = self._pins.copy()
        for (person, time, post), take in self._takes.items():
            if values.boolean_value(take):
                grid[person, time] = post
        return grid
