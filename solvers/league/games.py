"""The games that the sections ask for, and the slots that they take."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, permutations
from math import ceil
from typing import NamedTuple

from solvers.league.parts import Pairing, Section, Team


class Game(NamedTuple):
    """Teams and slots are counted from zero."""

    section: Section
    team: int
    opponent: int
    meeting: int
    slots: range = range(0)

    @property
    def has_open_venue(self) -> bool:
        return self.section.format == "single"


def games_of(
    section: Section, teams: Sequence[Team], pairings: Sequence[Pairing]
) -> Iterator[Game]:
    if section.format == "listed":
        number = {team.team: position for position, team in enumerate(teams)}
        for row in pairings:
            for meeting in range(row.times * (row.section == section.section)):
                yield Game(section, number[row.home], number[row.away], meeting + 1)
        return
    pairs = combinations if section.format == "single" else permutations
    for team, opponent in pairs(range(len(teams)), 2):
        if teams[team].is_related(teams[opponent], section.between):
            yield Game(section, team, opponent, 1)


def groups_of(games: Sequence[Game]) -> list[list[int]]:
    """The sets of teams that play among themselves."""
    groups: dict[int, frozenset[int]] = {}
    for game in games:
        if game.opponent not in groups.get(game.team, ()):
            ends = (groups.get(team, {team}) for team in (game.team, game.opponent))
            joined = frozenset[int]().union(*ends)
            groups |= dict.fromkeys(joined, joined)
    return sorted(map(sorted, set(groups.values())))


def fewest_slots(games: Sequence[Game]) -> int:
    """A team has one game in a slot, and in a group of odd size one team has a bye."""
    played = Counter(team for game in games for team in (game.team, game.opponent))
    crowded = (
        ceil(sum(played[team] for team in group) / 2 / (len(group) // 2))
        for group in groups_of(games)
    )
    return max((*played.values(), *crowded), default=0)
