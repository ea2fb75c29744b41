"""What each rule counts, and where a season has too many or too few."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, combinations, groupby, pairwise
from typing import NamedTuple

from solvers.core import Breach
from solvers.core.grouping import gathered
from solvers.core.tabled import gap, wish
from solvers.core.wording import between, counted, some_of
from solvers.league.demands import Demand
from solvers.league.rules import RuleName, Venue
from solvers.league.season import Outing, Season
from solvers.league.slots import named


class Miss(NamedTuple):
    who: str
    # What they do, as the rest of a sentence.
    fact: str
    amount: int
    outings: Sequence[Outing]


def rule_breaches(season: Season, demand: Demand) -> Iterator[Breach]:
    """A Must among these yields: a whole fixture list that breaks one beats a list with holes."""
    for who, fact, amount, outings in _MISSES[demand.rule](season, demand):
        places, sentence = [each.row.at("slot") for each in outings], f"{who} {fact}."
        if demand.cost is None:
            yield gap(demand.title, who, sentence, *places, amount=amount)
        else:
            cost = demand.cost * amount
            yield wish(demand.title, who, sentence, *places, cost=cost, amount=amount)


def _beyond(demand: Demand, count: int) -> int:
    return max(0, demand.least - count, 0 if demand.most is None else count - demand.most)


def _asked(demand: Demand) -> str:
    if demand.most == 0:
        return "each has a cost" if demand.cost else "none is allowed"
    return f"the rule is {between(demand.least, demand.most)}"


def _counted(season: Season, demand: Demand, team: int, slots: Iterable[int]) -> list[Outing]:
    outings = season.of(team, slots)
    return [each for each in outings if demand.counts(team, each.venue, each.opponent)]


def _against(season: Season, demand: Demand, teams: Sequence[int]) -> str:
    if demand.opponents is None:
        return ""
    others = {n for team in teams for venue in demand.venues for n in demand.opponents[team, venue]}
    return f" against {some_of(season.names[n] for n in sorted(others))}" if others else ""


def _tally(
    season: Season,
    demand: Demand,
    teams: Sequence[int],
    slots: Sequence[int],
    outings: Sequence[Outing],
    noun: str = "game",
    against: str = "",
) -> Iterator[Miss]:
    if amount := _beyond(demand, len(outings)):
        who = some_of(season.names[team] for team in teams)
        what = counted(len(outings), demand.at_venue(noun))
        what += against or _against(season, demand, teams)
        verb = "has" if len(teams) == 1 else "have"
        yield Miss(who, f"{verb} {what} in {named(slots)}; {_asked(demand)}", amount, outings)


def _games(season: Season, demand: Demand) -> Iterator[Miss]:
    for team in demand.teams:
        outings = _counted(season, demand, team, demand.slots)
        yield from _tally(season, demand, [team], demand.slots, outings)


def _games_against_each(season: Season, demand: Demand) -> Iterator[Miss]:
    for team in demand.teams:
        outings = _counted(season, demand, team, demand.slots)
        met = gathered((each.opponent, each) for each in outings)
        for other, name in enumerate(season.names):
            if other != team and any(demand.counts(team, at, other) for at in demand.venues):
                against = f" against {name}"
                yield from _tally(season, demand, [team], demand.slots, met[other], against=against)


def _games_in_a_span(season: Season, demand: Demand) -> Iterator[Miss]:
    for team in demand.teams:
        for first in range(len(demand.slots) - demand.span + 1):
            slots = demand.slots[first : first + demand.span]
            yield from _tally(season, demand, [team], slots, _counted(season, demand, team, slots))


def _together(season: Season, demand: Demand, slots: Sequence[int]) -> Iterator[Miss]:
    """A game between two of the teams counts once."""
    outings = (each for team in demand.teams for each in _counted(season, demand, team, slots))
    games = {each.row.key: each for each in outings}
    return _tally(season, demand, demand.teams, slots, list(games.values()))


def _games_together(season: Season, demand: Demand) -> Iterator[Miss]:
    return _together(season, demand, demand.slots)


def _games_in_each_slot(season: Season, demand: Demand) -> Iterator[Miss]:
    for slot in demand.slots:
        yield from _together(season, demand, [slot])


def _stands_of(season: Season, demand: Demand, team: int) -> Iterator[list[Outing]]:
    """Runs of the rule's slots, all at home or all away."""

    def venue_in(slot: int) -> Venue | None:
        return next((each.venue for each in _counted(season, demand, team, [slot])), None)

    for venue, slots in groupby(demand.slots, venue_in):
        if venue:
            yield [_counted(season, demand, team, [slot])[0] for slot in slots]


