"""What is asked for, or fixed, on one person's day."""

from typing import Annotated

from solvers.core.validation import Part
from solvers.core.values import from_text
from solvers.ward.problem.fields import Day, PersonName, Shifts, Weight
from solvers.ward.problem.roster import Cell, read_noted_cell

LOW_PRIORITY = 3
HIGH_PRIORITY = 30


def _read_priority(text: str) -> int | str:
    """A request's levels are closer together than a rule's, so that none outweighs cover."""
    return {"low": LOW_PRIORITY, "high": HIGH_PRIORITY}.get(text.lower(), text)


class Request(Part):
    """Granted when the day holds one of `shifts`: `off`, `work`, `E`, `not nights`."""

    person: PersonName
    day: Day
    shifts: Shifts = "off"
    weight: Annotated[Weight, from_text(_read_priority)] = LOW_PRIORITY


class Pin(Part):
    """A cell that solving never moves. Absences, duties and changed times enter only as pins."""

    person: PersonName
    day: Day
    cell: Annotated[Cell, from_text(read_noted_cell)] = Cell()
