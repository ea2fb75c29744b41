"""The annealer's moves. Each writes its cells to `State.trial` and says where they go."""

from solvers.core.chance import below
from solvers.core.compiling import inlined
from solvers.ward.compiled.changes import NOBODY, Change, transition
from solvers.ward.compiled.model import Model, State
from solvers.ward.primitives.shapes import PERSONAL_MUST

LONGEST_SWAP = 7
# How far apart a move's two blocks may lie.
REACH = 42


@inlined
def propose(model: Model, state: State) -> Change:
    """Swaps are the most frequent, as they alone leave the cover as it is."""
    person, draw = below(state.random, state.cells.shape[0]), below(state.random, 16)
    if draw < 9 and state.cells.shape[0] > 1:
        return _swap_blocks(model, state, person, draw >= 5)
    if draw < 11:
        return _move_day(model, state, person)
    if draw < 12:
        return _change_shift(model, state, person)
    if draw < 13:
        return _exchange_blocks(model, state, person)
    if draw < 14:
        return _rotate_block(state, person)
    return _overwrite_block(model, state, person)


@inlined
def _swap_blocks(model: Model, state: State, person: int, twice: bool) -> Change:
    """Two people swap a block of days. A second block can give back the hours that it took."""
    people, days = state.cells.shape
    partner = below(state.random, people - 1)
    partner += partner >= person
    first, stop = _between_seams(
        model, state, person, partner, max(0, below(state.random, days + 1) - 1)
    )
    if not _swap(model, state, person, partner, first, stop):
        return _nothing()
    if twice and stop < days:
        onwards = stop + 1 + below(state.random, min(days - stop, REACH))
        later, later_stop = _between_seams(model, state, person, partner, onwards)
        if _swap(model, state, person, partner, later, later_stop):
            return Change(person, partner, first, stop, later, later_stop)
    return Change(person, partner, first, stop, stop, stop)


@inlined
def _move_day(model: Model, state: State, person: int) -> Change:
    """One run of work loses a day at an end, and another gains one."""
    around = below(state.random, state.cells.shape[1])
    lost, _ = _edge(state, person, around, True)
    gained, beside = _edge(state, person, _near(state, around, state.cells.shape[1]), False)
    if lost == gained:
        return _nothing()
    shift = (
        state.cells[person, beside] if below(state.random, 2) else _any_shift(model, state, person)
    )
    state.trial[0, lost], state.trial[0, gained] = 0, shift
    first, later = min(lost, gained), max(lost, gained)
    return Change(person, NOBODY, first, first + 1, later, later + 1)


@inlined
def _change_shift(model: Model, state: State, person: int) -> Change:
    """A working day takes another shift, alone or with the rest of its run on one side."""
    cells = state.cells
    first, shift = below(state.random, cells.shape[1]), _any_shift(model, state, person)
    if cells[person, first] == 0 or cells[person, first] == shift:
        return _nothing()
    stop, side = first + 1, below(state.random, 3)
    while side == 1 and first > 0 and cells[person, first - 1]:
        first -= 1
    while side == 2 and stop < cells.shape[1] and cells[person, stop]:
        stop += 1
    return _fill(state, person, first, stop, shift)


@inlined
def _exchange_blocks(model: Model, state: State, person: int) -> Change:
    """Two blocks of one row change places. Work that moves to a day off may change its shift."""
    length = 1 + below(state.random, 3)
    room = state.cells.shape[1] - 2 * length + 1
    if room < 1:
        return _nothing()
    one = below(state.random, room)
    other = _near(state, one, room)
    first, later = min(one, other), max(one, other) + length
    shift = _any_shift(model, state, person) if below(state.random, 2) else 0
    differs = False
    for offset in range(length):
        early, late = state.cells[person, first + offset], state.cells[person, later + offset]
        state.trial[0, first + offset] = shift if shift and late and not early else late
        state.trial[0, later + offset] = shift if shift and early and not late else early
        differs |= early != late
    change = Change(person, NOBODY, first, first + length, later, later + length)
    return change if differs else _nothing()


