"""Random moves. Each rewrites two lines of a plan, though it may leave the second as it is."""

from typing import NamedTuple

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.chance import Generator, below
from solvers.core.compiling import inlined, kernel
from solvers.core.walking import copy
from solvers.shift_design.compiled.state import (
    LENGTH,
    MONDAY,
    START,
    USED,
    Rules,
    State,
    duties_of,
    line_cost,
    replace,
)


class Move(NamedTuple):
    numbers: Integers
    # The two lines as they would be, and as they were.
    new: Integers
    old: Integers


@kernel
def propose(rules: Rules, state: State, move: Move, random: Generator) -> bool:
    """Whether it found a move that keeps the types, the pins and the most shifts."""
    used, choice = state.totals[USED], below(random, 100)
    is_opening = choice >= 92 or used == 0
    move.numbers[0] = state.order[below(random, used)]
    move.numbers[1] = (
        _idle(rules, state, random) if is_opening else state.order[below(random, used)]
    )
    for side in range(2):
        copy(move.old[side], state.plan[move.numbers[side]])
        copy(move.new[side], move.old[side])
    first, second = move.new[0], move.new[1]
    if move.numbers[0] == move.numbers[1]:
        # The second line is written last, so it is the one that counts.
        first = second
    if is_opening:
        _open(rules, first, second, rules.drafted[move.numbers[1]], random)
    elif choice < 25:
        _restaff(second, random)
    elif choice < 65:
        _transfer(first, second, random)
    elif choice < 88:
        _resize(rules, first, second, random)
    else:
        _restore(second, rules.drafted[move.numbers[1]], random)
    return _is_allowed(rules, state, move)


@inlined
def _idle(rules: Rules, state: State, random: Generator) -> int:
    if rules.anchored and below(random, 2):
        return below(random, rules.anchored)
    used = state.totals[USED]
    return int(
        state.order[min(used + below(random, len(state.order) - used), len(state.order) - 1)]
    )


@inlined
def _days(random: Generator) -> tuple[int, int]:
    """The cells of one day, of the weekdays, of the weekend or of the whole week."""
    choice = below(random, 16)
    if choice < 12:
        day = MONDAY + below(random, 7)
        return day, day + 1
    return MONDAY + 5 * (choice == 12), MONDAY + (5 if choice == 13 else 7)


@inlined
def _some(workers: int, random: Generator) -> int:
    """Mostly one of them."""
    return 1 if below(random, 3) else 1 + below(random, workers)


@inlined
def _restaff(line: Integers, random: Generator) -> None:
    first, stop = _days(random)
    more = _some(line[first], random) * (2 * below(random, 2) - 1)
    for cell in range(first, stop):
        line[cell] = max(0, line[cell] + more)


@inlined
def _transfer(giver: Integers, taker: Integers, random: Generator) -> None:
    first, stop = _days(random)
    most = _some(giver[first], random) if below(random, 6) else duties_of(giver)
    for cell in range(first, stop):
        workers = min(most, giver[cell])
        giver[cell] -= workers
        taker[cell] += workers


@inlined
def _nudge(rules: Rules, line: Integers, start: int, end: int) -> None:
    line[START] = (line[START] + start) % rules.day
    line[LENGTH] += end - start


@inlined
def _resize(rules: Rules, other: Integers, line: Integers, random: Generator) -> None:
    """Moves a start, an end or both, or the moment at which one shift relieves another."""
    step = (1 + below(random, 1 + below(random, rules.day // 12))) * (2 * below(random, 2) - 1)
    choice = below(random, 4)
    if (other[START] + other[LENGTH]) % rules.day == line[START] and choice:
        _nudge(rules, other, 0, step)
        _nudge(rules, line, step, 0)
    elif choice:
        _nudge(rules, line, step * (choice & 1), step * (choice >> 1))
    else:
        # The two shifts trade ends.
        apart = (other[START] + other[LENGTH] - line[START] - line[LENGTH]) % rules.day
        apart -= rules.day * (2 * apart > rules.day)
        _nudge(rules, line, 0, apart)
        _nudge(rules, other, 0, -apart)


@inlined
def _restore(line: Integers, drafted: Integers, random: Generator) -> None:
    """Back to the draft's workers, which on a free line is nobody."""
    first, stop = _days(random)
    copy(line[first:stop], drafted[first:stop])


@inlined
def _open(
    rules: Rules, giver: Integers, line: Integers, drafted: Integers, random: Generator
) -> None:
    """With workers from a shift much like it, or with new ones."""
    is_split = duties_of(giver) > 0 and below(random, 3) > 0
    if is_split:
        copy(line, giver[:MONDAY])
        step, choice = below(random, rules.day // 6 + 1) - rules.day // 12, 1 + below(random, 3)
        _nudge(rules, line, step * (choice & 1), step * (choice >> 1))
    else:
        copy(line, rules.spans[below(random, len(rules.spans))])
    if drafted[START] >= 0 and drafted[LENGTH] >= 0 and below(random, 2):
        line[START] = drafted[START]
        line[LENGTH] = (drafted[LENGTH] - drafted[START] - 1) % rules.day + 1
    if is_split:
        _transfer(giver, line, random)
    else:
        _restaff(line, random)


@inlined
def _is_allowed(rules: Rules, state: State, move: Move) -> bool:
    used, differs = state.totals[USED], False
    for side in range(int(move.numbers[0] == move.numbers[1]), 2):
        new, old = move.new[side], move.old[side]
        if not 0 < new[LENGTH] <= rules.day or not rules.allowed[new[START], new[LENGTH]]:
            return False
        if line_cost(rules, move.numbers[side], new) == np.inf:
            return False
        used += int(duties_of(new) > 0) - int(duties_of(old) > 0)
        for cell in range(len(new)):
            differs |= new[cell] != old[cell]
    return differs and used <= rules.most


@kernel
def write(rules: Rules, state: State, numbers: Integers, lines: Integers) -> float:
    """Returns the change in cost."""
    change = 0.0
    for side in range(len(numbers)):
        change += replace(rules, state, numbers[side], lines[side])
    return change
