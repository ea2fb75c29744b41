"""A fixture list as each team lives it."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from solvers.league.days import days_from
from solvers.league.parts import Fixture
from solvers.league.problem import Problem
from solvers.league.rules import Venue


class Outing(NamedTuple):
    """A game, as one of its teams sees it."""

    row: Fixture
    slot: int
    team: int
    venue: Venue
    opponent: int

    @property
    def ground(self) -> int:
        return self.team if self.venue == "home" else self.opponent


class Season:
    def __init__(self, problem: Problem, rows: Sequence[Fixture]) -> None:
        self.problem, self.names = problem, list(problem.number)
        # By team and slot. More than one is a clash.
        self.outings: list[list[list[Outing]]] = [[[] for _ in problem.spells] for _ in self.names]
        # Each game that has a slot, as its host sees it.
        self.games: list[Outing] = []
        for row in rows:
            if row.slot and row.slot <= problem.slot_count:
                home, away, slot = problem.number[row.home], problem.number[row.away], row.slot - 1
                self.games.append(Outing(row, slot, home, "home", away))
                self.outings[home][slot].append(self.games[-1])
                self.outings[away][slot].append(Outing(row, slot, away, "away", home))

    def of(self, team: int, slots: Iterable[int] | None = None) -> list[Outing]:
        own = self.outings[team]
        return [
            each for slot in (range(len(own)) if slots is None else slots) for each in own[slot]
        ]

    def journeys(self, team: int) -> list[tuple[int, int]]:
        """Before each slot and after the last, from which ground to which. A bye is at home."""
        grounds = (outings[0].ground if outings else team for outings in self.outings[team])
        return list(pairwise((team, *grounds, team)))

    def travel(self, team: int, table: Sequence[Sequence[int]]) -> int:
        return sum(table[here][there] for here, there in self.journeys(team))

    def breaks(self, team: int) -> list[Outing]:
        """The second game of each."""
        return [
            now[0]
            for before, now in pairwise(self.outings[team])
            if before and now and before[0].venue == now[0].venue
        ]

    def days(self, outing: Outing) -> tuple[date, ...]:
        """A single game without a date has that of its slot."""
        row = outing.row
        if self.problem.options.series:
            return days_from(row.date, row.games) if row.date and row.games else ()
        return (row.date,) if row.date else self.problem.spells[outing.slot].days
