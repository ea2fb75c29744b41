"""Whether what a tutor offers leaves the centre a real choice."""

from math import ceil
from typing import NamedTuple

from solvers.core.wording import counted, number
from solvers.tutoring.parts import Tutor
from solvers.tutoring.problem import Problem
from solvers.tutoring.wishes import fills_a_gap


class Offer(NamedTuple):
    """In hours. Only slots in which someone is needed count."""

    offered: float
    # Without the single hours, unless they fill a gap between classes.
    usable: float
    # Her weekly hours with the margin.
    asked: float
    # Why it falls short, in words for her; empty if it does not.
    warnings: list[str]


def check_offer(problem: Problem, tutor: Tutor, margin_percent: int = 0) -> Offer:
    slots = [when for when in problem.ranks_of[tutor.tutor] if problem.needed[when]]
    usable = sum(
        len(block)
        for block in problem.blocks(slots)
        if len(block) > problem.slots_an_hour or fills_a_gap(problem, tutor, block)
    )
    due, possible = problem.weekly_slots(tutor), sum(map(bool, problem.needed.values()))
    asked = min(ceil(due * (100 + margin_percent) / 100), possible)
    offered = counted(problem.hours(len(slots)), "hour")
    warnings = []
    if len(slots) < due:
        which = "to be worked" if tutor.contract == "exact" else "that may be worked"
        warnings.append(f"{offered} offered, fewer than the {number(tutor.hours)} {which}.")
    elif 0 < due == len(slots) < possible:
        warnings.append(
            f"{offered} offered, exactly as many as are to be worked, which leaves no choice."
        )
    if due <= len(slots) < asked:
        warnings.append(
            f"The centre asks for at least {counted(problem.hours(asked), 'hour')} to choose from."
        )
    if usable < due <= len(slots):
        words = f"Only {number(problem.hours(usable))} of the hours offered are in stretches"
        warnings.append(f"{words} longer than an hour, so single hours cannot be avoided.")
    return Offer(problem.hours(len(slots)), problem.hours(usable), problem.hours(asked), warnings)
