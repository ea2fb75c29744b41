"""A tutor's sets of slots for one day, by dynamic programming over blocks from the last one back.

The spread's cost depends on the last slot alone, so there is a table for each number of slots that
are too early for it. Each table holds the most that the earlier slots can still add.
"""

from typing import NamedTuple

import numpy as np

from solvers.core.arrays import Floats, Integers
from solvers.core.compiling import inlined, kernel
from solvers.tutoring.compiled.wishes import Wishes

MOST_SLOTS = 48
_TOO_MANY_BLOCKS = 3
_TINY = 1e-9


class Found(NamedTuple):
    """By set: its tutor and day, a bit for each of the day's slots, and its value at the prices."""

    owners: Integers
    masks: Integers
    values: Floats


class Scratch(NamedTuple):
    # By first and last slot.
    blocks: Floats
    # By how many slots are left, slots taken and blocks taken.
    rest: Floats
    # Parts of sets: slots left, slots taken, blocks taken and mask; and the value so far.
    stack: Integers
    stack_values: Floats


class Day(NamedTuple):
    tutor: int
    day: int
    first: int
    size: int
    # The count of slots at which the day is too long; zero if it cannot be.
    too_long: int


def blank_scratch() -> Scratch:
    depth = MOST_SLOTS**3 // 4
    return Scratch(
        np.zeros((MOST_SLOTS, MOST_SLOTS)),
        np.zeros((MOST_SLOTS + 1, MOST_SLOTS + 1, _TOO_MANY_BLOCKS + 1)),
        np.empty((depth, 4), np.int64),
        np.empty(depth),
    )


@kernel
def find_sets(
    wishes: Wishes, prices: Floats, floors: Floats, only_best: bool, scratch: Scratch, found: Found
) -> int:
    """List the sets worth at least their tutor's floor for the day, until `found` is full.

    With `only_best`, just the best that ends on each slot. Gives their number.
    """
    count = 0
    for tutor in range(len(prices)):
        for number in range(len(wishes.day_starts) - 1):
            first = wishes.day_starts[number]
            size, most = wishes.day_starts[number + 1] - first, wishes.limits[tutor, number, 0]
            day, tabled = Day(tutor, number, first, size, most + 1 if most < size else 0), -1
            for last in range(size if floors[tutor, number] < np.inf else 0):
                if prices[tutor, first + last] == -np.inf:
                    continue
                early = _early_slots(wishes, day, last)
                if early != tabled:
                    _price_blocks(wishes, day, prices[tutor], early, scratch.blocks)
                    _fill_rest(wishes, day, scratch)
                    tabled = early
                floor, stop = floors[tutor, number], len(found.masks)
                if only_best:
                    floor = max(floor, _best_block(wishes, day, scratch, last, 0, 0))
                    stop = min(stop, count + 1)
                count = _list_sets(wishes, day, scratch, last, floor - _TINY, found, count, stop)
    return count


@inlined
def _early_slots(wishes: Wishes, day: Day, last: int) -> int:
    spread = wishes.limits[day.tutor, day.day, 2] * wishes.slot_minutes
    early = 0
    while wishes.minutes[day.first + last] - wishes.minutes[day.first + early] >= spread:
        early += 1
    return early


@inlined
def _follows(wishes: Wishes, day: Day, slot: int) -> bool:
    """Whether a slot begins as the one before it ends."""
    at = day.first + slot
    return bool(slot > 0 and wishes.minutes[at] - wishes.minutes[at - 1] == wishes.slot_minutes)


@inlined
def _price_blocks(wishes: Wishes, day: Day, prices: Floats, early: int, blocks: Floats) -> None:
    for first in range(day.size):
        value = 0.0
        for last in range(first, day.size):
            length = last - first + 1
            value += prices[day.first + last] - wishes.spread_price * (last < early)
            value -= wishes.in_a_row_price * (length > wishes.limits[day.tutor, day.day, 1])
            if last > first and not _follows(wishes, day, last):
                value = -np.inf
            is_single = length * wishes.slot_minutes <= 60
            fills_a_gap = wishes.gap_ends[day.tutor, day.first + first] == day.first + last
            blocks[first, last] = value - wishes.single_hour_price * (is_single and not fills_a_gap)


@inlined
def _after_block(
    wishes: Wishes, day: Day, first: int, last: int, slots: int, blocks: int
) -> tuple[int, int, int]:
    """The slots left, slots taken and blocks taken, once a block is added."""
    left = first - _follows(wishes, day, first)
    return left, min(slots + last - first + 1, day.too_long), min(blocks + 1, _TOO_MANY_BLOCKS)


@inlined
def _best_block(
    wishes: Wishes, day: Day, scratch: Scratch, last: int, slots: int, blocks: int
) -> float:
    """The most that a block ending on `last` and everything before it can add."""
    best, first = -np.inf, last
    while first >= 0 and scratch.blocks[first, last] > -np.inf:
        rest = scratch.rest[_after_block(wishes, day, first, last, slots, blocks)]
        best = max(best, scratch.blocks[first, last] + rest)
        first -= 1
    return best


@inlined
def _fill_rest(wishes: Wishes, day: Day, scratch: Scratch) -> None:
    rest = scratch.rest
    for left in range(day.size):
        for slots in range(day.too_long + 1):
            for blocks in range(1, _TOO_MANY_BLOCKS + 1):
                if left:
                    taking = _best_block(wishes, day, scratch, left - 1, slots, blocks)
                    rest[left, slots, blocks] = max(rest[left - 1, slots, blocks], taking)
                else:
                    rest[0, slots, blocks] = -(
                        wishes.long_day_price * (0 < slots == day.too_long)
                        + wishes.blocks_price * (blocks == _TOO_MANY_BLOCKS)
                    )


@inlined
def _list_sets(
    wishes: Wishes,
    day: Day,
    scratch: Scratch,
    last: int,
    floor: float,
    found: Found,
    count: int,
    stop: int,
) -> int:
    stack, values = scratch.stack, scratch.stack_values
    stack[0, 0], stack[0, 1], stack[0, 2], stack[0, 3], values[0] = last + 1, 0, 0, 0, 0.0
    depth = 1
    while depth and count < stop:
        depth -= 1
        (left, slots, blocks, mask), value = stack[depth], values[depth]
        if mask and value + scratch.rest[0, slots, blocks] >= floor:
            found.owners[count, 0], found.owners[count, 1] = day.tutor, day.day
            found.masks[count], found.values[count] = mask, value + scratch.rest[0, slots, blocks]
            count += 1
        for end in range(0 if mask else last, left):
            first = end
            while first >= 0 and scratch.blocks[first, end] > -np.inf:
                after = _after_block(wishes, day, first, end, slots, blocks)
                if value + scratch.blocks[first, end] + scratch.rest[after] >= floor:
                    stack[depth, 0], stack[depth, 1], stack[depth, 2] = after
                    stack[depth, 3] = mask | ((2 << end) - (1 << first))
                    values[depth] = value + scratch.blocks[first, end]
                    depth += 1
                first -= 1
    return count
