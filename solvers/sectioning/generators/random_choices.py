"""The matching paper's experiment: students who choose their courses at random."""

from random import Random

from solvers.sectioning.problem import Problem


def random_choices(
    requests: int = 20_000,
    seats: int = 25_000,
    sections: int = 2,
    periods: int = 8,
    each: int = 8,
    size: int = 50,
    seed: int = 0,
) -> Problem:
    """A student asks for `each` courses, and a section has `size` seats. Only conflicts count."""
    random = Random(seed)
    courses = [f"Course {number + 1}" for number in range(seats // (sections * size))]
    students = [f"Student {number + 1}" for number in range(requests // each)]
    return Problem.model_validate(
        {
            "times": [{"time": f"P{number + 1}"} for number in range(periods)],
            "courses": [{"course": name, "sections": sections, "most": size} for name in courses],
            "students": [{"student": name} for name in students],
            "requests": [
                {"student": name, "course": course}
                for name in students
                for course in random.sample(courses, each)
            ],
            "options": {"balance_cost": 0},
        }
    )
