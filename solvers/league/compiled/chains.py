"""Moves that leave every team with at most one game in a slot. Each returns its size."""

from solvers.core.chance import below
from solvers.core.compiling import inlined, kernel
from solvers.core.walking import BARRED, NOBODY
from solvers.league.compiled.records import League, State

# One push in so many takes any slot, which ends a round of games that push each other out.
_ASTRAY = 200


@inlined
def _note(state: State, size: int, game: int, slot: int) -> int:
    state.move[size, 0], state.move[size, 1], state.move[size, 2] = game, slot, state.turned[game]
    return size + 1


@inlined
def _opponent(league: League, game: int, team: int) -> int:
    return int(league.hosts[game, 0] + league.hosts[game, 1] - team)


@inlined
def any_slot(league: League, state: State, game: int) -> int:
    first, stop = league.slot_ranges[game, 0], league.slot_ranges[game, 1]
    return int(first + below(state.random, stop - first))


@inlined
def between_slots(league: League, state: State, game: int, slot: int, longest: int) -> int:
    """A Kempe chain: the game goes to the slot, and as few others as possible make way."""
    own = state.slots[game]
    if slot == own:
        return 0
    size = _note(state, 0, game, slot)
    for end in range(2):
        team, here, there = league.hosts[game, end], slot, own
        while state.playing[team, here] != NOBODY:
            other = state.playing[team, here]
            if other == game:
                return size
            if size == longest:
                return 0
            size = _note(state, size, other, there)
            team, here, there = _opponent(league, other, team), there, here
    return size


@inlined
def _any_meeting(league: League, state: State, team: int, other: int, like: int, host: int) -> int:
    """An unmarked game of two teams in the section of `like`, or NOBODY.

    `host` is 1 if `other` has to host it, 0 if it has to visit, and NOBODY if either will do.
    """
    pair = team * len(state.playing) + other
    first, stop = league.meeting_firsts[pair], league.meeting_firsts[pair + 1]
    row = first + below(state.random, stop - first)
    for _ in range(stop - first):
        game, row = league.meetings[row], row + 1 if row + 1 < stop else first
        slot = state.slots[game]
        if (
            league.slot_ranges[like, 0] <= slot < league.slot_ranges[like, 1]
            and state.marks[slot] != state.marks[-1]
            and host != (league.hosts[game, state.turned[game]] != other)
        ):
            return int(game)
    return NOBODY


@inlined
def venues(league: League, state: State, game: int) -> int:
    """The game changes its ground, or else its slot with the return game."""
    slot, turned = state.slots[game], state.turned[game]
    if league.prices[game, 1 - turned, slot] < BARRED:
        _note(state, 0, game, slot)
        state.move[0, 2] = 1 - turned
        return 1
    state.marks[-1] += 1
    twin = _any_meeting(
        league, state, league.hosts[game, turned], league.hosts[game, 1 - turned], game, 1
    )
    if twin == NOBODY:
        return 0
    return _note(state, _note(state, 0, game, state.slots[twin]), twin, slot)


@inlined
def between_teams(
    league: League, state: State, game: int, team: int, other: int, longest: int
) -> int:
    """Two teams trade opponents in the game's slot, and in as many more as that calls for.

    They trade venues too, where they can, so that the other teams keep their own.
    """
    slot = state.slots[game]
    if other == team or state.playing[other, slot] == game:
        return 0
    state.marks[-1] += 1
    size, last = 0, _opponent(league, game, team)
    while size < longest and state.playing[other, slot] != NOBODY:
        state.marks[slot] = state.marks[-1]
        theirs = state.playing[other, slot]
        wanted = _opponent(league, theirs, other)
        hosts = int(league.hosts[theirs, state.turned[theirs]] == wanted)
        if wanted == last:
            return _note(state, _note(state, size, game, slot), theirs, state.slots[game])
        mine = _any_meeting(league, state, team, wanted, game, hosts)
        if mine == NOBODY:
            mine = _any_meeting(league, state, team, wanted, game, NOBODY)
        if mine == NOBODY:
            return 0
        size = _note(state, _note(state, size, mine, slot), theirs, state.slots[mine])
        slot = state.slots[mine]
    return 0


@inlined
def is_allowed(league: League, state: State, size: int) -> bool:
    for row in range(size):
        if league.prices[state.move[row, 0], state.move[row, 2], state.move[row, 1]] >= BARRED:
            return False
    return True


@inlined
def _seat(league: League, state: State, game: int, holder: int) -> None:
    slot = state.slots[game]
    if slot != NOBODY:
        state.playing[league.hosts[game, 0], slot] = holder
        state.playing[league.hosts[game, 1], slot] = holder


@inlined
def make(league: League, state: State, size: int) -> None:
    for row in range(size):
        _seat(league, state, state.move[row, 0], NOBODY)
    for row in range(size):
        game = state.move[row, 0]
        state.slots[game], state.turned[game] = state.move[row, 1], state.move[row, 2]
        _seat(league, state, game, game)


@inlined
def _free_slot(league: League, state: State, game: int, team: int) -> int:
    """One in which the team has no game, or else any."""
    chosen, seen = any_slot(league, state, game), 0
    for slot in range(league.slot_ranges[game, 0], league.slot_ranges[game, 1]):
        if state.playing[team, slot] == NOBODY:
            seen += 1
            if below(state.random, seen) == 0:
                chosen = slot
    return chosen


@inlined
def _push(league: League, state: State, game: int) -> None:
    """Frees a slot for both teams with a chain, or else pushes out what stands in the way."""
    end = below(state.random, 2)
    team, other = league.hosts[game, end], league.hosts[game, 1 - end]
    slot, spare = _free_slot(league, state, game, team), _free_slot(league, state, game, other)
    if league.prices[game, state.turned[game], slot] >= BARRED or not below(state.random, _ASTRAY):
        slot = any_slot(league, state, game)
    if league.prices[game, state.turned[game], slot] >= BARRED:
        return
    if state.playing[other, slot] != NOBODY:
        size = between_slots(league, state, state.playing[other, slot], spare, len(state.slots))
        last = league.hosts[state.move[max(0, size - 1), 0]]
        if last[0] != team and last[1] != team and is_allowed(league, state, size):
            make(league, state, size)
    size = 0
    for each in (team, other):
        holder = state.playing[each, slot]
        if holder != NOBODY:
            if not league.is_movable[holder]:
                return
            size = _note(state, size, holder, NOBODY)
    make(league, state, _note(state, size, game, slot))


@kernel
def fill(league: League, state: State, pushes: int) -> bool:
    """Pushes in the games that have no slot. Returns whether none is left."""
    while pushes > 0:
        before = pushes
        for game in league.movable:
            if state.slots[game] == NOBODY:
                pushes -= 1
                _push(league, state, game)
        if pushes == before:
            return True
    return False
