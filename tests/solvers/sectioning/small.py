"""A college with two days of two periods, and timetables written in a few words."""

from solvers.sectioning import Problem, Sectioning, score

TIMES = [
    *(
        {"time": time, "day": day}
        for day in ("Mon", "Tue")
        for time in {"Mon": "AB", "Tue": "CD"}[day]
    ),
    {"time": "AB", "periods": "A, B", "pattern": "double"},
    {"time": "CD", "periods": "C, D", "pattern": "double"},
    {"time": "AC", "periods": "A, C", "pattern": "both"},
]
COSTS = ("excess", "balance", "day", "share", "preference", "teacher", "last_year")


def college(wanted, given="", *, costs=None, **tables):
    """`wanted` is like "Ann:Art,Bio Bo:Art", and `given` like "Art:A,B Bio:A|C", a section each.

    Rows in `tables` add to those that have the same first cells. Unnamed costs are zero.
    """
    asked = {name: courses.split(",") for name, courses in (w.split(":") for w in wanted.split())}
    offered = {name: times.split(",") for name, times in (w.split(":") for w in given.split())}
    names = dict.fromkeys([*(course for some in asked.values() for course in some), *offered])
    own = {
        "courses": {(name,): {"course": name} for name in names},
        "students": {(name,): {"student": name} for name in asked},
        "requests": {(s, c): {"student": s, "course": c} for s in asked for c in asked[s]},
        "sections": {
            (course, str(n)): {"course": course, "section": str(n), "times": time.split("|")}
            for course, times in offered.items()
            for n, time in enumerate(times, 1)
        },
    }
    for table, rows in own.items():
        for row in tables.pop(table, ()):
            key = tuple(row.values())[: 1 + (table in ("requests", "sections"))]
            rows[key] = rows.get(key, {}) | row
    options = {f"{name}_cost": (costs or {}).get(name, 0) for name in COSTS}
    options |= tables.pop("options", {})
    built = {table: list(rows.values()) for table, rows in own.items()}
    return Problem.model_validate({"times": TIMES, "options": options} | built | tables)


def timetable(problem, seats="", meetings=""):
    """`seats` is like "Ann:Art1,Bio2", and `meetings` like "Art1:A Bio2:C@Hall"."""
    enrolments, rows = {}, []
    for student, own in (each.split(":") for each in seats.split()):
        for seat in own.split(","):
            enrolments.setdefault((student, seat[:-1]), []).append(seat[-1])
    for section, place in (each.split(":") for each in meetings.split()):
        time, _, room = place.partition("@")
        rows.append(
            {
                "course": section[:-1],
                "section": section[-1],
                "time": time or None,
                "room": room or None,
            }
        )
    taken = [{"student": s, "course": c, "section": own} for (s, c), own in enrolments.items()]
    return problem.fit(Sectioning(enrolments=taken, meetings=rows))


def said(problem, seats="", meetings=""):
    """Each breach's sentence, with its cost or else "must"."""
    breaches = score(problem, timetable(problem, seats, meetings)).breaches
    return {each.sentence: "must" if each.hard else each.cost for each in breaches}
