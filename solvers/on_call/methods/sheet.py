"""One thread's schedule, as Python changes and reads it."""

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.chance import seeded
from solvers.on_call.compiled.costs import BEST, NOBODY, NOW, Plan, Trial, make_move
from solvers.on_call.methods.plan import numbers_of
from solvers.on_call.parts import COLUMNS, Night, Schedule
from solvers.on_call.problem import REACH, Problem


class Sheet:
    """Starts empty but for the pins."""

    def __init__(self, problem: Problem, plan: Plan, seed: int) -> None:
        self.problem, self.plan = problem, plan
        self._numbers = numbers_of(problem)
        self.trial = self._empty_trial(seed)
        if problem.draft is not None:
            self.restart(np.where(plan.is_free, NOBODY, self._crews_of(problem.draft)))

    @property
    def cost(self) -> int:
        return int(self.trial.totals[NOW])

    @property
    def best_cost(self) -> int:
        return int(self.trial.totals[BEST])

    def put(self, night: int, post: int, doctor: int) -> int:
        """Returns what that adds to the cost."""
        self.trial.move[0] = night, post, doctor
        return make_move(self.plan, self.trial, 1)

    def cost_of(self, night: int, post: int, doctor: int) -> int:
        change = self.put(night, post, doctor)
        make_move(self.plan, self.trial, 1)
        return change

    def restart(self, crews: Integers) -> None:
        """Take these crews, and count them as the best so far."""
        nights, posts = np.nonzero(crews != self.trial.crews)
        self.trial.move[: len(nights)] = np.column_stack([nights, posts, crews[nights, posts]])
        make_move(self.plan, self.trial, len(nights))
        self.trial.best_crews[:] = self.trial.crews
        self.trial.totals[BEST] = self.cost

    def load(self, schedule: Schedule) -> None:
        self.restart(np.where(self.plan.is_free, self._crews_of(schedule), self.trial.crews))

    def best_schedule(self) -> Schedule:
        return self.schedule(self.trial.best_crews)

    def schedule(self, crews: Integers) -> Schedule:
        names = list(self._numbers)
        nights = (
            Night(night=night, **{column: names[crew[post]] for post, column in enumerate(COLUMNS)})
            for night, crew in zip(self.problem.dates, crews.tolist(), strict=True)
        )
        return Schedule(nights=tuple(nights))

    def _crews_of(self, schedule: Schedule) -> Integers:
        rows = self.problem.fit(schedule).nights
        return np.array([[self._numbers[getattr(row, each)] for each in COLUMNS] for row in rows])

    def _empty_trial(self, seed: int) -> Trial:
        problem, plan = self.problem, self.plan
        nights, doctors = len(problem.dates), len(self._numbers)
        posts = np.zeros((doctors, nights + 2 * REACH), np.int64)
        weekend_calls = np.zeros((doctors, len(plan.weekend_weights)), np.int64)
        for name, earlier in problem.earlier.items():
            number = self._numbers[name]
            posts[number, [(night - problem.dates[0]).days + REACH for night in earlier]] = 1
            weekend_calls[number, 1:] = [len(earlier & {*each.nights}) for each in problem.weekends]
        cost = (
            nights * plan.crew_costs[NOBODY, 0]
            + plan.cell_costs[:, :, NOBODY].sum()
            + plan.tally_costs[:, :, 0].sum()
            + (posts[:, :REACH] * plan.split_costs[:REACH].clip(0)).sum()
        )
        return Trial(
            crews=np.zeros_like(plan.is_free),
            best_crews=np.zeros_like(plan.is_free),
            totals=np.array([cost, cost]),
            filled=np.zeros(nights, np.int64),
            posts=posts,
            weekend_calls=weekend_calls,
            tallies=np.zeros(plan.tally_costs.shape[:2], np.int64),
            move=np.zeros((plan.is_free.size, 3), np.int64),
            random=seeded(seed),
        )
