"""All that a league asks for in one shape: its rules, its requests and what its tables imply."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations
from typing import TYPE_CHECKING, NamedTuple

from solvers.core.tabled.rows import Place
from solvers.league.rules import Request, Rule, RuleName, Venue

if TYPE_CHECKING:
    from solvers.league.problem import Problem

VENUES: tuple[Venue, ...] = ("home", "away")


class Demand(NamedTuple):
    """A rule with its teams and slots spelled out, both counted from zero."""

    rule: RuleName
    title: str
    # The cell that asks for it.
    origin: Place
    teams: Sequence[int]
    slots: Sequence[int]
    venue: Venue = "either"
    least: int = 0
    most: int | None = None
    cost: int | None = None
    span: int = 0
    # By team and venue, against whom a game counts; None where every game does.
    opponents: Mapping[tuple[int, Venue], frozenset[int]] | None = None

    @property
    def venues(self) -> tuple[Venue, ...]:
        return VENUES if self.venue == "either" else (self.venue,)

    def at_venue(self, noun: str) -> str:
        """Such as "home game"."""
        return noun if self.venue == "either" else f"{self.venue} {noun}"

    def counts(self, team: int, venue: Venue, opponent: int) -> bool:
        if self.venue not in (venue, "either"):
            return False
        return self.opponents is None or opponent in self.opponents[team, venue]


def demands(problem: "Problem") -> Iterator[Demand]:
    for rule in problem.rules:
        if rule.cost != 0:
            yield _of_rule(problem, rule)
    for request in problem.requests:
        if request.must:
            yield of_request(problem, request)
    teams, slots = range(len(problem.teams)), range(problem.slot_count)
    for sharers in problem.shared_cities:
        origin = problem.teams[sharers[-1]].at("city")
        yield Demand("games in each slot", "Shared city", origin, sharers, slots, "home", most=1)
    if cost := problem.options.break_cost:
        origin = problem.options.at("break_cost")
        yield Demand("breaks", "Breaks", origin, teams, slots, most=0, cost=cost)
    later = {(team, venue): frozenset(teams[team + 1 :]) for team in teams for venue in VENUES}
    for section in problem.sections:
        own, origin = problem.section_slots[section.section], section.at("phased")
        for half in (own[: len(own) // 2], own[len(own) // 2 :]) * section.phased:
            yield Demand(
                "games against each", "Halves", origin, teams, half, most=1, opponents=later
            )


def of_request(problem: "Problem", request: Request) -> Demand:
    team, is_fixed = problem.number[request.team], request.must == "fixed"
    opponent = frozenset([problem.number[request.opponent]] if request.opponent else [])
    return Demand(
        "games",
        f"{'Fixed' if is_fixed else 'Forbidden'} {'game' if opponent else 'venue'}",
        request.at("must"),
        [team],
        [slot - 1 for slot in request.slots],
        request.venue,
        least=int(is_fixed),
        most=None if is_fixed else 0,
        opponents={(team, venue): opponent for venue in VENUES} if opponent else None,
    )


def _of_rule(problem: "Problem", rule: Rule) -> Demand:
    within = problem.section_slots[rule.section] if rule.section else range(problem.slot_count)
    slots = [
        slot
        for slot in within
        if (not rule.slots or slot + 1 in rule.slots)
        and rule.on in ("any slot", "weekends" if problem.spells[slot].is_weekend else "midweeks")
    ]
    teams = sorted({problem.number[name] for name in rule.teams or problem.number})
    return Demand(
        rule.rule,
        rule.rule.capitalize(),
        rule.at("rule"),
        teams,
        slots,
        rule.venue,
        rule.least or 0,
        rule.most,
        rule.cost,
        rule.span or 0,
        _opponents(problem, rule, teams),
    )


def _opponents(
    problem: "Problem", rule: Rule, teams: list[int]
) -> dict[tuple[int, Venue], frozenset[int]] | None:
    number, rows = problem.number, problem.teams
    others = {number[name] for name in rule.opponents or number}
    if len(others) == len(rows) and rule.against == "everybody" and not rule.game_list:
        return None
    listed = problem.listed_games.get(rule.game_list) or set(permutations(range(len(rows)), 2))
    return {
        (team, venue): frozenset(
            other
            for other in others
            if ((team, other) if venue == "home" else (other, team)) in listed
            and rows[team].is_related(rows[other], rule.against)
        )
        for team in teams
        for venue in VENUES
    }
