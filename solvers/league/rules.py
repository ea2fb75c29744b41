"""The rows in which a league says what it wants."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solvers.core.tabled import KEY, Name, Names, Refers, Row
from solvers.core.validation import PartError
from solvers.core.values import Whole
from solvers.league.parts import Cost, Relation, TeamName
from solvers.league.slots import SlotNumber, Slots

Venue = Literal["home", "away", "either"]
RuleName = Literal[
    "games",
    "games against each",
    "games in a span",
    "games together",
    "games in each slot",
    "stands",
    "end stands",
    "breaks",
    "breaks together",
    "same venue",
    "opposite venues",
    "balance",
    "separation",
    "separation at a ground",
]
Count = Annotated[Whole, Field(ge=0, le=10_000)]
Teams = Annotated[Names, Refers("teams")]

_OPPONENTS = ("opponents", "against", "game_list")
_COUNTING = (*_OPPONENTS, "venue", "least", "most")
# The columns that each rule reads, besides its teams, its slots and its cost.
_COLUMNS: dict[RuleName, tuple[str, ...]] = {
    "games": _COUNTING,
    "games against each": _COUNTING,
    "games in a span": (*_COUNTING, "span"),
    "games together": _COUNTING,
    "games in each slot": _COUNTING,
    "stands": _COUNTING,
    "end stands": ("venue", "most"),
    "breaks": ("venue", "least", "most"),
    "breaks together": ("venue", "least", "most"),
    "same venue": (),
    "opposite venues": (),
    "balance": ("venue", "most"),
    "separation": ("least",),
    "separation at a ground": ("least",),
}


class Rule(Row):
    """Limits on where and when teams play. A rule without a cost is a Must."""

    rule: RuleName
    """What is counted. A stand is a run of slots at home or away, and a break two such slots.
    Separation is the slots between two teams' meetings, and balance a team's lead in home games."""
    teams: Teams = ()
    """Whom it is for; if empty, all."""
    venue: Venue = "either"
    """Whether only home games count, or only away games."""
    least: Count | None = None
    """The fewest allowed: of games, of breaks, of a stand's slots, or of slots between meetings."""
    most: Count | None = None
    """The most allowed."""
    span: SlotNumber | None = None
    """For games in a span: in how many slots in a row."""
    cost: Cost | None = None
    """For each one too many or too few."""
    slots: Slots = ()
    """The slots that count, such as "1 to 5, 9"; if empty, all."""
    on: Literal["any slot", "weekends", "midweeks"] = "any slot"
    """Narrows those slots."""
    section: Annotated[Name, Refers("sections")] | None = None
    """Narrows them to one section."""
    opponents: Teams = ()
    """Only games against these teams count."""
    against: Relation = "everybody"
    """Narrows those opponents."""
    game_list: Annotated[Name, Refers("game_lists")] | None = None
    """Only the games of this list count."""

    @model_validator(mode="after")
    def _has_what_it_reads(self) -> Self:
        read, columns = _COLUMNS[self.rule], self.columns()
        for name in _COLUMNS["games in a span"]:
            if name not in read and getattr(self, name) != columns[name].default:
                raise PartError(f"the rule '{self.rule}' takes nothing here", name)
        for needed in (("least", "most"), ("span",)):
            names = [name for name in needed if name in read]
            if names and all(getattr(self, name) is None for name in names):
                raise PartError(f"the rule '{self.rule}' needs its {' or '.join(names)}", names[0])
        if self.most is not None and (self.least or 0) > self.most:
            raise PartError("this is more than the most", "least")
        if self.rule == "balance" and self.venue == "either":
            raise PartError("say whether home or away games are to be balanced", "venue")
        if not read and len(self.slots) != 2:
            raise PartError(f"the rule '{self.rule}' links exactly two slots", "slots")
        return self


class ListedGame(Row):
    """Sets of games that a rule counts together, such as the derbies."""

    game_list: Annotated[Name, KEY]
    """The name of the set."""
    home: TeamName
    """The host."""
    away: TeamName
    """The visitor."""


class Request(Row):
    """Games and venues that are fixed or forbidden, and what a game is worth in a slot."""

    team: Annotated[Name, Refers("teams")]
    """The team."""
    opponent: Annotated[Name, Refers("teams")] | None = None
    """Against whom; if empty, anybody."""
    venue: Venue = "either"
    """Where the team plays."""
    slots: Annotated[Slots, Field(min_length=1)]
    """The slots, such as "1 to 5, 9"."""
    must: Literal["fixed", "forbidden"] | None = None
    """Whether there has to be such a game in one of the slots, or in none."""
    value: Annotated[Whole, Field(ge=-100_000, le=100_000)] = 0
    """What each such game is worth. It is taken off the cost."""

    @model_validator(mode="after")
    def _is_a_game(self) -> Self:
        if self.team == self.opponent:
            raise PartError("a team cannot play itself", "opponent")
        return self
