"""The annealer's inner loop."""

import math

from solvers.core.chance import fraction
from solvers.core.compiling import inlined, kernel
from solvers.ward.compiled.changes import (
    NOBODY,
    add_to_totals,
    counter_difference,
    energy,
    keep_if_best,
    row_difference,
    settle_counters,
    touch_row,
    write_row,
)
from solvers.ward.compiled.model import BARRED, Model, State
from solvers.ward.compiled.moves import propose
from solvers.ward.primitives.shapes import PERSONAL_MUST


@inlined
def _ceiling(state: State, person: int) -> int:
    """A row that breaks no Must on cells or successions never starts to, which ends most moves."""
    return BARRED if state.broken[person] else PERSONAL_MUST


@kernel
def anneal(
    model: Model,
    state: State,
    moves: int,
    temperature: float,
    personal_weight: float,
    cover_weight: float,
) -> None:
    for _ in range(moves):
        change = propose(model, state)
        person, partner = change.person, change.partner
        if person == NOBODY:
            continue
        difference = row_difference(model, state, change, 0, person, _ceiling(state, person))
        if difference == BARRED:
            continue
        if partner != NOBODY:
            more = row_difference(model, state, change, 1, partner, _ceiling(state, partner))
            if more == BARRED:
                continue
            difference += more
        touched = touch_row(model, state, 0, change, 0, person)
        if partner != NOBODY:
            touched = touch_row(model, state, touched, change, 1, partner)
        more, touched = counter_difference(model, state, touched)
        difference += more
        rise = energy(difference, personal_weight, cover_weight) / temperature
        accepted = rise <= 0 or (rise < 16 and fraction(state.random) < math.exp(-rise))
        settle_counters(state, touched, accepted)
        if accepted:
            write_row(model, state, change, 0, person)
            if partner != NOBODY:
                write_row(model, state, change, 1, partner)
            add_to_totals(state, difference)
            if difference < 0:
                keep_if_best(state)
