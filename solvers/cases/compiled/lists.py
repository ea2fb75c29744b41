"""The paper's steps 1 to 5, which turn a list of cases into dockets, and its two searches."""

import math
from typing import NamedTuple

from solvers.cases.compiled.records import BARRED, Court
from solvers.core.arrays import Floats, Integers
from solvers.core.chance import Generator, fraction
from solvers.core.compiling import called, inlined, kernel
from solvers.core.walking import NOBODY, copy


class Desk(NamedTuple):
    # The different days by which cases are due, in order, and by case which is its own.
    deadlines: Integers
    levels: Integers
    # The cases that must be heard or are pinned, in the order in which they are seated.
    required: Integers
    # By panel and deadline: the days that are free before it.
    free: Integers
    order: Integers
    # By case.
    panels: Integers
    days: Integers
    best_panels: Integers
    best_days: Integers
    best_value: Integers
    random: Generator


@inlined
def _room(desk: Desk, panel: int, case: int) -> int:
    room = desk.free[panel, desk.levels[case]]
    for level in range(desk.levels[case] + 1, len(desk.deadlines)):
        room = min(room, desk.free[panel, level])
    return int(room)


@inlined
def _spend(desk: Desk, panel: int, case: int, days: int) -> None:
    desk.panels[case] = panel
    desk.days[case] += days
    for level in range(desk.levels[case], len(desk.deadlines)):
        desk.free[panel, level] -= days


@inlined
def _worth(court: Court, case: int, panel: int, days: int) -> int:
    bench, charge = court.benches[panel], court.charges[case] * (days != court.kept[case])
    return int(court.rates[bench, case] * days - court.fees[bench, case] - charge)


@inlined
def _seat(court: Court, desk: Desk, case: int, most: int) -> None:
    """On the first panel that makes the most of it, with all its days or all that are left."""
    chosen, given, top = NOBODY, 0, -court.penalties[case]
    for panel in range(len(court.benches)):
        days = min(most, _room(desk, panel, case))
        is_able = days >= court.least[case] and court.rates[court.benches[panel], case] != BARRED
        if is_able and _worth(court, case, panel, days) > top:
            chosen, given, top = panel, days, _worth(court, case, panel, days)
    if chosen != NOBODY:
        _spend(desk, chosen, case, given)


@inlined
def _sort(order: Integers, keys: Floats) -> None:
    """Shell's sort, the highest key first. The library's own would allocate."""
    step = len(order)
    while step > 1:
        step = max(1, step * 5 // 11)
        for position in range(step, len(order)):
            case, place = order[position], position
            while place >= step and keys[order[place - step]] < keys[case]:
                order[place] = order[place - step]
                place -= step
            order[place] = case


@called
def _work_through(court: Court, desk: Desk, keys: Floats) -> int:
    for panel in range(len(court.benches)):
        for level in range(len(desk.deadlines)):
            desk.free[panel, level] = min(desk.deadlines[level], court.days[court.benches[panel]])
    for case in range(len(keys)):
        desk.order[case], desk.panels[case], desk.days[case] = case, NOBODY, 0
    _sort(desk.order, keys)
    for case in desk.required:
        _seat(court, desk, case, min(court.least[case], court.most[case]))
    value = 0
    for case in desk.order:
        panel = desk.panels[case]
        if panel == NOBODY:
            _seat(court, desk, case, court.most[case])
        else:
            _spend(
                desk, panel, case, min(court.most[case] - desk.days[case], _room(desk, panel, case))
            )
        panel = desk.panels[case]
        value += (
            -court.penalties[case]
            if panel == NOBODY
            else _worth(court, case, panel, desk.days[case])
        )
    if value > desk.best_value[0]:
        desk.best_value[0] = value
        copy(desk.best_panels, desk.panels)
        copy(desk.best_days, desk.days)
    return value


@kernel
def work_through(court: Court, desk: Desk, keys: Floats) -> int:
    """Takes the cases with the highest keys first. Returns the value, and remembers the best."""
    return _work_through(court, desk, keys)


@kernel
def fly(
    court: Court,
    desk: Desk,
    places: Floats,
    lights: Integers,
    firefly: int,
    absorption: float,
    attraction: float,
    mutation: float,
) -> None:
    """One moves towards each that is brighter. A place is a key from 0 to 1 for each case."""
    own, cases = places[firefly], places.shape[1]
    for other in range(len(lights)):
        # Equals count too, or a swarm that has gathered would stand still.
        if other == firefly or lights[other] < lights[firefly]:
            continue
        squares = 0.0
        for case in range(cases):
            squares += (places[other, case] - own[case]) ** 2
        pull = attraction * math.exp(-absorption * math.sqrt(squares / cases))
        for case in range(cases):
            step = pull * fraction(desk.random) * (places[other, case] - own[case])
            own[case] = min(
                1, max(0, own[case] + step + mutation * (2 * fraction(desk.random) - 1))
            )
        lights[firefly] = _work_through(court, desk, own)


@kernel
def walk(court: Court, desk: Desk, appeals: Floats, keys: Floats) -> int:
    """One ant lists the cases. An appeal is the logarithm of a case's chance to come next."""
    for case in range(len(keys)):
        keys[case] = appeals[case] - math.log(-math.log(fraction(desk.random)))
    return _work_through(court, desk, keys)
