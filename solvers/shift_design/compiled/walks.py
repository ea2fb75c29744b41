"""Annealing and tabu search over the same moves."""

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.chance import Generator, below
from solvers.core.compiling import inlined, kernel
from solvers.core.walking import copy, tolerance
from solvers.shift_design.compiled.moves import Move, propose, write
from solvers.shift_design.compiled.state import (
    CELLS,
    LENGTH,
    MONDAY,
    START,
    Rules,
    State,
)

_NEIGHBOURS = 400
_TENURE = 10


@kernel
def anneal(
    rules: Rules, state: State, move: Move, random: Generator, steps: int, hot: float, cold: float
) -> None:
    for step in range(steps):
        if propose(rules, state, move, random):
            change = write(rules, state, move.numbers, move.new)
            heat = hot + (cold - hot) * step / steps
            if change > 0 and change > tolerance(random, heat):
                write(rules, state, move.numbers, move.old)


@kernel
def tabu_step(
    rules: Rules,
    state: State,
    move: Move,
    chosen: Move,
    random: Generator,
    tabu_until: Integers,
    turn: int,
    aspiration: float,
) -> float:
    """Makes the best of a sample of moves, and returns the change in cost.

    A move may not touch a shift's day that was changed lately, unless it beats `aspiration`.
    """
    least = np.inf
    for _ in range(_NEIGHBOURS):
        if propose(rules, state, move, random):
            change = write(rules, state, move.numbers, move.new)
            write(rules, state, move.numbers, move.old)
            if change < least and (change < aspiration or _touch(move, tabu_until, 0) <= turn):
                least = change
                copy(chosen.numbers, move.numbers)
                for side in range(2):
                    copy(chosen.new[side], move.new[side])
                    copy(chosen.old[side], move.old[side])
    if least == np.inf:
        return 0.0
    _touch(chosen, tabu_until, turn + 1 + _TENURE // 2 + below(random, _TENURE))
    return write(rules, state, chosen.numbers, chosen.new)


@inlined
def _touch(move: Move, tabu_until: Integers, until: int) -> int:
    """Forbids the days that the move changes until at least then. Returns the last of the bans."""
    latest = 0
    for side in range(2):
        new, old = move.new[side], move.old[side]
        has_moved = new[START] != old[START] or new[LENGTH] != old[LENGTH]
        for cell in range(MONDAY, CELLS):
            if has_moved or new[cell] != old[cell]:
                for line in (new, old):
                    bans = tabu_until[line[START], line[LENGTH]]
                    bans[cell - MONDAY] = max(bans[cell - MONDAY], until)
                    latest = max(latest, bans[cell - MONDAY])
    return latest
