"""A transport problem, set up as real wards that are linked to a board."""

from planner.boards.storage import create_board
from planner.links.transport import joining
from planner.wards.importing import store_problem
from solvers.transport import Problem
from solvers.transport.wards import ward_problem

DAYS = ("2100-03-01", "2100-03-02", "2100-03-03")


def one_seat():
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
    )


def link_wards(problem, owner, head_of=None):
    """Gives the board's plan, and each ward's period. `head_of` has the wards' own owners."""
    texts = problem.texts()
    tables = {name: texts[name] for name in ("period", "shifts", "limits")}
    plan, periods = create_board(owner, "Minibuses", "transport", tables), {}
    for name, staff in problem.staff.items():
        head = head_of[name] if head_of else owner
        periods[name] = period = store_problem(head, name, ward_problem(problem, name))
        unit = period.ward.unit
        link = joining.join(unit.members.get(), plan.board)
        for nurse in (each for each in staff if each.location):
            link.homes.create(person=unit.people.get(name=nurse.nurse), location=nurse.location)
    return plan, periods
