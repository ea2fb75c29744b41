"""The classes as the kernels' arrays, and their times and rooms as rows."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import permutations
from typing import Any

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.ragged import integers, ragged
from solvers.core.tabled.tethers import Tethers
from solvers.core.walking import BARRED, CLASH, GAP
from solvers.lectures.compiled.records import MUST, NOWHERE, VALUE, Term
from solvers.lectures.parts import Meeting, Rule
from solvers.lectures.problem import Problem

_TYPES = Rule.columns()["type"].words


class ClassArrays:
    def __init__(self, problem: Problem) -> None:
        self.problem, self._tethers = problem, Tethers(problem, Meeting)
        self.numbers = {name: number for number, name in enumerate(problem.class_named)}
        self._times: list[str | None] = list(problem.whens)
        self._rooms: list[str | None] = [*problem.room_named, None]
        blank = problem.blank().meetings
        emptied = list(map(self._tethers.emptied, blank))
        self.is_fixed = np.array([problem.is_placed(row) for row in emptied])
        times, rooms = self._all_options(emptied)
        closed = np.zeros((len(self._rooms), len(self._times)), np.bool_)
        for number, names in enumerate(problem.closed.values()):
            closed[number] = [time in names for time in self._times] if names else False
        has_place = [
            bool(some and others)
            and not closed[np.ix_([r for r, _ in others], [t for t, _ in some])].all()
            for some, others in zip(times, rooms, strict=True)
        ]
        movable = np.flatnonzero(~self.is_fixed & has_place)
        self.order = np.concatenate([np.flatnonzero(self.is_fixed), movable])
        self.term = Term(
            integers(
                (w.start, w.end, _bits(w.days), _bits(w.weeks)) for w in problem.whens.values()
            ),
            integers([problem.walk(one, other) for other in self._rooms] for one in self._rooms),
            closed,
            movable,
            np.where(self.is_fixed, CLASH, GAP + integers(map(self._tethers.price_of, emptied))),
            *ragged(times, 2),
            *ragged(rooms, 2),
            *self._pairs(),
            *self._groups(),
            problem.options.conflict_cost,
            problem.options.rule_weight,
        )

    def _all_options(
        self, emptied: Sequence[Meeting]
    ) -> tuple[list[list[tuple[int, int]]], list[list[tuple[int, int]]]]:
        problem, times, rooms = self.problem, [], []
        time_numbers, room_numbers = (
            {n: at for at, n in enumerate(names)} for names in (self._times, self._rooms)
        )
        for row, is_fixed in zip(emptied, self.is_fixed, strict=True):
            name = row.class_name
            time_costs: Mapping[Any, int] = problem.time_choices[name].costs
            room_costs: Mapping[Any, int] = problem.room_choices[name].costs
            if is_fixed:
                time_costs = {row.time: time_costs.get(row.time, 0)}
                room_costs = {row.room: room_costs.get(row.room, 0)}
            elif not problem.class_named[name].needs_room:
                room_costs = {None: 0}
            times.append(self._options(row, "time", time_costs, time_numbers))
            rooms.append(self._options(row, "room", room_costs, room_numbers))
        return times, rooms

    def _options(
        self,
        row: Meeting,
        column: str,
        costs: Mapping[str | None, int],
        numbers: Mapping[str | None, int],
    ) -> list[tuple[int, int]]:
        """The cheapest first."""
        priced = (
            (numbers[n], cost + self._tethers.price(row, column, n)) for n, cost in costs.items()
        )
        return sorted((each for each in priced if each[1] < BARRED), key=lambda each: each[1])

    def _pairs(self) -> tuple[Integers, Integers]:
        """Each class has its Musts first, and each of those once."""
        musts: list[list[tuple[int, ...]]] = [[] for _ in self.numbers]
        wishes: list[list[tuple[int, ...]]] = [[] for _ in self.numbers]
        for rule in self.problem.all_rules:
            if not rule.is_about_pairs or rule.cost == 0:
                continue
            members = enumerate(self.numbers[name] for name in rule.classes)
            figures, pairs = _figures(rule), musts if rule.cost is None else wishes
            for (position, one), (other_position, other) in permutations(members, 2):
                is_first = position < other_position or rule.type != "precedence"
                pairs[one].append((*figures, other, is_first))
        both = zip(musts, wishes, strict=True)
        return ragged(([*dict.fromkeys(first), *second] for first, second in both), 5)

    def _groups(self) -> tuple[Integers, Integers, Integers, Integers, Integers]:
        problem, options = self.problem, self.problem.options
        rules = {n: rule for n, rule in enumerate(problem.all_rules) if not rule.is_about_pairs}
        groups = {number: group for group, number in enumerate(rules)}
        divisors = {"max_days": 1, "max_day_load": options.weeks * options.slot_minutes}
        figures = (
            (*_figures(rule), rule.most or 0, rule.gap or 0, divisors.get(rule.type, options.weeks))
            for rule in rules.values()
        )
        return (
            *ragged([groups[n] for n in some if n in groups] for some in problem.rules_of.values()),
            integers(figures).reshape(-1, 6),
            *ragged([self.numbers[name] for name in rule.classes] for rule in rules.values()),
        )

    def places(self, rows: Sequence[Meeting]) -> tuple[Integers, Integers]:
        """The options that these rows, or none, have once their pins are kept.

        A class whose room is none of its own keeps its time. Its room is its only one, or else -1.
        """
        term, times, rooms = self.term, [], []
        for number, given in enumerate(rows or self.problem.blank().meetings):
            row = given.model_copy(update=self._tethers.pinned(given))
            times.append(
                _option(term.first_times, term.time_options, number, self._times, row.time)
            )
            rooms.append(
                _option(term.first_rooms, term.room_options, number, self._rooms, row.room)
            )
        has_one = np.diff(term.first_rooms) == 1
        only = np.where(has_one, term.first_rooms[:-1], integers(rooms))
        return integers(times), only

    def rows(self, times: Integers, rooms: Integers) -> tuple[Meeting, ...]:
        def row_of(blank: Meeting, time: int, room: int) -> Meeting:
            if time == NOWHERE:
                return self._tethers.emptied(blank)
            cells = {
                "time": self._times[self.term.time_options[time, VALUE]],
                "room": self._rooms[self.term.room_options[room, VALUE]],
            }
            return blank.model_copy(update=cells)

        return tuple(map(row_of, self.problem.blank().meetings, times.tolist(), rooms.tolist()))


def _bits(numbers: Iterable[int]) -> int:
    return sum(1 << number for number in numbers)


def _figures(rule: Rule) -> tuple[int, int, int]:
    return _TYPES.index(rule.type), rule.minutes or 0, MUST if rule.cost is None else rule.cost


def _option(
    firsts: Integers, options: Integers, number: int, names: list[str | None], name: str | None
) -> int:
    own = range(firsts[number], firsts[number + 1])
    return next((option for option in own if names[options[option, VALUE]] == name), NOWHERE)
