"""Tiny laboratories, written briefly."""

from solvers.core.values import WEEKDAYS
from solvers.lab_tasks import Plan, Problem


def lab(tasks, people, **tables):
    """Tasks and people by name. A task runs on Monday, and anyone can do it, unless it says."""
    people = people if isinstance(people, dict) else {name: {} for name in people}
    return Problem(
        tasks=[{"task": n, "days": "Mon", "anyone": True} | task for n, task in tasks.items()],
        people=[{"person": name} | person for name, person in people.items()],
        **tables,
    )


def plan(pinned=(), **weeks):
    """By person, two letters a day from Monday on. A dot is no task."""
    return Plan(
        assignments=[
            {
                "person": person,
                "day": day,
                "morning": tasks[0].strip(".") or None,
                "afternoon": tasks[1].strip(".") or None,
                "pinned": ("morning", "afternoon") * (person in pinned),
            }
            for person, week in weeks.items()
            for day, tasks in zip(WEEKDAYS, week.split(), strict=False)
        ]
    )


def week_of(solution, person):
    rows = [row for row in solution.assignments if row.person == person]
    return " ".join((row.morning or ".") + (row.afternoon or ".") for row in rows)
