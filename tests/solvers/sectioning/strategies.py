"""Random colleges that use every rule, and every timetable that one could have."""

from itertools import combinations, product
from math import prod

from tests.solvers.sectioning.small import COSTS, TIMES, college

PERIODS = "ABCD"


def random_college(random, students, courses, sections):
    def some(items, chance):
        return [each for each in items if random.random() < chance]

    def maybe(value, chance=0.3):
        return value if random.random() < chance else None

    names, people = ["Art", "Bio", "Chem", "Dance"][:courses], [f"S{n}" for n in range(students)]
    times, rooms = [each["time"] for each in TIMES], ["Hall", "Den"][: random.randrange(3)]
    wanted = " ".join(f"{s}:{','.join(some(names, 0.7) or names[:1])}" for s in people)
    offered = {name: range(1, 1 + random.randint(1, sections)) for name in names}
    given = " ".join(
        f"{name}:" + ",".join("|".join(random.sample(times, random.randint(1, 2))) for _ in own)
        for name, own in offered.items()
    )
    return college(
        wanted,
        given,
        costs={name: random.randrange(8) for name in COSTS},
        times=[each | {"cost": maybe(3) or 0} for each in TIMES],
        courses=[
            {"course": name, "least": maybe(1) or 0, "desired": maybe(1), "at_once": maybe(1)}
            | {"most": random.randint(1, max(2, students // 2)), "free_hour": bool(maybe(1, 0.1))}
            | {"sessions": 1 + (len(offered[name]) > 1 and bool(maybe(1, 0.2)))}
            for name in names
        ],
        sections=[
            {"course": name, "section": str(n), "teacher": maybe("Tess"), "last_year": maybe("A")}
            | {"reserved_for": some(["Team"], 0.1)}
            for name, own in offered.items()
            for n in own
        ],
        students=[
            {"student": s, "groups": some(["Team"], 0.5), "priority": random.randrange(2)}
            for s in people
        ],
        requests=[{"student": people[0], "course": names[0], "section": maybe("1")}],
        groups=[{"group": "Team", "closed": some("D", 0.4), "most_share": maybe(50, 0.6)}],
        availability=[
            {"student": s, "best": some(PERIODS, 0.4), "fine": some(PERIODS, 0.4)}
            | {"if_need_be": some(PERIODS, 0.7)}
            for s in some(people, 0.5)
        ],
        teachers=[{"teacher": "Tess", "cannot": some("B", 0.2), "prefers": some(PERIODS, 0.3)}],
        rooms=[{"room": room, "seats": 50} for room in rooms],
        links=some([{"course": "Art", "time": "A", "needs_course": "Bio", "needs_time": "C"}], 0.4),
        options={"most_imbalance": maybe(0, 0.2), "most_day_difference": maybe(1, 0.2)},
    )


def _choices(problem):
    blank, rooms = problem.blank(), [each.room for each in problem.rooms]
    for row in blank.enrolments:
        sections, most = problem.sections_of[row.course], problem.course_named[row.course].sessions
        yield [row.replace(section=s) for n in range(most + 1) for s in combinations(sections, n)]
    for row, offering in zip(blank.meetings, problem.offerings, strict=True):
        places = product(offering.times, (problem.needs_room(offering) and rooms) or [None])
        yield [row] * (len(offering.times) > 1) + [row.replace(time=t, room=r) for t, r in places]


def size(problem):
    return prod(map(len, _choices(problem)))


def every_timetable(problem):
    blank, count = problem.blank(), len(problem.blank().enrolments)
    for rows in product(*_choices(problem)):
        yield blank.model_copy(update={"enrolments": rows[:count], "meetings": rows[count:]})
