"""Laboratory groups for students who have said when they can come."""

from random import Random

from solvers.core.values import WEEKDAYS
from solvers.sectioning.problem import Problem

_HOURS = range(9, 17)
# How gladly students come at each of those hours, and on each day.
_BY_HOUR, _BY_DAY = (0.5, 1, 1.2, 0.8, 0.9, 1.2, 1, 0.5), (0.9, 1.1, 1, 1.1, 0.6)


def laboratories(
    students: int = 600, courses: int = 10, size: int = 12, sessions: int = 1, seed: int = 0
) -> Problem:
    """Each takes up to four courses, and can come at about a third of the 40 hours.

    A hidden timetable serves everyone. Each course has its own room, and one spare group.
    """
    random = Random(seed)
    appeal = {
        (day, hour): by_day * by_hour
        for day, by_day in zip(WEEKDAYS, _BY_DAY, strict=False)
        for hour, by_hour in zip(_HOURS, _BY_HOUR, strict=True)
    }
    times = {f"{day[:3]} {hour}": liked for (day, hour), liked in appeal.items()}
    names = [f"Laboratory {number + 1}" for number in range(courses)]
    groups = -(-students * min(courses, 3) * sessions // (courses * size)) + 1
    seats = {name: dict.fromkeys(random.sample(list(times), groups), size) for name in names}
    requests, availability = [], []
    for student in (f"Student {number + 1}" for number in range(students)):
        hidden, wanted = list[str](), random.choice((2, 3, 3, 4))
        for course in sorted(names, key=lambda n: -sum(seats[n].values()) * random.uniform(0.2, 1)):
            free = [time for time, left in seats[course].items() if left and time not in hidden]
            if len(free) >= sessions and len(hidden) < wanted * sessions:
                requests.append({"student": student, "course": course})
                for time in random.sample(free, sessions):
                    seats[course][time] -= 1
                    hidden.append(time)
        ease = random.uniform(0.15, 0.45)
        can = [t for t, liked in times.items() if t in hidden or random.random() < ease * liked]
        can.sort(key=lambda time: -times[time] * random.random())
        third = -(-len(can) // 3)
        levels = {
            "best": can[:third],
            "fine": can[third : 2 * third],
            "if_need_be": can[2 * third :],
        }
        availability.append({"student": student} | levels)
    alike = {"sections": groups, "most": size, "sessions": sessions}
    return Problem.model_validate(
        {
            "times": [
                {"time": time, "day": day, "start": f"{hour}:00"}
                for time, (day, hour) in zip(times, appeal, strict=True)
            ],
            "rooms": [{"room": f"Room {n + 1}", "seats": size} for n in range(courses)],
            "courses": [
                {"course": c, "room": f"Room {n + 1}"} | alike for n, c in enumerate(names)
            ],
            "students": [{"student": each["student"]} for each in availability],
            "requests": requests,
            "availability": availability,
            "options": {"balance_cost": 0, "day_cost": 0},
        }
    )
