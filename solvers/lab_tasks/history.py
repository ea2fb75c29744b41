"""What earlier weeks mean for this one, and what this one leaves to the next."""

from collections import Counter
from datetime import timedelta
from typing import NamedTuple

from solvers.lab_tasks.parts import HALVES, MOST_HALF_DAYS, Plan, Record, Task
from solvers.lab_tasks.problem import Problem

_STEPS = 5
_HALF_DAYS_A_STEP = 4


class Share(NamedTuple):
    """A person's standing at a disliked task, in half-days."""

    before: int
    # It is fair to end the week with this many in all, or with up to a turn more.
    least: int
    turn: int


def fair_shares(problem: Problem, task: Task) -> dict[str, Share]:
    """For all who can do it: its half-days so far and this week, divided by their chances."""
    needed, records = problem.needed[task.task], problem.records[task.task]
    longest_day = max(Counter(time.day for time in needed).values(), default=1)
    turn = {"half-day": 1, "day": longest_day, "week": len(needed) or 1}[task.type]
    before, chances = {}, {}
    for person in problem.skills[task.task]:
        record = records.get(person)
        before[person] = record.half_days if record else 0
        chances[person] = problem.chances(person, task.task) + (record.chances if record else 0)
    work, all_chances = sum(before.values()) + sum(needed.values()), sum(chances.values()) or 1
    return {
        person: Share(done, work * chances[person] // (all_chances * turn) * turn, turn)
        for person, done in before.items()
    }


def familiarity(problem: Problem, task: Task) -> Counter[str]:
    """By person, how much they did the task lately, in steps from 0 to 5."""
    records = problem.records[task.task].values()
    return Counter({r.person: min(_STEPS, -(-r.lately // _HALF_DAYS_A_STEP)) for r in records})


def half_days_done(plan: Plan) -> Counter[tuple[str, str]]:
    """By person and task."""
    cells = ((row.person, getattr(row, half)) for row in plan.assignments for half in HALVES)
    return Counter(cell for cell in cells if cell[1])


def following(problem: Problem, plan: Plan) -> Problem:
    """The next week, with this plan added to the history."""
    done = half_days_done(problem.fit(plan))
    chances = {
        (person, task): problem.chances(person, task)
        for task, skills in problem.skills.items()
        for person in skills
    }
    earlier = {(record.person, record.task): record for record in problem.history}
    history = []
    for key in sorted({*earlier, *done, *chances}):
        record = earlier.get(key) or Record(person=key[0], task=key[1], chances=0)
        figures = {
            "half_days": record.half_days + done[key],
            "chances": record.chances + chances.get(key, 0),
            "recent": record.lately // 2 + done[key],
        }
        history.append(record.replace(**{n: min(v, MOST_HALF_DAYS) for n, v in figures.items()}))
    monday = problem.monday
    options = problem.options.replace(week_of=monday and monday + timedelta(weeks=1))
    return problem.replace(history=history, options=options, draft=None, change_cost=0)
