"""The best docket for a panel when each case has a price, and all that come close to it."""

import numpy as np

from solvers.cases.compiled.records import BARRED, Court, Room
from solvers.core.arrays import Floats, Integers
from solvers.core.compiling import called, inlined, kernel

# Some tenths of a second, as a kernel cannot be stopped.
_MOST_WORK = 100_000_000


@inlined
def _last_day(court: Court, bench: int, case: int) -> int:
    return int(min(court.days[bench], court.due[case]))


@inlined
def _toll(court: Court, bench: int, prices: Floats, case: int, is_kept: int) -> float:
    return float(prices[case] + court.fees[bench, case] + court.charges[case] * (1 - is_kept))


@inlined
def _span(court: Court, case: int, is_kept: int) -> tuple[int, int]:
    if is_kept:
        return max(1, court.kept[case]), court.kept[case]
    return court.least[case], court.most[case]


@inlined
def _take(court: Court, bench: int, room: Room, row: int, is_kept: int, toll: float) -> None:
    """Raises a row of `ahead` where its case pays. The best end lies in a sliding window."""
    case, later, window = room.candidates[row], room.ahead[row + 1], room.window
    rate, last = court.rates[bench, case], _last_day(court, bench, case)
    least, most = _span(court, case, is_kept)
    head = tail = 0
    for start in range(last - least if least <= most else -1, -1, -1):
        end = start + least
        worth = rate * end + later[end]
        while tail > head and rate * window[tail - 1] + later[window[tail - 1]] <= worth:
            tail -= 1
        window[tail] = end
        tail += 1
        head += window[head] > start + most
        gain = rate * (window[head] - start) - toll + later[window[head]]
        room.ahead[row, start] = max(room.ahead[row, start], gain)


@called
def _look_ahead(court: Court, bench: int, prices: Floats, room: Room, slack: float) -> int:
    """Fills `ahead` for the cases that lose less than `slack` at their best. Returns how many."""
    count = 0
    for case in range(len(prices)):
        rate, days = court.rates[bench, case], min(court.most[case], _last_day(court, bench, case))
        is_able = rate != BARRED and days >= court.least[case]
        if is_able and rate * days - _toll(court, bench, prices, case, 1) > -slack:
            room.candidates[count] = case
            count += 1
    for day in range(court.days[bench] + 1):
        room.ahead[count, day] = 0
    for row in range(count - 1, -1, -1):
        for day in range(court.days[bench] + 1):
            room.ahead[row, day] = room.ahead[row + 1, day]
        for is_kept in range(2):
            toll = _toll(court, bench, prices, room.candidates[row], is_kept)
            _take(court, bench, room, row, is_kept, toll)
    return count


@kernel
def best(court: Court, bench: int, prices: Floats, room: Room) -> tuple[int, int, float]:
    """Leaves it in `picks`. Returns their number, their value, and that less their prices."""
    size = value = day = 0
    for row in range(_look_ahead(court, bench, prices, room, 0.0)):
        if room.ahead[row, day] <= room.ahead[row + 1, day]:
            continue
        case, top, pick, taken = room.candidates[row], -np.inf, 0, 0
        rate = court.rates[bench, case]
        for is_kept in range(2):
            least, most = _span(court, case, is_kept)
            toll = _toll(court, bench, prices, case, is_kept)
            for days in range(least, min(most, _last_day(court, bench, case) - day) + 1):
                gain = rate * days - toll + room.ahead[row + 1, day + days]
                if gain > top:
                    top, pick, taken = gain, 2 * case + is_kept, days
        room.picks[size] = pick
        size, day = size + 1, day + taken
        value += rate * taken - court.fees[bench, case] - court.charges[case] * (1 - pick % 2)
    return size, value, room.ahead[0, 0]


@inlined
def _extend(
    court: Court,
    bench: int,
    room: Room,
    behind: Floats,
    depth: int,
    row: int,
    is_kept: int,
    toll: float,
) -> tuple[float, float]:
    """Adds a case to those so far. Returns their best gain, without and with what lies ahead."""
    case = room.candidates[row]
    least, most = _span(court, case, is_kept)
    rate, before, window = court.rates[bench, case], behind[depth], room.window
    gain, hope, head, tail = -np.inf, -np.inf, 0, 0
    for end in range(court.days[bench] + 1):
        behind[depth + 1, end] = -np.inf
        if least <= min(end, most) and end <= court.due[case]:
            start = end - least
            worth = before[start] - rate * start
            while tail > head and before[window[tail - 1]] - rate * window[tail - 1] <= worth:
                tail -= 1
            window[tail] = start
            tail += 1
            head += window[head] < end - most
            behind[depth + 1, end] = before[window[head]] + rate * (end - window[head]) - toll
            gain = max(gain, behind[depth + 1, end])
            hope = max(hope, behind[depth + 1, end] + room.ahead[row + 1, end])
    return gain, hope


@kernel
def all_above(
    court: Court,
    bench: int,
    prices: Floats,
    room: Room,
    behind: Floats,
    slack: float,
    floor: float,
    picks: Integers,
    ends: Integers,
    gains: Floats,
) -> int:
    """Every set of cases that gains at least `floor`, which is `slack` under the best.

    `behind` has, by depth and days gone, the most that the cases so far gain. Returns how many
    sets there are, or -1 if they do not fit in `picks` and `ends` or take too long to find.
    """
    steps = 2 * _look_ahead(court, bench, prices, room, slack)
    for day in range(court.days[bench] + 1):
        behind[0, day] = -np.inf if day else 0.0
    path, depth, step, found, used = room.picks, 0, 0, 0, 0
    patience = _MOST_WORK // (1 + court.days[bench])
    while depth > 0 or step < steps:
        patience -= 1
        if patience < 0:
            return -1
        if step >= steps:
            depth -= 1
            step = path[depth] + 1
            continue
        row, is_kept = step // 2, step % 2
        case = room.candidates[row]
        gain = hope = -np.inf
        if court.kept[case] or not is_kept:
            toll = _toll(court, bench, prices, case, is_kept)
            gain, hope = _extend(court, bench, room, behind, depth, row, is_kept, toll)
        if hope < floor:
            step += 1
            continue
        path[depth] = step
        depth, step = depth + 1, 2 * row + 2
        if gain >= floor:
            if found == len(ends) or used + depth > len(picks):
                return -1
            for each in path[:depth]:
                picks[used] = 2 * room.candidates[each // 2] + each % 2
                used += 1
            ends[found], gains[found] = used, gain
            found += 1
    return found
