"""The annealer's moves. Each writes its cells to `State.trial` and says where they go."""

from solvers.core.compiling import inlined
from solvers.ward.compiled.chance import below
from solvers.ward.compiled.changes import NOBODY, Change, transition
from solvers.ward.compiled.model import Model, State
from solvers.ward.primitives.shapes import PERSONAL_MUST, Integers

LONGEST_BLOCK = 9
# How far apart a move's two blocks may lie.
REACH = 42


@inlined
def _block(state: State, longest: int) -> tuple[int, int]:
    """Blocks may overhang the period, or its first and last days would seldom be moved."""
    days, length = state.cells.shape[1], 1 + below(state, longest)
    first = below(state, days + length - 1) - length + 1
    return max(first, 0), min(first + length, days)


@inlined
def _two_blocks(state: State, length: int, later_length: int) -> tuple[int, int]:
    """Where two blocks begin, the second after the first. Both are 0 if they do not fit."""
    room = state.cells.shape[1] - length - later_length + 1
    if room < 1:
        return 0, 0
    first = below(state, room)
    lowest = max(0, first - REACH)
    other = lowest + below(state, min(room, first + REACH) - lowest)
    return min(first, other), max(first, other) + length


@inlined
def _partner(state: State, person: int) -> int:
    partner = below(state, state.cells.shape[0] - 1)
    return partner + (partner >= person)


@inlined
def _any_shift(model: Model, state: State, person: int) -> int:
    return model.shifts[person, below(state, model.shift_counts[person])]  # type: ignore[no-any-return]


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
def _nothing() -> Change:
    return Change(NOBODY, NOBODY, 0, 0, 0, 0)


@inlined
def swap_block(model: Model, state: State, person: int, longest: int) -> Change:
    partner = _partner(state, person)
    first, stop = _block(state, longest)
    if not _swap(model, state, person, partner, first, stop):
        return _nothing()
    return Change(person, partner, first, stop, stop, stop)


@inlined
def swap_two_blocks(model: Model, state: State, person: int) -> Change:
    """The second block can give back the hours that the first one took."""
    partner = _partner(state, person)
    length, later_length = 1 + below(state, 5), 1 + below(state, 5)
    first, later = _two_blocks(state, length, later_length)
    if not (
        later
        and _swap(model, state, person, partner, first, first + length)
        and _swap(model, state, person, partner, later, later + later_length)
    ):
        return _nothing()
    return Change(person, partner, first, first + length, later, later + later_length)


@inlined
def overwrite_block(model: Model, state: State, person: int) -> Change:
    first, stop = _block(state, 4)
    choice = _any_shift(model, state, person) if below(state, 4) else 0
    differs = False
    for day in range(first, stop):
        state.trial[0, day] = choice
        differs |= state.cells[person, day] != choice
    return Change(person, NOBODY, first, stop, stop, stop) if differs else _nothing()


@inlined
def exchange_blocks(model: Model, state: State, person: int) -> Change:
    """Two blocks of one row change places, and the earlier or later may change its shift."""
    length = 1 + below(state, 3)
    first, later = _two_blocks(state, length, length)
    if not later:
        return _nothing()
    shift = _any_shift(model, state, person) if below(state, 2) else 0
    differs = False
    for offset in range(length):
        early, late = state.cells[person, first + offset], state.cells[person, later + offset]
        state.trial[0, first + offset] = shift if shift and late and not early else late
        state.trial[0, later + offset] = shift if shift and early and not late else early
        differs |= early != late
    if not differs:
        return _nothing()
    return Change(person, NOBODY, first, first + length, later, later + length)


@inlined
def rotate_block(state: State, person: int) -> Change:
    """Slides a stretch of one row by a day or two; what falls off one end enters at the other."""
    first, stop = _block(state, 14)
    length = stop - first
    if length < 3:
        return _nothing()
    slide = 1 + below(state, 2)
    source = first + (slide if below(state, 2) else length - slide)
    for day in range(first, stop):
        state.trial[0, day] = state.cells[person, source]
        source = first if source + 1 == stop else source + 1
    return Change(person, NOBODY, first, stop, stop, stop)


@inlined
def _is_open(model: Model, state: State, person: int, day: int, choice: int) -> bool:
    _, cost = transition(
        model, person, day, state.nodes[person, day], model.stand_ins[person, choice]
    )
    return cost < PERSONAL_MUST


