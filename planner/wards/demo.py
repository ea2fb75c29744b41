"""The demo ward: the solver's example of invented people, moved to next month."""

from datetime import timedelta

from planner.teams.models import User
from planner.wards.importing import store_problem
from planner.wards.periods import suggested_dates
from solvers import ward


def create_demo_ward(owner: User) -> None:
    example = ward.read(ward.KIND.example)
    first, _ = suggested_dates(None)
    start = first + timedelta((example.date_of(0) - first).days % 7)
    holidays = [start + timedelta(example.day_of(day)) for day in example.calendar.holidays]
    moved = example.replace(start=start, calendar=example.calendar.replace(holidays=holidays))
    store_problem(owner, "Demo ward (invented people)", moved)
