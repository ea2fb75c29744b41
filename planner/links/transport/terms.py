"""What linked wards take from a plan: its period, shifts and limits."""

from datetime import date, timedelta
from functools import cached_property
from typing import Any

from pydantic import TypeAdapter

from planner.boards.models import Board, Plan
from solvers.core.tabled.parsing import Reading, parse
from solvers.core.validation import folded
from solvers.core.values import tidied
from solvers.transport.fleet import Fleet, Ride
from solvers.transport.problem import Period

_RIDES = TypeAdapter(list[Ride])


class Terms(Fleet):
    period: Period

    @cached_property
    def dates(self) -> list[date]:
        return [self.period.first_day + timedelta(day) for day in range(self.period.days)]

    @cached_property
    def rides(self) -> list[Ride]:
        return list(self.rides_on(self.dates))


def read_terms(plan: Plan) -> Reading[Terms]:
    """The board's own nurses and cover play no part, so they may be empty or at fault."""
    return parse(Terms, plan.tables)


def locations_of(board: Board) -> list[str]:
    """Those of all its plans, as a nurse's home lasts from one to the next."""
    tables = board.plans.values_list("tables__limits", flat=True)
    typed = (tidied(cells.get("location", "")) for rows in tables for cells in rows or ())
    return sorted({folded(name): name for name in typed if name}.values(), key=folded)


def dump_rides(rides: list[Ride]) -> Any:
    return _RIDES.dump_python(rides, mode="json")


def load_rides(stored: Any) -> list[Ride]:
    return _RIDES.validate_python(stored)
