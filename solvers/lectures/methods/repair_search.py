"""The method of Rudová and Murray: times, then rooms, then rounds that repair what is left out.

Students are sectioned once, in the lexicographic order of their courses.
"""

from functools import cache, partial

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.ragged import zeros
from solvers.core.search import Search
from solvers.core.walking import GAP
from solvers.lectures.compiled.propagation import BANS, COSTS, give_room, give_time
from solvers.lectures.compiled.records import DAYS, NOWHERE, PRICE, VALUE
from solvers.lectures.methods.capacity import Capacity
from solvers.lectures.methods.classes import ClassArrays
from solvers.lectures.methods.labelling import Labelling, Labels
from solvers.lectures.methods.requests import RequestArrays
from solvers.lectures.methods.trading import Trading
from solvers.lectures.methods.walk import SMALLEST, Walk
from solvers.lectures.parts import Timetable
from solvers.lectures.problem import Problem
from solvers.lectures.score import score

# It ends after so many rounds in a row that place no more.
_IDLE_ROUNDS = 8
_MOST_ROUNDS = 40


@cache
def warm_up() -> None:
    walk = Walk(ClassArrays(SMALLEST), RequestArrays(SMALLEST), 0)
    walk.begin(None)
    for give in (give_time, give_room):
        give(walk.term, walk.state, zeros(len(walk.term.time_options), 2), 0, 0, 1)


def solve(problem: Problem, search: Search[Timetable], start: Timetable | None) -> None:
    """The times of a start are tried first, as those of an earlier round are."""
    walk = Walk(ClassArrays(problem), RequestArrays(problem), search.seed)
    walk.begin(start)
    search.prove_bound(0)
    search.offer(walk.best_solution())
    rounds, fewest, idle = _Rounds(walk, search, start), len(problem.classes) + 1, 0
    measures = search.account["rounds"] = []
    while fewest and idle < _IDLE_ROUNDS and len(measures) < _MOST_ROUNDS and not search.over():
        unassigned = rounds.run()
        search.offer(timetable := walk.best_solution())
        details = score(problem, timetable).details
        measures.append({d.label: d.figure for d in details if not d.label.startswith("cost")})
        fewest, idle = (unassigned, 0) if unassigned < fewest else (fewest, idle + 1)


class _Rounds:
    def __init__(self, walk: Walk, search: Search[Timetable], start: Timetable | None) -> None:
        self._walk, self._term, self._search = walk, walk.term, search
        self._capacity, term = Capacity(walk.term), walk.term
        self._owners = np.repeat(range(len(term.out_prices)), np.diff(term.first_times))
        # By option: below zero it is tried first, and the higher above zero the later.
        self._standing = zeros(len(term.time_options))
        self._urgency = zeros(len(term.out_prices))
        if start:
            times, _ = walk.classes.places(start.meetings)
            self._standing[times[times != NOWHERE]] = -1
            self._urgency[times == NOWHERE] = 1
        # Among classes with as many options, those in most soft constraints come first.
        chance = np.random.default_rng(search.seed).permutation(len(self._urgency))
        self._ties = chance - len(chance) * walk.state.mates[:, -1].astype(np.int64)

    def run(self) -> int:
        """One round. Returns how many of the movable classes it leaves out."""
        walk, state, movable = self._walk, self._walk.state, self._term.movable
        placed = state.places.copy()
        state.places[:, DAYS] = 0
        times = self._times()
        rooms = self._rooms(times.chosen)
        state.places[:] = placed
        walk.place(times.chosen, rooms)
        is_out = state.times == NOWHERE
        failed = np.where(times.chosen[self._owners] == NOWHERE, times.tried, 0)
        failed[times.chosen[is_out & (times.chosen != NOWHERE)]] = 1
        self._standing = self._standing.clip(0) + failed
        self._standing[state.times[~is_out]] = -1
        self._urgency += is_out
        return int(is_out[movable].sum())

    def _times(self) -> Labels:
        def give(number: int, option: int, sign: int) -> bool:
            self._capacity.give(counts, number, option, sign)
            return give_time(term, self._walk.state, counts, number, option, sign)

        term, counts = self._term, zeros(len(self._standing), 2)
        counts[:, BANS] = self._capacity.is_hopeless
        counts[:, COSTS] = term.time_options[:, PRICE] + GAP * self._standing
        self._capacity.clear()
        return self._label(Labelling(term.first_times, counts, give), term.movable, self._urgency)

    def _rooms(self, times: Integers) -> Integers:
        def holders(number: int, option: int) -> list[int]:
            values, placed = term.room_options[:, VALUE], np.flatnonzero(rooms != NOWHERE)
            there = placed[(values[rooms[placed]] == values[option]) & (placed != number)]
            at_once = there[self._capacity.overlap(held[option], held[rooms[there]]) > 0]
            return list(at_once.tolist())

        term, counts = self._term, zeros(len(self._term.room_options), 2)
        held = np.append(term.time_options[:, VALUE], 0)[
            np.repeat(times, np.diff(term.first_rooms))
        ]
        counts[:, BANS] = term.closed[term.room_options[:, VALUE], held]
        counts[:, COSTS] = term.room_options[:, PRICE]
        give = partial(give_room, term, self._walk.state, counts)
        timed = term.movable[times[term.movable] != NOWHERE]
        # Earlier rounds bear on the times alone.
        rooms = self._label(
            Labelling(term.first_rooms, counts, give), timed, 0 * self._urgency
        ).chosen
        Trading(term.first_rooms, counts, give, rooms, holders).run(timed, self._search)
        return rooms

    def _label(self, labelling: Labelling, classes: Integers, urgency: Integers) -> Labels:
        for number in np.flatnonzero(self._walk.classes.is_fixed).tolist():
            labelling.fix(number)
        return labelling.run(classes, urgency, self._ties, self._search)