def _stand(season: Season, demand: Demand, stand: list[Outing], when: str = "") -> Iterator[Miss]:
    if amount := _beyond(demand, len(stand)):
        where = "at home" if stand[0].venue == "home" else "away"
        slots = named(each.slot for each in stand)
        fact = f"is {where} for a stand of {len(stand)}{when}, in {slots}; {_asked(demand)}"
        yield Miss(season.names[stand[0].team], fact, amount, stand)


def _stands(season: Season, demand: Demand) -> Iterator[Miss]:
    for team in demand.teams:
        for stand in _stands_of(season, demand, team):
            yield from _stand(season, demand, stand)


def _end_stands(season: Season, demand: Demand) -> Iterator[Miss]:
    for team in demand.teams:
        for stand in _stands_of(season, demand, team):
            for end, when in ((0, " at the start"), (-1, " at the end")):
                if stand[end].slot == demand.slots[end]:
                    yield from _stand(season, demand, stand, when)


def _breaks_of(season: Season, demand: Demand, teams: Sequence[int]) -> Iterator[Miss]:
    every = (each for team in teams for each in season.breaks(team))
    breaks = [each for each in every if each.slot in demand.slots and each.venue in demand.venues]
    return _tally(season, demand, teams, demand.slots, breaks, "break")


def _breaks(season: Season, demand: Demand) -> Iterator[Miss]:
    for team in demand.teams:
        yield from _breaks_of(season, demand, [team])


def _breaks_together(season: Season, demand: Demand) -> Iterator[Miss]:
    return _breaks_of(season, demand, demand.teams)


def _linked(season: Season, demand: Demand) -> Iterator[Miss]:
    """A bye suits either rule."""
    is_same = demand.rule == "same venue"
    for team in demand.teams:
        outings = [each for slot in demand.slots for each in season.outings[team][slot][:1]]
        if len(outings) == 2 and (outings[0].venue == outings[1].venue) != is_same:
            where = ("at home" if each.venue == "home" else "away" for each in outings)
            fact = " and ".join(map("{} in slot {}".format, where, (n + 1 for n in demand.slots)))
            asked = "the same venue" if is_same else "opposite venues"
            yield Miss(season.names[team], f"is {fact}; the rule is {asked}", 1, outings)


def _balance(season: Season, demand: Demand) -> Iterator[Miss]:
    so_far = {
        team: list(
            accumulate(sum(n.venue == demand.venue for n in each) for each in season.outings[team])
        )
        for team in demand.teams
    }
    for team, other in combinations(demand.teams, 2):
        leads = {slot: abs(so_far[team][slot] - so_far[other][slot]) for slot in demand.slots}
        if amount := _beyond(demand, lead := max(leads.values(), default=0)):
            slot, who = max(leads, key=leads.__getitem__), (season.names[n] for n in (team, other))
            fact = f"are {counted(lead, demand.at_venue('game'))} apart after slot {slot + 1}"
            outings = season.of(team, [slot]) + season.of(other, [slot])
            yield Miss(" and ".join(who), f"{fact}; {_asked(demand)}", amount, outings)


def _separation(season: Season, demand: Demand) -> Iterator[Miss]:
    is_at_a_ground = demand.rule == "separation at a ground"
    positions = {slot: position for position, slot in enumerate(demand.slots)}
    meetings = gathered(
        ((team, each.opponent), each)
        for team in demand.teams
        for each in season.of(team, demand.slots)
        if each.opponent in demand.teams
        and (each.venue == "home" if is_at_a_ground else team < each.opponent)
    )
    for pair, outings in meetings.items():
        for first, second in pairwise(outings):
            apart = max(0, positions[second.slot] - positions[first.slot] - 1)
            if amount := _beyond(demand, apart):
                team, other = (season.names[each] for each in pair)
                when = f"in slots {first.slot + 1} and {second.slot + 1}"
                where = f" at {team}" * is_at_a_ground
                fact = f"meet{where} {when}, with {apart} between; {_asked(demand)}"
                yield Miss(f"{team} and {other}", fact, amount, [first, second])


_MISSES: dict[RuleName, Callable[[Season, Demand], Iterator[Miss]]] = {
    "games": _games,
    "games against each": _games_against_each,
    "games in a span": _games_in_a_span,
    "games together": _games_together,
    "games in each slot": _games_in_each_slot,
    "stands": _stands,
    "end stands": _end_stands,
    "breaks": _breaks,
    "breaks together": _breaks_together,
    "same venue": _linked,
    "opposite venues": _linked,
    "balance": _balance,
    "separation": _separation,
    "separation at a ground": _separation,
}
