"""What a fixture list breaks and costs."""

from collections import Counter
from collections.abc import Iterator, Sequence

from solvers.core import Breach, Score
from solvers.core.result import Headline
from solvers.core.tabled import must
from solvers.core.timetabling.clashes import clash
from solvers.league.parts import Fixture, Fixtures
from solvers.league.problem import Problem
from solvers.league.scoring.dates import date_breaches
from solvers.league.scoring.rules import rule_breaches
from solvers.league.season import Season
from solvers.league.slots import named


def score(problem: Problem, fixtures: Fixtures) -> Score:
    season, teams = Season(problem, fixtures.fixtures), range(len(problem.teams))
    breaches = (
        *_misplaced(problem, fixtures.fixtures),
        *_clashes(season),
        *(each for demand in problem.demands for each in rule_breaches(season, demand)),
        *date_breaches(season),
    )
    costs = Counter(travel=sum(season.travel(team, problem.journey_costs) for team in teams))
    for breach in breaches:
        costs[breach.rule.lower()] += breach.cost
    value = sum(problem.values[each.team, each.opponent, each.slot] for each in season.games)
    cost, placed, needed = costs.total() - value, len(season.games), len(problem.games)
    nouns = "series" if problem.options.series else "games"
    headlines = [
        Headline(f"{placed:,} of {needed:,}", f"{nouns} placed", placed < needed),
        Headline.counting(sum(len(season.breaks(team)) for team in teams), "break{s}"),
        Headline(f"{cost:,}".replace("-", "−"), "cost"),
    ]
    if any(map(any, problem.distance)):
        distance = sum(season.travel(team, problem.distance) for team in teams)
        headlines.insert(1, Headline(f"{distance:,}", "travelled"))
    details = [Headline(str(amount), f"cost: {name}") for name, amount in (+costs).items()]
    details += [Headline(str(value), "value of the games")] * bool(problem.values)
    return Score(breaches, cost, tuple(headlines), tuple(details), aims=(cost,))


def _misplaced(problem: Problem, rows: Sequence[Fixture]) -> Iterator[Breach]:
    for game, row in zip(problem.games, rows, strict=True):
        who = str(row)
        if row.slot is None:
            yield must("Not placed", who, f"{who} has no slot.", row.at("slot"))
        elif row.slot - 1 not in game.slots:
            sentence = f"{who} is in slot {row.slot}, but {row.section} has {named(game.slots)}."
            yield must("Section", who, sentence, row.at("slot"))
        if row.venue not in (None, row.team, row.opponent if game.has_open_venue else None):
            sentence = f"{row.team} v {row.opponent} cannot be played at {row.venue}."
            yield must("Venue", who, sentence, row.at("venue"))


def _clashes(season: Season) -> Iterator[Breach]:
    for name, own in zip(season.names, season.outings, strict=True):
        for slot, outings in enumerate(own):
            if len(outings) > 1:
                yield clash(name, named([slot]), [each.row for each in outings], "slot")
