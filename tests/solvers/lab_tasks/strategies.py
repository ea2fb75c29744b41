"""Random laboratories that are small enough to try every plan."""

from hypothesis import strategies as st

from solvers.lab_tasks.parts import HALVES, PRIORITIES
from tests.solvers.lab_tasks.small import lab

TASKS = ("A", "B")


@st.composite
def labs(draw):
    """Two tasks, and three people for a day or two for two days. Some have a draft with pins."""
    random = draw(st.randoms(use_true_random=True))
    pick = random.choice
    people, days = pick([("PQR", "Mon"), ("PQ", "Mon, Tue")])

    def some(items, chance=0.5):
        return [item for item in items if random.random() < chance]

    tasks = {
        name: {
            "type": pick(["half-day", "day", "week"]),
            "needed": pick([1, 1, 2]),
            "supervisors": pick([0, 0, 1]),
            "days": days,
            "when": pick(["all day"] * 4 + list(HALVES)),
            "priority": pick(PRIORITIES),
            "disliked": pick([False, False, True]),
            "anyone": pick([False, True]),
        }
        for name in TASKS
    }
    columns = ("learning", "qualified", "expert", "supervises")
    problem = lab(
        tasks,
        {person: {column: some(TASKS, 0.3) for column in columns} for person in people},
        attendance=[{"person": p, "monday": pick(["away", *HALVES])} for p in some(people, 0.3)],
        needs=[{"task": task, "day": "Mon", "morning": pick([1, 2])} for task in some(TASKS, 0.2)],
        history=[
            {"person": p, "task": task, "half_days": random.randrange(9), "chances": pick([8, 20])}
            for p in people
            for task in some(TASKS, 0.7)
        ],
        profiles=[
            {
                "profile": name,
                "tasks": some(TASKS),
                "people": some(people),
                "history": pick(["vary", "maintain", "ignore"]),
                "weight": pick([1, 3]),
            }
            for name in some("XY")
        ],
    )
    if pick([False, True]):
        return problem
    rows = [
        row.replace(pinned=some(HALVES, 0.2), **{half: pick([*TASKS, None]) for half in HALVES})
        for row in problem.blank().assignments
    ]
    return problem.steered(problem.blank().replace(assignments=rows), pick([0, 5, 30]))
