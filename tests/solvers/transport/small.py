"""Two small wards, and rosters written a nurse to a word."""

from solvers.transport import Problem
from solvers.transport.wards import rosters_of
from solvers.ward import Cell

DAYS = ("2100-03-01", "2100-03-02", "2100-03-03")


def one_seat(**tables):
    """Each ward needs one nurse a day, and would take the one from Ashby, which has one seat.

    The others want every day off. Refusing Abe costs 3 a day, and Bob 7, so Alder should yield.
    """
    staff = {"Alder": ("Ann", "Abe", 3), "Birch": ("Bea", "Bob", 7)}
    return Problem.model_validate(
        {
            "period": {"first_day": DAYS[0], "days": len(DAYS)},
            "shifts": [{"shift": "D", "start": "07:00", "end": "15:00"}],
            "limits": [{"location": "Ashby", "seats": 1}],
            "nurses": [
                {"nurse": nurse, "ward": ward, "location": home}
                for ward, (carried, local, _) in staff.items()
                for nurse, home in ((carried, "Ashby"), (local, None))
            ],
            "cover": [{"ward": ward, "shift": "D", "minimum": 1} for ward in staff],
            "requests": [
                {"nurse": local, "day": day, "cost": cost}
                for _, local, cost in staff.values()
                for day in DAYS
            ],
            "options": {"missing_shift_cost": 0, "lone_shift_cost": 0},
        }
        | tables
    )


def written(problem, **rows):
    """A letter for each day, and a dot for a day off."""
    cells = {name: [Cell(code.strip(".")) for code in row] for name, row in rows.items()}
    return rosters_of(problem, cells)
