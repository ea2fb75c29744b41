"""Annealing that may break Musts on its way, at a price that follows how often it does."""

from solvers.core.chance import below
from solvers.core.compiling import inlined, kernel
from solvers.core.walking import BEST, COST, NOBODY, copy, tolerance
from solvers.league.compiled import chains, counting
from solvers.league.compiled.records import (
    MUST,
    MUSTS,
    PRICES,
    STRAIN,
    STUCK,
    WISHES,
    League,
    State,
)

# The places in `scales`.
PRESSURE, COST_SCALE = 0, 1
# What each Must weighs at least.
LIGHTEST = 8

# Long chains are slow and hardly ever kept, yet small leagues need them.
_USUAL_LONGEST, _ONE_LONG_IN = 12, 24
# For each game, the moves between two looks at the Musts. Weights that move faster unsettle it.
_MOVES_A_LOOK = 25
_LOOKS_TO_FORGET = 8
# The longer Musts stay broken, the more steps the pressure rises at a look.
_STEP, _MOST_STUCK = 1.01, 24
# What the lightest Must may cost, in temperatures.
_LEAST_PRESSURE, _MOST_PRESSURE = 0.5, 40
_LEAST_COST_SCALE = 0.05


@inlined
def _propose(league: League, state: State) -> int:
    game, draw = league.movable[below(state.random, len(league.movable))], below(state.random, 100)
    if state.slots[game] == NOBODY:
        return 0
    longest = _USUAL_LONGEST if below(state.random, _ONE_LONG_IN) else len(state.slots)
    if draw < 12:
        return chains.venues(league, state, game)
    if draw < 45:
        slot = chains.any_slot(league, state, game)
        return chains.between_slots(league, state, game, slot, longest)
    # Near neighbours gain most from trading opponents.
    team, others = league.hosts[game, below(state.random, 2)], len(state.playing) - 1
    other = league.neighbours[team, below(state.random, 1 + below(state.random, others))]
    return chains.between_teams(league, state, game, team, other, longest)


@inlined
def _attempt(league: League, state: State, size: int, allowed: float) -> None:
    """Makes the move unless it costs more than is allowed. The dearer checks come later."""
    totals, pressure, scale = state.totals, state.scales[PRESSURE], state.scales[COST_SCALE]
    prices = counting.try_prices(league, state, size)
    allowed -= scale * prices
    if allowed + scale * totals[WISHES] + pressure * totals[STRAIN] < 0:
        counting.undo_prices(state)
        return
    counting.try_limits(league, state, size)
    wishes, musts, strain = counting.weigh(league, state)
    hope = 0.0
    for limit in league.balances[:, 0]:
        hope += state.counts[limit] * (
            scale * league.limits[limit, 2] + pressure * state.weights[limit]
        )
    if len(league.balances) and scale * wishes + pressure * strain - hope <= allowed:
        counting.try_balances(league, state)
        wishes, musts, strain = counting.weigh(league, state)
    is_kept = scale * wishes + pressure * strain <= allowed
    counting.settle_limits(state, is_kept)
    if not is_kept:
        counting.undo_prices(state)
        return
    chains.make(league, state, size)
    totals[PRICES] += prices
    totals[WISHES] += wishes
    totals[MUSTS] += musts
    totals[STRAIN] += strain
    totals[COST] = totals[MUSTS] * MUST + totals[PRICES] + totals[WISHES]


@inlined
def _reweigh(league: League, state: State) -> None:
    """Musts that are broken now gain weight, and the others lose it by degrees."""
    state.totals[STRAIN] = 0
    forgets = below(state.random, _LOOKS_TO_FORGET) == 0
    for limit in range(len(state.counts)):
        if league.limits[limit, 3]:
            broken = counting.beyond(league, limit, state.counts[limit])
            if broken:
                state.weights[limit] += 1
            elif forgets:
                state.weights[limit] = max(LIGHTEST, state.weights[limit] * 15 // 16)
            state.totals[STRAIN] += broken * state.weights[limit]


@inlined
def _adjust(state: State, temperature: float) -> None:
    """Aims to keep the Musts half of the time. Where pressure is not enough, the cost gives way."""
    scales, totals, unit = state.scales, state.totals, temperature / LIGHTEST
    totals[STUCK] = min(totals[STUCK] + 1, _MOST_STUCK) if totals[MUSTS] else 0
    step = _STEP ** (1 + totals[STUCK] // 4) if totals[MUSTS] else 1 / _STEP
    pressure = scales[PRESSURE] * step
    scales[PRESSURE] = min(max(pressure, _LEAST_PRESSURE * unit), _MOST_PRESSURE * unit)
    if scales[COST_SCALE] and pressure > scales[PRESSURE]:
        scales[COST_SCALE] = max(scales[COST_SCALE] / step, _LEAST_COST_SCALE)
    elif not totals[MUSTS]:
        scales[COST_SCALE] = min(1, scales[COST_SCALE] * _STEP**10)


@kernel
def anneal(league: League, state: State, moves: int, temperature: float) -> None:
    for _ in range(moves if len(league.movable) else 0):
        if below(state.random, _MOVES_A_LOOK * len(state.slots)) == 0:
            _reweigh(league, state)
            _adjust(state, temperature)
        size = _propose(league, state)
        if size and chains.is_allowed(league, state, size):
            _attempt(league, state, size, tolerance(state.random, temperature))
            if state.totals[COST] < state.totals[BEST]:
                state.totals[BEST] = state.totals[COST]
                copy(state.best_slots, state.slots)
                copy(state.best_turned, state.turned)


@kernel
def enter(league: League, state: State, size: int) -> None:
    """Counts the games in `move` into a state that has none."""
    _attempt(league, state, size, float(1 << 62))
