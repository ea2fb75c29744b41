"""The methods of Di Gaspero and Schaerf: runners and kickers, alone or in a token ring.

Each is started again from a random timetable for as long as there is time.
"""

from collections.abc import Callable
from functools import cache, partial

import numpy as np

from solvers.core.search import Search
from solvers.core.walking import BARRED, CLASH
from solvers.curriculum.compiled import neighbourhoods
from solvers.curriculum.compiled.neighbourhoods import COMPOSITION, ROOM, TIME, UNION
from solvers.curriculum.methods.arrays import SMALLEST, Arrays
from solvers.curriculum.methods.walk import Walk
from solvers.curriculum.parts import Timetable
from solvers.curriculum.problem import Problem

# A member of a ring leaves the walk at the timetable that it hands on.
Member = Callable[[Walk, Search[Timetable]], None]

_IDLE_CLIMBS, _CLIMBS_AT_ONCE = 1_000_000, 20_000
_IDLE_TABU_STEPS = 1000
_RANDOM_KICK = 10
_IDLE_ROUNDS = 10


def climb(among: int, walk: Walk, search: Search[Timetable]) -> None:
    idle = 0
    while idle < _IDLE_CLIMBS and not search.over():
        before = walk.cost
        neighbourhoods.climb(walk.faculty, walk.state, among, _CLIMBS_AT_ONCE, False)
        idle = 0 if walk.cost < before else idle + _CLIMBS_AT_ONCE


def tabu(among: int, walk: Walk, search: Search[Timetable]) -> None:
    walk.state.weights[:] = step = gained = 0
    while step - gained < _IDLE_TABU_STEPS and not search.over():
        before, step = walk.best_cost, step + 1
        neighbourhoods.tabu_step(walk.faculty, walk.state, among, step)
        gained = step if walk.best_cost < before else gained
    walk.return_to_best()


def random_kick(walk: Walk, _: Search[Timetable]) -> None:
    neighbourhoods.climb(walk.faculty, walk.state, COMPOSITION, _RANDOM_KICK, True)
    # The next runner is judged from here, not against the best from before the kick.
    walk.take(walk.state.slots.copy(), walk.state.rooms.copy())


def best_kick(walk: Walk, search: Search[Timetable], *, is_strict: bool) -> None:
    kick = np.full((2, 4), BARRED)
    for lecture in walk.faculty.movable.tolist():
        if not search.over():
            neighbourhoods.best_kick(walk.faculty, walk.state, lecture, is_strict, kick)
    if kick[1, 3] < BARRED:
        slots, rooms = walk.state.slots.copy(), walk.state.rooms.copy()
        for lecture, slot, room, _ in kick:
            slots[lecture], rooms[lecture] = slot, room
        walk.take(slots, rooms)


@cache
def _compile() -> None:
    walk = Walk(Arrays(SMALLEST), 0)
    neighbourhoods.climb(walk.faculty, walk.state, TIME, 0, False)
    neighbourhoods.tabu_step(walk.faculty, walk.state, TIME, 0)
    neighbourhoods.best_kick(walk.faculty, walk.state, 0, False, np.full((2, 4), BARRED))


class Ring:
    def __init__(self, *members: Member) -> None:
        self._members = members

    def warm_up(self) -> None:
        _compile()

    def solve(self, problem: Problem, search: Search[Timetable], start: Timetable | None) -> None:
        arrays = Arrays(problem)
        search.prove_bound(0)
        search.offer(Walk(arrays, 0, start).best_solution())
        if len(arrays.faculty.movable):
            threads = range(search.threads)
            search.in_parallel(*(partial(self._trials, arrays, search, start, n) for n in threads))

    def _trials(
        self, arrays: Arrays, search: Search[Timetable], start: Timetable | None, thread: int
    ) -> None:
        random = np.random.default_rng([search.seed, thread])
        while not search.over():
            walk = Walk(arrays, int(random.integers(2**63)), start)
            scatter(walk, random)
            self._trial(walk, search)
            start = None

    def _trial(self, walk: Walk, search: Search[Timetable]) -> None:
        best, idle = BARRED, 0
        while idle < (_IDLE_ROUNDS if len(self._members) > 1 else 1) and not search.over():
            idle += 1
            for member in self._members:
                member(walk, search)
                if walk.cost < best:
                    best, idle = walk.cost, int(len(self._members) == 1)
                    search.offer(_without_clashes(walk))


def scatter(walk: Walk, random: np.random.Generator) -> None:
    """Each lecture that has no place gets any period that is open to it, and any room."""
    faculty, slots, rooms = walk.faculty, walk.state.slots.copy(), walk.state.rooms.copy()
    for lecture in faculty.movable[slots[faculty.movable] == 0]:
        is_open = faculty.slot_prices[lecture, faculty.periods] < CLASH
        slots[lecture] = random.choice(faculty.periods[is_open])
        rooms[lecture] = random.choice(np.flatnonzero(faculty.room_prices[lecture] < CLASH))
    walk.take(slots, rooms)


def _without_clashes(walk: Walk) -> Timetable:
    spare = Walk(walk.arrays, 0)
    spare.follow(walk)
    spare.shed()
    return spare.best_solution()


CLIMB_TIME, CLIMB_ROOM, CLIMB_UNION, CLIMB_COMPOSITION = (
    Ring(partial(climb, among)) for among in (TIME, ROOM, UNION, COMPOSITION)
)
TABU_TIME, TABU_ROOM, TABU_UNION, TABU_COMPOSITION = (
    Ring(partial(tabu, among)) for among in (TIME, ROOM, UNION, COMPOSITION)
)
TOKEN_RING = Ring(partial(climb, TIME), partial(climb, ROOM), partial(tabu, UNION))
RANDOM_KICKS = Ring(partial(climb, UNION), random_kick)
STRICT_KICKS = Ring(partial(climb, UNION), partial(best_kick, is_strict=True))
RELAXED_KICKS = Ring(partial(climb, UNION), partial(best_kick, is_strict=False))
TABU_KICKS = Ring(partial(tabu, UNION), random_kick)
TABU_STRICT_KICKS = Ring(partial(tabu, UNION), partial(best_kick, is_strict=True))
TABU_RELAXED_KICKS = Ring(partial(tabu, UNION), partial(best_kick, is_strict=False))
