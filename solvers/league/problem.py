"""A season, and the plain facts that follow from its tables."""

from collections import Counter
from functools import cached_property
from typing import Annotated, Self

from pydantic import Field, model_validator

from solvers.core.grouping import gathered
from solvers.core.tabled import TabledProblem
from solvers.core.validation import PartError, folded
from solvers.core.wording import counted
from solvers.league.days import Spell, spells
from solvers.league.demands import Demand, demands, of_request
from solvers.league.games import Game, fewest_slots, games_of
from solvers.league.parts import (
    Distance,
    Fixture,
    Fixtures,
    Options,
    Pairing,
    Section,
    Slot,
    Team,
)
from solvers.league.rules import ListedGame, Request, Rule
from solvers.league.slots import MOST_SLOTS
from solvers.league.travel import known_distances

MOST_TEAMS = 64
_MOST_GAMES = MOST_TEAMS * MOST_SLOTS // 2
# A search holds each rule as sums of games, and these have to fit in memory.
_MOST_TERMS = 20_000_000


class Problem(TabledProblem[Fixtures]):
    teams: Annotated[tuple[Team, ...], Field(min_length=2, max_length=MOST_TEAMS)]
    sections: Annotated[tuple[Section, ...], Field(min_length=1, max_length=20)]
    pairings: tuple[Pairing, ...] = ()
    rules: Annotated[tuple[Rule, ...], Field(max_length=5000)] = ()
    requests: Annotated[tuple[Request, ...], Field(max_length=50_000)] = ()
    game_lists: tuple[ListedGame, ...] = ()
    distances: tuple[Distance, ...] = ()
    slots: tuple[Slot, ...] = ()
    options: Options = Options()

    @model_validator(mode="after")
    def _is_plannable(self) -> Self:
        self._check_pairings()
        self._check_sections()
        for table, column in (("rules", "slots"), ("requests", "slots"), ("slots", "slot")):
            for number, row in enumerate(self.rows(table)):
                slots = row.slots if column == "slots" else [row.slot]
                if max(slots, default=0) > self.slot_count:
                    cause = f"the season has only {counted(self.slot_count, 'slot')}"
                    raise PartError(cause, table, number, column)
        # Working them out refuses a calendar that cannot be.
        _ = self.spells
        if sum(map(self._terms, self.rules)) > _MOST_TERMS:
            raise PartError("these rules reach over too many teams and slots", "rules")
        return self

    def _check_pairings(self) -> None:
        for table in ("pairings", "game_lists"):
            for number, row in enumerate(self.rows(table)):
                if row.home == row.away:
                    raise PartError("a team cannot play itself", table, number, "away")
        listed = {section.section for section in self.sections if section.format == "listed"}
        for number, row in enumerate(self.pairings):
            if row.section not in listed:
                cause = f"the format of '{row.section}' has to be 'listed'"
                raise PartError(cause, "pairings", number, "section")
        if sum(row.times for row in self.pairings) > _MOST_GAMES:
            raise PartError(f"a season takes at most {_MOST_GAMES} games", "pairings")

    def _check_sections(self) -> None:
        for number, section in enumerate(self.sections):
            if section.format == "listed" and section.between != "everybody":
                raise PartError("the pairings say who meets whom", "sections", number, "between")
            if not self.section_games[section.section]:
                column = "format" if section.format == "listed" else "between"
                raise PartError("no two teams meet in this section", "sections", number, column)
        if self.slot_count > MOST_SLOTS:
            cause = f"they take {self.slot_count} slots, and a season has at most {MOST_SLOTS}"
            raise PartError(cause, "sections")

    def _terms(self, rule: Rule) -> int:
        """About as many as a search needs for it."""
        teams, slots = len(rule.teams or self.teams), len(rule.slots) or self.slot_count
        is_plain = rule.rule in ("games", "games in a span", "stands", "breaks") and not (
            rule.opponents or rule.game_list or rule.against != "everybody"
        )
        opponents = 1 if is_plain else len(rule.opponents or self.teams)
        reach = rule.span or 1
        if rule.rule == "stands":
            reach = (rule.most or 0) + (rule.least or 0) ** 2
        elif rule.rule.startswith("separation"):
            reach = 2 * (rule.least or 0)
        return 2 * teams * opponents * slots * reach

    def blank(self, like: Fixtures | None = None) -> Fixtures:
        return self._blank

    @cached_property
    def _blank(self) -> Fixtures:
        names = list(self.number)
        rows = (
            Fixture(section=section.section, team=names[one], opponent=names[other], meeting=nth)
            for section, one, other, nth, _ in self.games
        )
        return Fixtures(fixtures=tuple(rows))

    @cached_property
    def number(self) -> dict[str, int]:
        """Of each team, from zero."""
        return {row.team: number for number, row in enumerate(self.teams)}

    @cached_property
    def shared_cities(self) -> list[list[int]]:
        """The teams of each."""
        cities = gathered((folded(row.city), n) for n, row in enumerate(self.teams) if row.city)
        return [teams for teams in cities.values() if len(teams) > 1]

    @cached_property
    def section_games(self) -> dict[str, list[Game]]:
        return {
            row.section: list(games_of(row, self.teams, self.pairings)) for row in self.sections
        }

    @cached_property
    def section_slots(self) -> dict[str, range]:
        ranges, first = {}, 0
        for row in self.sections:
            count = row.slots or fewest_slots(self.section_games[row.section])
            ranges[row.section], first = range(first, first + count), first + count
        return ranges

    @cached_property
    def slot_count(self) -> int:
        return sum(map(len, self.section_slots.values()))

    @cached_property
    def games(self) -> tuple[Game, ...]:
        """One for each row of a fixture list."""
        return tuple(
            game._replace(slots=self.section_slots[section])
            for section, games in self.section_games.items()
            for game in games
        )

    @property
    def has_byes(self) -> bool:
        return 2 * len(self.games) < len(self.teams) * self.slot_count

    @cached_property
    def spells(self) -> tuple[Spell, ...]:
        return spells(self.options, self.slots, self.slot_count)

    @cached_property
    def listed_games(self) -> dict[str | None, set[tuple[int, int]]]:
        """By list, each host and visitor."""
        number = self.number
        pairs = ((row.game_list, (number[row.home], number[row.away])) for row in self.game_lists)
        return {name: set(games) for name, games in gathered(pairs).items()}

    @cached_property
    def demands(self) -> tuple[Demand, ...]:
        return tuple(demands(self))

    @cached_property
    def values(self) -> Counter[tuple[int, int, int]]:
        """By host, visitor and slot."""
        values = Counter[tuple[int, int, int]]()
        for request in filter(lambda each: each.value, self.requests):
            demand, team = of_request(self, request), self.number[request.team]
            others = [self.number[request.opponent]] if request.opponent else self.number.values()
            for other in set(others) - {team}:
                for venue in demand.venues:
                    host, visitor = (team, other) if venue == "home" else (other, team)
                    values.update({(host, visitor, slot): request.value for slot in demand.slots})
        return values

    @cached_property
    def distance(self) -> list[list[int]]:
        """By ground and ground. One that is not known is zero."""
        known = known_distances(self.teams, self.distances)
        return [[distance or 0 for distance in line] for line in known]

    @cached_property
    def journey_costs(self) -> list[list[int]]:
        options, zones = self.options, [team.time_zone for team in self.teams]
        return [
            [
                options.travel_cost * distance + round(options.time_zone_cost * abs(here - there))
                for there, distance in zip(zones, line, strict=True)
            ]
            for here, line in zip(zones, self.distance, strict=True)
        ]
