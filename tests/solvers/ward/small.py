"""One small ward for hand-worked cases. 1 March 2027 is a Monday."""

from solvers import ward
from solvers.ward import Problem
from solvers.ward.problem.roster import read_cell

SHIFTS = [
    {"code": "E", "name": "Early", "start": "06:00", "end": "14:00"},
    {"code": "L", "name": "Late", "start": "14:00", "end": "22:00"},
    {"code": "N", "name": "Night", "start": "22:00", "end": "06:00"},
    {"code": "T", "kind": "duty", "hours": 6},
    {"code": "A", "kind": "absence", "hours": 8},
]


def small_ward(days=7, people=("Ana",), **more):
    stated = {
        "start": "2027-03-01",
        "days": days,
        "shifts": SHIFTS,
        "shift_sets": [{"name": "nights", "shifts": ["N"]}],
        "contracts": [{"name": "Full", "weekly_hours": 40}, {"name": "Half", "weekly_hours": 20}],
        "people": [{"name": each} if isinstance(each, str) else each for each in people],
    }
    return Problem.model_validate(stated | more)


def row(cells):
    """A letter a day with a dot for a day off, or a list of whole cells."""
    return tuple(read_cell(cell.replace(".", "", cell == ".")) for cell in cells)


def scored(rows, *rules, **more):
    """Absences are pinned, as they are in the planner. A lone row is Ana's."""
    rows = rows if isinstance(rows, dict) else {"Ana": rows}
    roster = {name: row(cells) for name, cells in rows.items()}
    absences = [
        {"person": name, "day": day, "cell": cell}
        for name, cells in roster.items()
        for day, cell in enumerate(cells)
        if cell.code == "A"
    ]
    stated = {"people": list(rows), "pins": absences, "rules": rules} | more
    return ward.score(small_ward(len(next(iter(roster.values()))), **stated), roster)


def amounts(rows, *rules, **more):
    return [breach.amount for breach in scored(rows, *rules, **more).breaches]


def sentences(rows, *rules, **more):
    return [breach.sentence for breach in scored(rows, *rules, **more).breaches]


def after(days, **counters):
    """Ana's history."""
    return {"history": [{"person": "Ana", "days": row(days), **counters}]}


# An invented week in the format of Curtois and Qu.
INSTANCE = """# Two people
SECTION_HORIZON
7
SECTION_SHIFTS
D,480,
L,500,D
SECTION_STAFF
A,D=7|L=1,2400,960,3,2,2,1
B,D=7|L=7,2400,960,3,2,2,1
SECTION_DAYS_OFF
A,0
SECTION_SHIFT_ON_REQUESTS
A,5,D,2
SECTION_SHIFT_OFF_REQUESTS
B,0,D,3
SECTION_COVER
""" + "".join(f"{day},D,{day < 4:d},100,15\n{day},L,{day == 4:d},100,15\n" for day in range(7))
