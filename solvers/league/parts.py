"""The rows of a league's tables, and of its fixture list. The rules have a file of their own."""

from calendar import FRIDAY
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solvers.core.tabled import KEY, Decision, Name, Refers, Row, Tables
from solvers.core.validation import PartError, folded
from solvers.core.values import Date, Number, Whole
from solvers.league.slots import MOST_SLOTS, SlotNumber

TeamName = Annotated[Name, KEY, Refers("teams")]
SectionName = Annotated[Name, KEY, Refers("sections")]
Cost = Annotated[Whole, Field(ge=0, le=100_000)]
Relation = Literal["everybody", "same league", "same division", "other divisions", "other leagues"]


def _is_same(name: str | None, other: str | None) -> bool:
    return name == other or folded(name or "") == folded(other or "")


class Team(Row):
    """The teams. Only their names are needed; the rest serves divisions and travel."""

    team: Annotated[Name, KEY]
    """Its name."""
    league: Name | None = None
    """Its league, if there are several."""
    division: Name | None = None
    """Its division within that league."""
    city: Name | None = None
    """Of the teams that share a city, only one may be at home in a slot."""
    latitude: Annotated[Number, Field(ge=-90, le=90)] | None = None
    """Of its ground, in degrees. It gives the kilometres that the table of distances lacks."""
    longitude: Annotated[Number, Field(ge=-180, le=180)] | None = None
    """Of its ground, in degrees."""
    time_zone: Annotated[Number, Field(ge=-12, le=14)] = 0
    """The hours by which its clocks are ahead of UTC."""

    @model_validator(mode="after")
    def _has_both_coordinates(self) -> Self:
        if (self.latitude is None) != (self.longitude is None):
            missing = "latitude" if self.latitude is None else "longitude"
            raise PartError("a place needs both its latitude and its longitude", missing)
        return self

    def is_related(self, other: "Team", relation: Relation) -> bool:
        same_league = _is_same(self.league, other.league)
        same_division = _is_same(self.division, other.division)
        return {
            "everybody": True,
            "same league": same_league,
            "same division": same_league and same_division,
            "other divisions": same_league and not same_division,
            "other leagues": not same_league,
        }[relation]


class Section(Row):
    """The round robins that make up the season, in their order. One is enough."""

    section: Annotated[Name, KEY]
    """Its name, such as Season."""
    format: Literal["single", "double", "listed"] = "double"
    """Two teams meet once, or once at each ground, or as the table of pairings lists."""
    between: Relation = "everybody"
    """Who meets whom. Between two divisions, "other divisions" makes it bipartite."""
    phased: bool = False
    """Whether two teams may meet only once in each half of the section."""
    slots: SlotNumber | None = None
    """How many slots it takes; if empty, as few as its games need."""


class Pairing(Row):
    """The games of the sections whose format is listed: a series matrix, a row for each entry."""

    section: SectionName
    """The section."""
    home: TeamName
    """The host."""
    away: TeamName
    """The visitor."""
    times: Annotated[Whole, Field(ge=0, le=MOST_SLOTS)] = 1
    """How often they meet there."""


class Distance(Row):
    """How far it is from one team's ground to another's, in any unit."""

    team: TeamName
    """From here."""
    to: TeamName
    """To there, and back again unless that has a row of its own."""
    distance: Cost
    """A whole number."""


class Slot(Row):
    """The slots that do not simply follow on from the one before."""

    slot: Annotated[SlotNumber, KEY]
    """Its number, from 1."""
    date: Date | None = None
    """Its day, if not a week after the last. Later slots follow on from it. Not for series."""
    weekend: bool | None = None
    """Whether it is a weekend. With series, a second midweek in a row makes a squeeze week."""


class Options(Row):
    """The calendar, and what travel and breaks cost."""

    first_day: Date | None = None
    """The day of the first slot. Without it the season has no dates."""
    series: bool = False
    """Whether a week has two slots, midweek and weekend, each with a series of 2 to 4 games."""
    season_games: Annotated[Whole, Field(ge=2, le=4 * MOST_SLOTS)] | None = None
    """With series, how many games each team plays in all, half of them at home."""
    longest_run: Annotated[Whole, Field(ge=4, le=1000)] = 20
    """With series, on how many days in a row a team may play."""
    travel_cost: Annotated[Whole, Field(ge=0, le=100)] = 1
    """For each unit of distance. Teams go from one ground straight to the next."""
    time_zone_cost: Cost = 0
    """For each hour by which a journey changes the clocks."""
    break_cost: Cost = 1
    """For each break: two slots in a row at home, or two away."""
    instance: Name = "league"
    """What the problem is called in a RobinX solution."""

    @model_validator(mode="after")
    def _fits_series(self) -> Self:
        if self.series and not (self.first_day and self.first_day.weekday() <= FRIDAY):
            raise PartError("series need a first day, from Monday to Friday", "first_day")
        if self.season_games and not self.series:
            raise PartError("without series a team has one game in a slot", "season_games")
        if self.season_games and self.season_games % 2:
            raise PartError("half are at home, so this has to be even", "season_games")
        return self


class Fixture(Decision):
    """When and where each game is played."""

    section: SectionName
    """The section."""
    team: TeamName
    """One team: the host, unless a single round robin leaves that open."""
    opponent: TeamName
    """The other team."""
    meeting: Annotated[SlotNumber, KEY] = 1
    """Tells apart the games that are listed several times."""
    slot: SlotNumber | None = None
    """Its slot, counted from 1 through the whole season."""
    venue: Annotated[Name, Refers("teams")] | None = None
    """Whose ground it is played at; if empty, the team's."""
    date: Date | None = None
    """Its day, or the first day of its series."""
    games: Annotated[Whole, Field(ge=1, le=7)] | None = None
    """How many games its series has, one a day."""

    @property
    def home(self) -> str:
        return self.opponent if self.venue == self.opponent else self.team

    @property
    def away(self) -> str:
        return self.team if self.venue == self.opponent else self.opponent

    def __str__(self) -> str:
        return f"{self.home} v {self.away}"


class Fixtures(Tables):
    fixtures: tuple[Fixture, ...] = ()
