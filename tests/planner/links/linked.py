"""A transport problem, set up as real wards that are linked to a board."""

from planner.boards.storage import create_board
from planner.links.transport import joining
from planner.wards.importing import store_problem
from solvers.transport.wards import ward_problem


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
