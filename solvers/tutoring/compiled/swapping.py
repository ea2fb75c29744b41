"""Annealing by swaps: two tutors exchange a stretch of one day, and often a second to even out."""

from typing import NamedTuple

from solvers.core.arrays import Floats, Integers
from solvers.core.chance import Generator, below
from solvers.core.compiling import inlined, kernel
from solvers.core.walking import tolerance
from solvers.tutoring.compiled.wishes import Wishes, day_points

_LONGEST_MINUTES = 240


class Rows(NamedTuple):
    """The Musts. No swap takes a row's sum past its limits, or further past them."""

    # By cell: where its rows and weights begin.
    starts: Integers
    rows: Integers
    weights: Floats
    lower: Floats
    upper: Floats
    # By tutor and day: the slots that she may work.
    open_masks: Integers


class Trial(NamedTuple):
    """One thread's timetable. The first three are by tutor and day."""

    masks: Integers
    points: Integers
    best_masks: Integers
    # The points now, and the most so far.
    totals: Integers
    sums: Floats
    random: Generator


class Swap(NamedTuple):
    day: int
    # The slots that exactly one of the two tutors works, and now the other will.
    mask: int
    # How many more slots the first tutor gives than she takes.
    surplus: int


@kernel
def anneal(wishes: Wishes, rows: Rows, trial: Trial, moves: int, temperature: float) -> None:
    for _ in range(moves):
        one, other = below(trial.random, len(trial.masks)), below(trial.random, len(trial.masks))
        first = _draw_swap(wishes, rows, trial, one, other, 0)
        if not first.mask:
            continue
        second = Swap(first.day, 0, 0)
        if first.surplus and below(trial.random, 8):
            giver, taker = (other, one) if first.surplus > 0 else (one, other)
            second = _draw_swap(wishes, rows, trial, giver, taker, abs(first.surplus))
            if second.day == first.day:
                first, second = Swap(first.day, first.mask ^ second.mask, 0), Swap(first.day, 0, 0)
        gain = _gain(wishes, trial, one, other, first) + _gain(wishes, trial, one, other, second)
        is_wanted = gain >= 0 or -gain < tolerance(trial.random, temperature)
        if is_wanted and _try(wishes, rows, trial, one, other, (first, second)):
            trial.totals[0] += gain
            _keep_if_best(trial)


@inlined
def _try(
    wishes: Wishes, rows: Rows, trial: Trial, one: int, other: int, swaps: tuple[Swap, Swap]
) -> bool:
    """Make both swaps, if together they keep the Musts."""
    is_kept = True
    for swap in swaps:
        _make(wishes, rows, trial, one, other, swap)
    for swap in swaps:
        is_kept = is_kept and _keeps(wishes, rows, trial, one, other, swap)
    for swap in swaps:
        if is_kept:
            for tutor in (one, other):
                mask = trial.masks[tutor, swap.day]
                trial.points[tutor, swap.day] = day_points(wishes, tutor, swap.day, mask)
        else:
            _make(wishes, rows, trial, one, other, swap)
    return is_kept


@inlined
def _keep_if_best(trial: Trial) -> None:
    if trial.totals[0] > trial.totals[1]:
        trial.totals[1] = trial.totals[0]
        for tutor in range(trial.masks.shape[0]):
            for day in range(trial.masks.shape[1]):
                trial.best_masks[tutor, day] = trial.masks[tutor, day]


@inlined
def _draw_swap(
    wishes: Wishes, rows: Rows, trial: Trial, giver: int, taker: int, surplus: int
) -> Swap:
    """From a slot that the giver can hand over, for a random length or else up to `surplus`."""
    days = trial.masks.shape[1]
    day, givable = below(trial.random, days), 0
    for _ in range(days):
        day = day + 1 if day + 1 < days else 0
        givable = trial.masks[giver, day] & rows.open_masks[taker, day] & ~trial.masks[taker, day]
        if givable:
            break
    if not givable:
        return Swap(day, 0, 0)
    size = wishes.day_starts[day + 1] - wishes.day_starts[day]
    slot, step = below(trial.random, size), 2 * below(trial.random, 2) - 1
    # Arriving from outside, it mostly starts at the end of a block.
    while not givable >> slot & 1:
        slot = slot + step if 0 <= slot + step < size else (size - 1) * (step < 0)
    takable = trial.masks[taker, day] & rows.open_masks[giver, day] & ~trial.masks[giver, day]
    stuck = (trial.masks[giver, day] ^ trial.masks[taker, day]) & ~(givable | takable)
    length = size if surplus else 1 + below(trial.random, _LONGEST_MINUTES // wishes.slot_minutes)
    mask = given = 0
    while length and 0 <= slot < size and not stuck >> slot & 1 and not 0 < surplus == given:
        mask |= (givable | takable) & (1 << slot)
        given += (givable >> slot & 1) - (takable >> slot & 1)
        slot, length = slot + step, length - 1
    return Swap(day, mask, given)


@inlined
def _gain(wishes: Wishes, trial: Trial, one: int, other: int, swap: Swap) -> int:
    gain = 0
    if swap.mask:
        for tutor in (one, other):
            gain += day_points(wishes, tutor, swap.day, trial.masks[tutor, swap.day] ^ swap.mask)
            gain -= trial.points[tutor, swap.day]
    return gain


@inlined
def _entries(wishes: Wishes, rows: Rows, tutor: int, day: int, offset: int) -> range:
    cell = tutor * len(wishes.minutes) + wishes.day_starts[day] + offset
    return range(rows.starts[cell], rows.starts[cell + 1])


@inlined
def _make(wishes: Wishes, rows: Rows, trial: Trial, one: int, other: int, swap: Swap) -> None:
    """Making it again undoes it."""
    for tutor in (one, other):
        trial.masks[tutor, swap.day] ^= swap.mask
        offset = 0
        while swap.mask >> offset:
            if swap.mask >> offset & 1:
                sign = 2 * (trial.masks[tutor, swap.day] >> offset & 1) - 1
                for entry in _entries(wishes, rows, tutor, swap.day, offset):
                    trial.sums[rows.rows[entry]] += sign * rows.weights[entry]
            offset += 1


@inlined
def _keeps(wishes: Wishes, rows: Rows, trial: Trial, one: int, other: int, swap: Swap) -> bool:
    offset = 0
    while swap.mask >> offset:
        if swap.mask >> offset & 1:
            for tutor in (one, other):
                for entry in _entries(wishes, rows, tutor, swap.day, offset):
                    row = rows.rows[entry]
                    if not rows.lower[row] <= trial.sums[row] <= rows.upper[row]:
                        return False
        offset += 1
    return True