@inlined
def _next_seam(model: Model, state: State, person: int, partner: int, day: int) -> int:
    """The first day from `day` on which each of two rows could go on as the other does."""
    cells = state.cells
    while day < cells.shape[1] and not (
        _is_open(model, state, person, day, cells[partner, day])
        and _is_open(model, state, partner, day, cells[person, day])
    ):
        day += 1
    return day


@inlined
def swap_between_seams(model: Model, state: State, person: int, twice: bool) -> Change:
    partner, days = _partner(state, person), state.cells.shape[1]
    first = _next_seam(model, state, person, partner, max(0, below(state, days + 1) - 1))
    if first == days:
        return _nothing()
    stop = _next_seam(model, state, person, partner, min(days, first + 1 + below(state, 7)))
    if not _swap(model, state, person, partner, first, stop):
        return _nothing()
    if not twice or stop == days:
        return Change(person, partner, first, stop, stop, stop)
    later = _next_seam(
        model, state, person, partner, stop + 1 + below(state, min(days - stop, REACH))
    )
    if later >= days:
        return Change(person, partner, first, stop, stop, stop)
    later_stop = _next_seam(model, state, person, partner, min(days, later + 1 + below(state, 7)))
    _swap(model, state, person, partner, later, later_stop)
    return Change(person, partner, first, stop, later, later_stop)


@inlined
def change_shift(model: Model, state: State, person: int) -> Change:
    """Some working days in a row all take one shift."""
    cells = state.cells
    first = below(state, cells.shape[1])
    shift = _any_shift(model, state, person)
    if cells[person, first] == 0 or cells[person, first] == shift:
        return _nothing()
    stop = first + 1
    way = below(state, 3)
    while way == 1 and first > 0 and cells[person, first - 1]:
        first -= 1
    while way == 2 and stop < cells.shape[1] and cells[person, stop]:
        stop += 1
    for day in range(first, stop):
        state.trial[0, day] = shift
    return Change(person, NOBODY, first, stop, stop, stop)


@inlined
def _edge(state: State, person: int, day: int, working: bool) -> tuple[int, int]:
    """The next day from `day`, working or not as asked, beside one that is not; and that one."""
    cells, days = state.cells, state.cells.shape[1]
    step = 1 if below(state, 2) else -1
    while 0 <= day + step < days:
        if (cells[person, day] != 0) == working and (cells[person, day + step] != 0) != working:
            return day, day + step
        day += step
    return day, day


@inlined
def move_day(model: Model, state: State, person: int, alone: bool) -> Change:
    """One run of work loses a day at an end, and another gains one."""
    days = state.cells.shape[1]
    around = below(state, days)
    lost, _ = _edge(state, person, around, True)
    lowest = max(0, around - REACH)
    gained, beside = _edge(
        state, person, lowest + below(state, min(days, around + REACH) - lowest), False
    )
    if lost == gained:
        return _nothing()
    shift = state.cells[person, beside] if below(state, 2) else _any_shift(model, state, person)
    state.trial[0, lost], state.trial[0, gained] = 0, shift
    first, later = min(lost, gained), max(lost, gained)
    if alone:
        return Change(person, NOBODY, first, first + 1, later, later + 1)
    partner = _partner(state, person)
    if state.cells[partner, lost] != 0 or state.cells[partner, gained] == 0:
        return Change(person, NOBODY, first, first + 1, later, later + 1)
    _swap(model, state, person, partner, first, first + 1)
    _swap(model, state, person, partner, later, later + 1)
    return Change(person, partner, first, first + 1, later, later + 1)


@inlined
def propose(model: Model, state: State, mix: Integers) -> tuple[Change, int]:
    people = state.cells.shape[0]
    person, kind = below(state, people), mix[below(state, len(mix))]
    if kind == 0 and people > 1:
        return swap_block(model, state, person, LONGEST_BLOCK), kind
    if kind == 1 and people > 1:
        return swap_two_blocks(model, state, person), kind
    if kind == 2:
        return exchange_blocks(model, state, person), kind
    if kind == 3:
        return rotate_block(state, person), kind
    if kind == 6 or kind == 7:
        return swap_between_seams(model, state, person, kind == 7), kind
    if kind == 8:
        return change_shift(model, state, person), kind
    if kind == 9 or kind == 10:
        return move_day(model, state, person, kind == 9), kind
    if kind == 5 and people > 1:
        return swap_block(model, state, person, 28), kind
    return overwrite_block(model, state, person), kind
