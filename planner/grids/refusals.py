"""How a sheet refuses an edit."""

from collections.abc import Iterator
from contextlib import contextmanager

from pydantic import ValidationError

from solvers.core import InputError
from solvers.core.validation import first_fault

CELLS_GONE = "Some of these cells are no longer in the grid"


@contextmanager
def as_input_errors(place: str = "") -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        raise InputError(first_fault(error)[1], place) from None
    except ValueError as error:
        raise InputError(str(error), place) from None
