"""Scoring one tutor's day against the paper's constraints 4 to 8."""

from collections.abc import Iterator
from typing import NamedTuple

from solvers.core import Breach
from solvers.core.wording import hours
from solvers.tutoring.parts import BEST_RANK, Tutor, When
from solvers.tutoring.problem import Problem

MOST_BLOCKS = 2


class Wish(NamedTuple):
    rule: str
    # Its field in `Options`, and its column in the paper's Table 4.
    cost: str
    column: str
    # Whether it is counted by the slot. The others cost the same whatever the slots' length.
    by_slot: bool


LONG_DAY = Wish("hours a day", "long_day_cost", "long days", False)
IN_A_ROW = Wish("hours in a row", "in_a_row_cost", "hours too many in a row", True)
BLOCKS = Wish("blocks a day", "blocks_cost", "days in more than two blocks", False)
SINGLE_HOUR = Wish("single hour", "single_hour_cost", "single hours", False)
SPREAD = Wish("spread", "spread_cost", "hours beyond the spread", True)
# In the paper's order of importance.
WISHES = (LONG_DAY, IN_A_ROW, BLOCKS, SINGLE_HOUR, SPREAD)


def price_of(problem: Problem, wish: Wish) -> int:
    """Ranks are counted by the slot, so with half-hour slots every point is a half."""
    cost: int = getattr(problem.options, wish.cost)
    return cost * (1 if wish.by_slot else problem.slots_an_hour)


def broken_wishes(problem: Problem, tutor: Tutor, worked: list[When]) -> Iterator[Breach]:
    """`worked` is all of her slots on one day, in order."""
    limits, blocks = problem.limits_of(tutor, worked[0].day), list(problem.blocks(worked))
    day = worked[0].weekday

    def length(slots: int) -> str:
        return hours(slots * problem.slot_minutes)

    def breach(wish: Wish, slots: list[When], words: str) -> Breach:
        amount = len(slots) if wish.by_slot else 1
        cells = tuple((tutor.tutor, problem.positions[when]) for when in slots)
        cost, sentence = amount * price_of(problem, wish), f"{tutor.tutor} {words}."
        return Breach(wish.rule, tutor.tutor, cells, amount, cost, False, sentence)

    if len(worked) > limits.day:
        words = f"has {length(len(worked))} on {day}; the wish is at most {length(limits.day)}"
        yield breach(LONG_DAY, worked, words)
    for block in blocks:
        if len(block) > limits.in_a_row:
            words = f"has {length(len(block))} in a row, {problem.times(block)}"
            wish = f"the wish is at most {length(limits.in_a_row)}"
            yield breach(IN_A_ROW, block[limits.in_a_row :], f"{words}; {wish}")
        if len(block) <= problem.slots_an_hour and not fills_a_gap(problem, tutor, block):
            yield breach(SINGLE_HOUR, block, f"comes in for only {problem.times(block)}")
    if len(blocks) > MOST_BLOCKS:
        yield breach(BLOCKS, worked, f"comes in {len(blocks)} times on {day}")
    spread = limits.spread * problem.slot_minutes
    if early := [when for when in worked if worked[-1].minute - when.minute >= spread]:
        whole = hours(worked[-1].minute - worked[0].minute + problem.slot_minutes)
        words = f"has {day}'s hours spread over {whole}; the wish is at most {hours(spread)}"
        yield breach(SPREAD, early, words)


def fills_a_gap(problem: Problem, tutor: Tutor, block: list[When]) -> bool:
    """Loved, and with no slot that she could work on either side: a gap between classes."""
    ranks, first = problem.ranks_of[tutor.tutor], problem.positions[block[0]]
    nearby = problem.week[max(0, first - 1) : first + len(block) + 1]
    offered = problem.blocks(when for when in nearby if when in ranks)
    return block in offered and all(ranks[when] == BEST_RANK for when in block)
