"""A problem as arrays, for every method.

Task t has two posts: 2t for its supervisors and 2t + 1 for its other places. One more task, the
last, stands for having nothing to do. Places that no matching can fill are taken by vacancies:
made-up people, after the real ones, who can take any post of their own priority at no cost. So a
grid with all places taken fills as many of each priority as can be, however it is rearranged.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from solvers.core.arrays import Integers
from solvers.lab_tasks.compiled.pricing import Flags
from solvers.lab_tasks.methods.costs import tabulate
from solvers.lab_tasks.parts import HALVES, PRIORITIES, Plan
from solvers.lab_tasks.problem import HALF_DAYS, HalfDay, Problem

_TIMES = {time: number for number, time in enumerate(HALF_DAYS)}


class Week:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.people, self.tasks = len(problem.people), len(problem.tasks)
        self.idle = 2 * self.tasks
        self.person_numbers = {each.person: n for n, each in enumerate(problem.people)}
        self.task_numbers = {each.task: n for n, each in enumerate(problem.tasks)}
        self.times = [_TIMES[time] for time in problem.half_days]
        self.needed = np.array(
            [[needed.get(time, 0) for time in HALF_DAYS] for needed in problem.needed.values()]
        )
        # Posts are filled in the order of their tiers.
        priorities = [PRIORITIES.index(task.priority) for task in problem.tasks]
        self.tiers = np.add.outer(2 * np.array(priorities), (0, 1)).ravel()

        able, pinned = self._able(), np.zeros((self.people, len(HALF_DAYS)), bool)
        for anchor in problem.anchors:
            time = _TIMES[HalfDay(anchor.row.day, anchor.column)]
            pinned[self.person_numbers[anchor.row.person], time] = anchor.cost is None
        draft = self.tasks_in(problem.draft or Plan())
        self.pins = np.where(pinned, draft, -1)
        present = [[time in times for time in HALF_DAYS] for times in problem.present.values()]
        free = np.array(present) & ~pinned
        # By post and half-day, the places that pins leave.
        self.places = self._places(able)
        self.open = np.array([self._open(able[free[:, t]], t) for t in range(len(HALF_DAYS))]).T
        tiers = np.repeat(np.arange(len(self.open)), self.open.max(axis=1))
        ranks = np.arange(len(tiers)) - np.searchsorted(tiers, tiers)
        # By row and post, and by row and half-day. Rows are people and then vacancies.
        self.able = np.vstack([able, np.append(self.tiers, (-1, -1)) == tiers[:, None]])
        self.free = np.vstack([free, ranks[:, None] < self.open[tiers]])
        self.costs = tabulate(problem, self.needed, draft)

    def _able(self) -> Flags:
        able = np.zeros((self.people, self.idle + 2), bool)
        able[:, self.idle] = True
        for task, number in self.task_numbers.items():
            takers = self.problem.supervisors[task], self.problem.skills[task].keys()
            for post, people in enumerate(takers, 2 * number):
                able[[self.person_numbers[person] for person in people], post] = True
        return able

    def _places(self, able: Flags) -> Integers:
        supervisors = np.array([[task.supervisors] for task in self.problem.tasks])
        kept = np.minimum(supervisors, self.needed)
        places = np.stack([kept, self.needed - kept], axis=1).reshape(self.idle, -1)
        for person, time in np.argwhere((self.pins >= 0) & (self.pins < self.tasks)):
            post = 2 * self.pins[person, time]
            post += not (able[person, post] and places[post, time])
            places[post, time] = max(0, places[post, time] - 1)
        return places

    def _open(self, able: Flags, time: int) -> Integers:
        """By tier, the places that must stay open.

        The sets of places that can be filled form a matroid, so one matching is maximum for the
        first tier, for the first two, and so on, all at once.
        """
        posts = np.repeat(np.arange(self.idle), self.places[:, time])
        graph, short = csr_array(able.T)[posts], [0]
        for tier in range(2 * len(PRIORITIES)):
            matches = maximum_bipartite_matching(graph[self.tiers[posts] <= tier], "column")
            short.append(int((matches < 0).sum()))
        return np.diff(short)

    def tasks_in(self, plan: Plan) -> Integers:
        """By person and half-day."""
        tasks = np.full((self.people, len(HALF_DAYS)), self.tasks)
        for row in plan.assignments:
            for half in HALVES:
                if task := getattr(row, half):
                    time = _TIMES[HalfDay(row.day, half)]
                    tasks[self.person_numbers[row.person], time] = self.task_numbers[task]
        return tasks

    def grid(self, plan: Plan | None = None) -> Integers:
        """Posts by row and half-day: the pins, and whatever of a plan each person may do."""
        tasks = np.where(self.free[: self.people], self.tasks_in(plan or Plan()), self.tasks)
        posts = 2 * np.where(self.pins >= 0, self.pins, tasks) + 1
        grid = np.full(self.free.shape, self.idle)
        grid[: self.people] = np.where(
            np.take_along_axis(self.able[: self.people], posts, 1), posts, self.idle
        )
        return grid

    def plan(self, grid: Integers) -> Plan:
        names = [*self.task_numbers, None]
        tasks = np.where(self.pins >= 0, self.pins, grid[: self.people] // 2)
        blank, days = self.problem.blank(), tasks[:, self.times].reshape(-1, 2).tolist()
        rows = [
            row.model_copy(update={"morning": names[morning], "afternoon": names[afternoon]})
            for row, (morning, afternoon) in zip(blank.assignments, days, strict=True)
        ]
        return blank.model_copy(update={"assignments": tuple(rows)})
