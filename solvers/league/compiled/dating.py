"""Annealing for the days of each series, once the slots are settled."""

from typing import NamedTuple

from solvers.core.arrays import Integers
from solvers.core.chance import Generator, below
from solvers.core.compiling import called, kernel
from solvers.core.walking import BARRED, NOBODY, tolerance

_TEMPERATURE = 0.22
# To mend a day takes a game from two teams, so it has to outweigh that.
_DAY = 3


class Calendar(NamedTuple):
    # By team and slot: the series.
    playing: Integers
    # By series: its host, its visitor and its slot.
    series: Integers
    # By slot and pattern: the first day and the number of games.
    patterns: Integers
    # By series and pattern.
    prices: Integers
    # The games at home and away, or zero for any number.
    half: int
    longest_run: int


@called
def _faults(calendar: Calendar, chosen: Integers, team: int) -> int:
    faults = at_home = away = run = 0
    due = NOBODY
    for slot in range(calendar.playing.shape[1]):
        series = calendar.playing[team, slot]
        if series == NOBODY:
            due = NOBODY
            continue
        first = calendar.patterns[slot, chosen[series], 0]
        games = calendar.patterns[slot, chosen[series], 1]
        faults += due != NOBODY and not due <= first <= due + 1
        run = games + run * (first == due)
        faults += min(games, max(0, run - calendar.longest_run))
        due = first + games
        at_home += games * (calendar.series[series, 0] == team)
        away += games * (calendar.series[series, 1] == team)
    return _DAY * faults + (abs(at_home - calendar.half) + abs(away - calendar.half)) * (
        calendar.half > 0
    )


@kernel
def choose(
    calendar: Calendar, chosen: Integers, faults: Integers, random: Generator, moves: int
) -> int:
    """Changes `chosen` until no team has a fault, or the moves run out. Returns the faults left."""
    for team in range(len(faults)):
        faults[team] = _faults(calendar, chosen, team)
    total = faults.sum()
    for _ in range(moves):
        if total == 0:
            break
        series, pattern = below(random, len(chosen)), below(random, calendar.prices.shape[1])
        old, host, visitor = chosen[series], calendar.series[series, 0], calendar.series[series, 1]
        if pattern == old or calendar.prices[series, pattern] >= BARRED:
            continue
        chosen[series] = pattern
        after = _faults(calendar, chosen, host), _faults(calendar, chosen, visitor)
        worse = after[0] + after[1] - faults[host] - faults[visitor]
        # In a repair, a series leaves its days only for a gain, and readily goes back.
        dearer = calendar.prices[series, pattern] - calendar.prices[series, old]
        lean = 0.5 * ((dearer > 0) - (dearer < 0))
        if worse + lean <= tolerance(random, _TEMPERATURE):
            faults[host], faults[visitor] = after
            total += worse
        else:
            chosen[series] = old
    return int(total)
