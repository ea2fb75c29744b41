"""The arrays of a court. Cases are numbered by deadline, and panels that are alike form a bench."""

from typing import NamedTuple

from solvers.core.arrays import Floats, Integers

# The rate of a bench that may not hear a case.
BARRED = -1


class Court(NamedTuple):
    # By case: its fewest and its most days, and the day by which it has to end.
    least: Integers
    most: Integers
    due: Integers
    # By case: the days that it has in a repair's draft or zero, and the charge for any others.
    kept: Integers
    charges: Integers
    # By case: what it costs to leave it out.
    penalties: Integers
    # By bench and case: the rate, and the charge for moving it there.
    rates: Integers
    fees: Integers
    # By bench.
    days: Integers
    # By panel.
    benches: Integers


class Room(NamedTuple):
    """Where one thread works."""

    # The cases that could be worth taking.
    candidates: Integers
    # By candidate and days gone: the most that it and the later ones can still bring.
    ahead: Floats
    window: Integers
    # A docket. Each pick is twice a case's number, plus one if it keeps its draft's days.
    picks: Integers
