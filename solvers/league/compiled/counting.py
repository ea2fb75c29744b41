"""What a move does to travel and to the limits. It is tried on the state, and can be undone."""

from solvers.core.compiling import called, inlined
from solvers.core.walking import NOBODY
from solvers.league.compiled.records import AWAY, BYE, HOME, LOGGED, TOUCHED, League, State


@inlined
def _go(league: League, state: State, team: int, slot: int, ground: int, venue: int) -> int:
    """Logs a team's new place in a slot, and returns the change in its travel."""
    costs, grounds, row = league.journey_costs, state.grounds, state.totals[LOGGED]
    before, old, after = grounds[team, slot], grounds[team, slot + 1], grounds[team, slot + 2]
    state.log[row, 0], state.log[row, 1], state.log[row, 2] = team, slot, old
    state.log[row, 3] = venue
    state.totals[LOGGED] = row + 1
    grounds[team, slot + 1] = ground
    return int(
        costs[before, ground] + costs[ground, after] - costs[before, old] - costs[old, after]
    )


@inlined
def try_prices(league: League, state: State, size: int) -> int:
    """The change in travel and in the games' own prices."""
    change = state.totals[LOGGED] = 0
    for row in range(size):
        game = state.move[row, 0]
        slot = state.slots[game]
        if slot != NOBODY:
            change -= league.prices[game, state.turned[game], slot]
            # Without byes, another game takes its place.
            for end in range(2 * league.has_byes):
                team = league.hosts[game, end]
                change += _go(league, state, team, slot, team, BYE)
    for row in range(size):
        game, slot, turned = state.move[row, 0], state.move[row, 1], state.move[row, 2]
        host, visitor = league.hosts[game, turned], league.hosts[game, 1 - turned]
        change += league.prices[game, turned, slot] + _go(league, state, host, slot, host, HOME)
        change += _go(league, state, visitor, slot, host, AWAY)
    return change


@inlined
def undo_prices(state: State) -> None:
    for row in range(state.totals[LOGGED] - 1, -1, -1):
        state.grounds[state.log[row, 0], state.log[row, 1] + 1] = state.log[row, 2]


@inlined
def change_limit(state: State, limit: int, change: int) -> None:
    state.changes[limit] += change
    # This is written in any case, as a branch here would be hard to predict.
    state.touched[state.totals[TOUCHED]] = limit
    state.totals[TOUCHED] += 1 - state.is_touched[limit]
    state.is_touched[limit] = 1


@inlined
def _count(league: League, state: State, first: int, second: int, slot: int, sign: int) -> None:
    term = (first * len(state.playing) + second) * state.playing.shape[1] + slot
    for row in range(league.term_firsts[term], league.term_firsts[term + 1]):
        change_limit(state, league.term_limits[row, 0], sign * league.term_limits[row, 1])


@inlined
def _count_venue(league: League, state: State, team: int, slot: int, venue: int, sign: int) -> None:
    if venue != BYE:
        first = len(state.playing) + venue - HOME
        _count(league, state, first, team, slot, sign)
        if league.counts_breaks:
            if state.venues[team, slot] == venue:
                _count(league, state, first + 2, team, slot, sign)
            if state.venues[team, slot + 2] == venue:
                _count(league, state, first + 2, team, slot + 1, sign)


@inlined
def try_limits(league: League, state: State, size: int) -> None:
    """After `try_prices`. Leaves what would change in `changes`, and the old venues in the log."""
    for row in range(size):
        game, slot, turned = state.move[row, 0], state.move[row, 1], state.move[row, 2]
        _count(league, state, league.hosts[game, turned], league.hosts[game, 1 - turned], slot, 1)
        slot, turned = state.slots[game], state.turned[game]
        if slot != NOBODY:
            host, visitor = league.hosts[game, turned], league.hosts[game, 1 - turned]
            _count(league, state, host, visitor, slot, -1)
    for row in range(state.totals[LOGGED]):
        team, slot, venue = state.log[row, 0], state.log[row, 1], state.log[row, 3]
        old = state.log[row, 3] = state.venues[team, slot + 1]
        if old != venue:
            _count_venue(league, state, team, slot, old, -1)
            _count_venue(league, state, team, slot, venue, 1)
            state.venues[team, slot + 1] = venue


@called
def try_balances(league: League, state: State) -> None:
    """After `try_limits`. These are no sums, so each is counted afresh."""
    teams, slots = state.playing.shape
    for rule in range(len(league.balances)):
        limit, venue = league.balances[rule, 0], league.balances[rule, 1]
        excess = 0
        for team in range(teams):
            if league.balance_teams[rule, team]:
                played = 0
                for slot in range(slots):
                    played += state.venues[team, slot + 1] == venue
                    state.so_far[team, slot] = played * league.balance_slots[rule, slot]
                for other in range(team):
                    lead = 0
                    for slot in range(slots):
                        lead = max(lead, abs(state.so_far[team, slot] - state.so_far[other, slot]))
                    beyond = max(0, lead - league.balances[rule, 2])
                    excess += beyond * league.balance_teams[rule, other]
        change_limit(state, limit, excess - state.counts[limit])


@inlined
def beyond(league: League, limit: int, count: int) -> int:
    return int(max(0, league.limits[limit, 0] - count, count - league.limits[limit, 1]))


@inlined
def weigh(league: League, state: State) -> tuple[int, int, int]:
    """The change in the cost of wishes, in the Musts broken, and in those by their weights."""
    wishes = musts = strain = 0
    for row in range(state.totals[TOUCHED]):
        limit = state.touched[row]
        count = state.counts[limit]
        worse = beyond(league, limit, count + state.changes[limit]) - beyond(league, limit, count)
        wishes += worse * league.limits[limit, 2]
        musts += worse * league.limits[limit, 3]
        strain += worse * state.weights[limit]
    return wishes, musts, strain


@inlined
def settle_limits(state: State, is_kept: bool) -> None:
    for row in range(state.totals[TOUCHED]):
        limit = state.touched[row]
        state.counts[limit] += state.changes[limit] * is_kept
        state.changes[limit] = state.is_touched[limit] = 0
    state.totals[TOUCHED] = 0
    for row in range(-1 if is_kept else state.totals[LOGGED] - 1, -1, -1):
        state.venues[state.log[row, 0], state.log[row, 1] + 1] = state.log[row, 3]
