"""The wishes as tables. Each concerns one person's week alone."""

import numpy as np

from solvers.core.arrays import Integers
from solvers.lab_tasks.compiled.pricing import Costs
from solvers.lab_tasks.history import fair_shares, familiarity
from solvers.lab_tasks.parts import Task
from solvers.lab_tasks.problem import HALF_DAYS, Problem

_COUNTS = np.arange(len(HALF_DAYS) + 1)


def tabulate(problem: Problem, needed: Integers, draft: Integers) -> Costs:
    options, numbers = problem.options, {each.person: n for n, each in enumerate(problem.people)}
    pairs = np.zeros((len(numbers), len(problem.tasks) + 1), np.int32)
    tables, first = [np.zeros((1, len(_COUNTS)), np.int64)], 1
    for number, task in enumerate(problem.tasks):
        if people := [numbers[person] for person in problem.skills[task.task]]:
            pairs[people, number] = first + np.arange(len(people))
            first += len(people)
            table = np.outer(_rates(problem, task), _COUNTS) + _rhythm(problem, task)
            tables.append(table + _unfairness(problem, task) if task.disliked else table)
    types = np.array([*(task.type for task in problem.tasks), ""])
    all_day = np.pad(needed[:, ::2] * needed[:, 1::2] > 0, ((0, 1), (0, 0)))
    return Costs(
        pairs,
        np.vstack(tables),
        options.same_day_cost * (types == "half-day"),
        options.next_day_cost * (types == "day"),
        options.split_day_cost * (all_day & (types == "day")[:, None]),
        draft,
        0 if problem.draft is None else problem.change_cost,
    )


def _rates(problem: Problem, task: Task) -> list[int]:
    """What a half-day costs for each who can do it, by skill, history and profile."""
    options, skills, steps = problem.options, problem.skills[task.task], familiarity(problem, task)
    best, most = max(skills.values()), max(steps.values(), default=0)
    chain = problem.chain(task)
    terms = dict.fromkeys(skills, (options.history, 1, options.outsider_cost * bool(chain)))
    for profile in reversed(chain):
        terms |= dict.fromkeys(profile.people or skills, (profile.history, profile.weight, 0))
    rates = []
    for person, skill in skills.items():
        relation, weight, extra = terms[person]
        wrong = (relation != "ignore") * abs(steps[person] - most * (relation == "maintain"))
        rates.append(
            weight * (options.skill_cost * (best - skill) + options.history_cost * wrong) + extra
        )
    return rates


def _rhythm(problem: Problem, task: Task) -> Integers:
    options, needed = problem.options, problem.needed[task.task]
    if task.type == "week":
        part = np.minimum(_COUNTS, len(needed) - _COUNTS)
        return np.where(part > 0, options.split_week_cost + options.stand_in_cost * part, 0)
    if task.type == "half-day" and not task.disliked:
        even = int(np.ceil(sum(needed.values()) / len(problem.skills[task.task])))
        return np.cumsum(options.rotation_cost * np.maximum(0, _COUNTS - even))
    return np.zeros_like(_COUNTS)


def _unfairness(problem: Problem, task: Task) -> Integers:
    """Convex, so that moving a turn to someone two turns behind always pays."""
    shares = fair_shares(problem, task)
    before, least, turn = np.array(list(shares.values())).T[:, :, None]
    ahead = before + _COUNTS - least
    turns = ahead // turn
    steps = turns * ahead - turn * turns * (turns + 1) // 2
    is_here = np.array([[problem.chances(person, task.task) > 0] for person in shares])
    unfairness: Integers = problem.options.unfair_cost * steps * is_here
    return unfairness
