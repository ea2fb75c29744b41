"""Franses and Post's task generator: Hungarian matchings along a chain of profiles."""

from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from itertools import product

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.search import Search
from solvers.lab_tasks.compiled.pricing import Flags
from solvers.lab_tasks.methods.matching import filled, match, offer, prices_at, warm_up
from solvers.lab_tasks.methods.week import Week
from solvers.lab_tasks.parts import Plan, TaskType
from solvers.lab_tasks.problem import Problem

__all__ = ["solve", "warm_up"]

_TOP_SCORE = 200
# Within a profile. Long tasks are the hardest to fit in late, but disliked ones go before all.
_ORDER: tuple[TaskType, ...] = ("week", "day", "half-day")


def solve(problem: Problem, search: Search[Plan], start: Plan | None) -> None:
    week = Week(problem)
    grid = filled(week, start)
    # The generator itself starts afresh, and its week tasks take no notice of a draft.
    if start or problem.draft:
        offer(week, grid, search)
    offer(week, Chain(week, grid, search).run(), search)


def stages(week: Week) -> Iterator[tuple[TaskType, Flags]]:
    """Each profile's pairs of person and task, a type at a time. A last one has all the rest."""
    problem = week.problem
    left = week.costs.pairs[:, : week.tasks] > 0
    types = np.array([task.type for task in problem.tasks])
    disliked = np.array([task.disliked for task in problem.tasks])
    chains = [{profile.profile for profile in problem.chain(task)} for task in problem.tasks]
    for profile in (*problem.profiles, None):
        pairs = left.copy()
        if profile:
            pairs &= np.array([profile.profile in chain for chain in chains])
            if profile.people:
                pairs &= np.isin(list(week.person_numbers), profile.people)[:, None]
        left &= ~pairs
        for group, each in product((disliked, ~disliked), _ORDER):
            if (active := pairs & group & (types == each)).any():
                yield each, active


class Chain:
    """Its grid has every place taken at all times. Cells are fixed in it, profile by profile."""

    def __init__(self, week: Week, grid: Integers, search: Search[Plan]) -> None:
        self.week, self.grid, self.movable = week, grid.copy(), week.free.copy()
        self._pins, self._search = week.grid(), search

    def run(self) -> Integers:
        for task_type, active in stages(self.week):
            for time in self.week.times:
                if self._search.over():
                    return self.grid
                self._match(time, active)
                if task_type != "week":
                    # What is fixed changes the scores of the other half-days at once.
                    self.movable[: self.week.people, time] &= ~self._holds(active)[:, time]
            if task_type == "week":
                self.fix_week_tasks(active, whole=True)
                self.fix_week_tasks(active, whole=False)
        return self.grid

    def _holds(self, pairs: Flags) -> Flags:
        tasks = self.grid[: self.week.people] // 2
        return np.take_along_axis(np.pad(pairs, ((0, 0), (0, 1))), tasks, 1)

    def _match(self, time: int, active: Flags) -> None:
        """Pairs of lower profiles all get one low score: it only matters that they can be met."""
        week, costs = self.week, self.week.costs
        prices = prices_at(week, np.where(self.movable, self._pins, self.grid), time)
        own = prices[: week.people, : week.tasks]
        if time % 2 == 0:
            cannot_stay = ~self.movable[: week.people, time + 1]
            own += 2 * np.outer(cannot_stay, costs.split_day[:-1, time // 2])
        kept = costs.draft[:, time, None] == np.arange(week.tasks)
        own[:] = np.where(active, own - own[active].max() - 1, -costs.change * kept)
        match(week, self.grid, time, prices, self.movable[:, time])

    def fix_week_tasks(self, active: Flags, *, whole: bool) -> None:
        """Best pair first, for the whole week or else not at all; or wherever it still fits."""
        week, (people, tasks) = self.week, np.nonzero(active)
        runs = week.needed[tasks] > 0
        available = self.movable[people] & runs
        assigned = (self.grid[people] // 2 == tasks[:, None]) & runs
        # Those who work most come first, as they are the hardest to fit in late.
        at_work = self.movable[people].mean(axis=1)
        scores = 100 * (at_work + assigned.sum(1) / np.maximum(1, runs.sum(1)))
        costs = week.costs.by_count[week.costs.pairs[people, tasks]]
        ties = costs[np.arange(len(tasks)), runs.sum(1)] - costs[:, 0]
        queue = [(-scores[n], ties[n], 0, n) for n in np.flatnonzero(available.any(1))]
        heapify(queue)
        given = np.zeros(week.people, int)
        while queue and not self._search.over():
            _, tie, lowered, pair = heappop(queue)
            person = people[pair]
            if lowered < given[person]:
                lowered = given[person]
                heappush(queue, (_TOP_SCORE * lowered - scores[pair], tie, lowered, pair))
            else:
                times = np.flatnonzero(self.movable[person] & runs[pair])
                if not whole or len(times) == available[pair].sum():
                    is_fixed = self._fix(person, tasks[pair], times, whole=whole)
                    given[person] += is_fixed and not whole

    def _fix(self, person: int, task: int, times: Integers, *, whole: bool) -> bool:
        columns = {}
        for time in times:
            if (column := self._making_room(person, task, time)) is not None:
                columns[time] = column
            elif whole:
                return False
        for time, column in columns.items():
            self.grid[:, time], self.movable[person, time] = column, False
        return bool(columns)

    def _making_room(self, person: int, task: int, time: int) -> Integers | None:
        """The half-day with the person on the task, if others can move along to make room."""
        able, posts = self.week.able, self.grid[:, time].copy()
        vacated = posts[person]
        if vacated // 2 == task:
            return posts
        unseen = self.movable[:, time].copy()
        unseen[person] = False
        # By post, who comes to it and so pushes one of its holders on.
        comers = np.full(able.shape[1], -1)
        comers[[post for post in (2 * task, 2 * task + 1) if able[person, post]]] = person
        while comers[vacated] < 0:
            pushed = np.flatnonzero(unseen & (comers[posts] >= 0))
            if not len(pushed):
                return None
            unseen[pushed] = False
            reached = able[pushed].any(axis=0) & (comers < 0)
            comers[reached] = pushed[able[pushed][:, reached].argmax(axis=0)]
        post = vacated
        while posts[person] == vacated:
            mover = comers[post]
            posts[mover], post = post, posts[mover]
        return posts