@inlined
def _rotate_block(state: State, person: int) -> Change:
    """Slides a stretch of one row by a day or two; what falls off one end enters at the other."""
    first, stop = _block(state, 14)
    if stop - first < 3:
        return _nothing()
    slide, differs = 1 + below(state.random, 2), False
    source = first + slide if below(state.random, 2) else stop - slide
    for day in range(first, stop):
        state.trial[0, day] = state.cells[person, source]
        differs |= state.cells[person, source] != state.cells[person, day]
        source = first if source + 1 == stop else source + 1
    return Change(person, NOBODY, first, stop, stop, stop) if differs else _nothing()


@inlined
def _overwrite_block(model: Model, state: State, person: int) -> Change:
    first, stop = _block(state, 4)
    choice = _any_shift(model, state, person) if below(state.random, 4) else 0
    return _fill(state, person, first, stop, choice)


@inlined
def _nothing() -> Change:
    return Change(NOBODY, NOBODY, 0, 0, 0, 0)


@inlined
def _any_shift(model: Model, state: State, person: int) -> int:
    return int(model.shifts[person, below(state.random, model.shift_counts[person])])


@inlined
def _block(state: State, longest: int) -> tuple[int, int]:
    """Blocks may overhang the period, or its first and last days would seldom be moved."""
    days, length = state.cells.shape[1], 1 + below(state.random, longest)
    first = below(state.random, days + length - 1) - length + 1
    return max(first, 0), min(first + length, days)


@inlined
def _near(state: State, day: int, stop: int) -> int:
    lowest = max(0, day - REACH)
    return lowest + below(state.random, min(stop, day + REACH) - lowest)


@inlined
def _edge(state: State, person: int, day: int, working: bool) -> tuple[int, int]:
    """The end of a run of work, or of days off, to one side of `day`; and the day beyond it."""
    cells, step = state.cells, 1 if below(state.random, 2) else -1
    while 0 <= day + step < cells.shape[1]:
        if (cells[person, day] != 0) == working and (cells[person, day + step] != 0) != working:
            return day, day + step
        day += step
    return day, day


@inlined
def _between_seams(
    model: Model, state: State, person: int, partner: int, day: int
) -> tuple[int, int]:
    days = state.cells.shape[1]
    first = _next_seam(model, state, person, partner, day)
    shortest_stop = min(days, first + 1 + below(state.random, LONGEST_SWAP))
    return first, _next_seam(model, state, person, partner, shortest_stop)


@inlined
def _next_seam(model: Model, state: State, person: int, partner: int, day: int) -> int:
    """The first day from `day` on which each of two rows could go on as the other does."""
    cells = state.cells
    while day < cells.shape[1] and not (
        _may_follow(model, state, person, day, cells[partner, day])
        and _may_follow(model, state, partner, day, cells[person, day])
    ):
        day += 1
    return day


@inlined
def _may_follow(model: Model, state: State, person: int, day: int, choice: int) -> bool:
    own = model.stand_ins[person, choice]
    return transition(model, person, day, state.nodes[person, day], own)[1] < PERSONAL_MUST


@inlined
def _swap(model: Model, state: State, person: int, partner: int, first: int, stop: int) -> bool:
    """Gives whether anything differs."""
    differs = False
    for day in range(first, stop):
        own, other = state.cells[person, day], state.cells[partner, day]
        state.trial[0, day] = model.stand_ins[person, other]
        state.trial[1, day] = model.stand_ins[partner, own]
        differs |= own != other
    return differs


@inlined
def _fill(state: State, person: int, first: int, stop: int, choice: int) -> Change:
    differs = False
    for day in range(first, stop):
        state.trial[0, day] = choice
        differs |= state.cells[person, day] != choice
    return Change(person, NOBODY, first, stop, stop, stop) if differs else _nothing()
