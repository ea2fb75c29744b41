"""The ranks and wishes as kernels read them. A tutor's day is a mask with a bit for each slot."""

from typing import NamedTuple

from solvers.core.arrays import Integers
from solvers.core.compiling import inlined, kernel


class Wishes(NamedTuple):
    # By tutor and slot.
    ranks: Integers
    # By day, its first slot; then the number of slots.
    day_starts: Integers
    # By slot: its start in minutes.
    minutes: Integers
    slot_minutes: int
    # By tutor and day, in slots: the most in the day, in a row and in its spread.
    limits: Integers
    # By tutor and slot: the last slot of the gap between classes that begins there, or -1.
    gap_ends: Integers
    long_day_price: int
    in_a_row_price: int
    blocks_price: int
    single_hour_price: int
    spread_price: int


@inlined
def day_points(wishes: Wishes, tutor: int, day: int, mask: int) -> int:
    """The ranks of a day's slots, less the wishes that they break."""
    first = last = wishes.day_starts[day]
    while mask >> (last - first + 1):
        last += 1
    most, in_a_row, spread = wishes.limits[tutor, day]
    too_early = wishes.minutes[last] - spread * wishes.slot_minutes
    points = slots = blocks = run = 0
    for slot in range(first, last + 1):
        if not mask >> (slot - first) & 1:
            continue
        slots, run = slots + 1, run + 1
        points += wishes.ranks[tutor, slot] - wishes.in_a_row_price * (run > in_a_row)
        points -= wishes.spread_price * (wishes.minutes[slot] <= too_early)
        goes_on = mask >> (slot + 1 - first) & 1
        if not goes_on or wishes.minutes[slot + 1] - wishes.minutes[slot] > wishes.slot_minutes:
            if run * wishes.slot_minutes <= 60 and wishes.gap_ends[tutor, slot + 1 - run] != slot:
                points -= wishes.single_hour_price
            blocks, run = blocks + 1, 0
    return int(points - wishes.long_day_price * (slots > most) - wishes.blocks_price * (blocks > 2))


@kernel
def price_days(wishes: Wishes, masks: Integers, points: Integers) -> None:
    """Both are by tutor and day."""
    for tutor in range(masks.shape[0]):
        for day in range(masks.shape[1]):
            points[tutor, day] = day_points(wishes, tutor, day, masks[tutor, day])
