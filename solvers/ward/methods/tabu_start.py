"""De Causmaecker and Vanden Berghe's start: add and remove shifts until the cover is met."""

from typing import NamedTuple

import numpy as np

from solvers.ward.compiled.model import BARRED, Cells
from solvers.ward.methods.shared import Shared
from solvers.ward.primitives.shapes import PERSONAL_MUST
from solvers.ward.problem import Codes, CoverLine, Roster
from solvers.ward.problem.rules import CyclicPattern
from solvers.ward.problem.shifts import length_named
from solvers.ward.problem.wishes import HIGH_PRIORITY


class _Place(NamedTuple):
    """Someone who could count in a line, and the choice by which she would."""

    person: int
    choice: int


class CoverStart:
    def __init__(self, shared: Shared, start: Roster | None, random: np.random.Generator) -> None:
        self.table, self.problem, self.random = shared.table, shared.table.problem, random
        self.prices, self.start = shared.model.prices, start
        self.cells: Cells = self.table.chosen(start or {}).astype(np.int16)
        # A skill category at a time, and lines that count everyone last, as the others fill them.
        self.order = [*self.problem.skills, ""]
        self.lines = sorted(
            self.problem.cover_lines, key=lambda line: (self.order.index(line.role), not line.group)
        )
        self.places = {line: self._places(line) for line in self.lines}

    def roster(self) -> Cells:
        for day in range(self.problem.days):
            lines = [line for line in self.lines if (line, day) in self.problem.needs]
            for line in lines:
                self._remove(line, day)
            if not self.start:
                self._follow_patterns(lines, day)
            for line in lines:
                self._add(line, day)
        return self.cells

    def _places(self, line: CoverLine) -> list[_Place]:
        return [
            _Place(person, choice)
            for person, each in enumerate(self.problem.people)
            for choice, (code, role) in enumerate(self.table.choices)
            if code == line.shift and line.role in ("", role) and line.group in ("", *each.groups)
        ]

    def _filled(self, line: CoverLine, day: int) -> list[_Place]:
        return [
            place for place in self.places[line] if self.cells[place.person, day] == place.choice
        ]

    def _target(self, line: CoverLine, day: int) -> int:
        """The cover option "preferred" makes that number weigh as much as the minimum."""
        need = self.problem.needs[line, day]
        return need.wanted if need.preferred_weight == need.minimum_weight else need.minimum

    def _missing(self, line: CoverLine, day: int) -> int:
        return self._target(line, day) - len(self._filled(line, day))

    def _follow_patterns(self, lines: list[CoverLine], day: int) -> None:
        """PAT-1 to PAT-3 each get some shift that suits, as far as any is still needed."""
        for person in self.random.permutation(len(self.cells)).tolist():
            for codes in (codes for _, codes in self._steps(person, day) if "" not in codes):
                choices = [
                    place.choice
                    for line in lines
                    if line.shift in codes and self._missing(line, day) > 0
                    for place in self.places[line]
                    if place.person == person and self._is_open(place, day)
                ]
                if choices and not self.cells[person, day]:
                    self.cells[person, day] = self.random.choice(choices)

    def _add(self, line: CoverLine, day: int) -> None:
        if self._missing(line, day) <= 0:
            return
        places = (place for place in self.places[line] if self._is_open(place, day))
        groups = {place: self._group_to_add(place, line, day) for place in places}
        ranked = self._shuffled_within({p: group for p, group in groups.items() if group})
        filled = {place.person for place in self._filled(line, day)}
        for person, choice in ranked:
            if person not in filled and len(filled) < self._target(line, day):
                self.cells[person, day] = choice
                filled.add(person)

    def _remove(self, line: CoverLine, day: int) -> None:
        need, filled = self.problem.needs[line, day], self._filled(line, day)
        most = need.maximum if need.preferred is None else need.preferred
        if most is not None and len(filled) > most:
            movable = (place for place in filled if self.prices[place.person, day, 0] < BARRED)
            groups = {place: self._group_to_remove(place, day) for place in movable}
            for place in self._shuffled_within(groups)[: len(filled) - most]:
                self.cells[place.person, day] = 0

    def _group_to_add(self, place: _Place, line: CoverLine, day: int) -> int | None:
        """ADD-1 to ADD-8."""
        timeline, is_main = self.table.timelines[place.person], self._is_main(place)
        if held := self.cells[place.person, day]:
            role = self.table.choices[held].role
            if not role or self.order.index(role) <= self.order.index(line.role):
                return None
            return 6 if is_main else 7 if role != timeline.person.skill else None
        asked = [
            (each, self.problem.codes(each.shifts)) for each in timeline.requests if each.day == day
        ]
        if any(line.shift in codes and "" not in codes for _, codes in asked):
            return 1
        for step, codes in self._steps(place.person, day):
            if line.shift in codes and codes < self.problem.work:
                return 2 if length_named(step) is None else 3
        if any(
            line.shift not in codes and (each.weight or 0) >= HIGH_PRIORITY for each, codes in asked
        ):
            return 8
        return 4 if is_main else 5

    def _group_to_remove(self, place: _Place, day: int) -> int:
        """REM-1 to REM-4."""
        row = (self.start or {}).get(self.problem.people[place.person].name, ())
        is_marked = day < len(row) and row[day].added
        return (1 if is_marked else 3) + self._is_main(place)

    def _is_main(self, place: _Place) -> bool:
        return self.table.choices[place.choice].role in (
            "",
            self.problem.people[place.person].skill,
        )

    def _is_open(self, place: _Place, day: int) -> bool:
        return bool(self.prices[place.person, day, place.choice] < PERSONAL_MUST)

    def _steps(self, person: int, day: int) -> list[tuple[str, Codes]]:
        timeline = self.table.timelines[person]
        return [
            (rule.step_on(self.problem.date_of(day)), timeline.pattern_codes(rule, day))
            for rule, active in timeline.rules
            if isinstance(rule, CyclicPattern) and day in active
        ]

    def _shuffled_within(self, groups: dict[_Place, int]) -> list[_Place]:
        return sorted(groups, key=lambda place: groups[place] + self.random.random())
