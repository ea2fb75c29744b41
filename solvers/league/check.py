"""What can be said of a season before it is planned."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from solvers.core.tabled import Finding
from solvers.core.wording import counted, some_of
from solvers.league.days import SERIES_GAMES
from solvers.league.demands import VENUES
from solvers.league.games import fewest_slots
from solvers.league.problem import Problem
from solvers.league.rules import Venue
from solvers.league.slots import named
from solvers.league.travel import known_distances


def check(problem: Problem) -> Iterator[Finding]:
    for section in problem.sections:
        needed = fewest_slots(problem.section_games[section.section])
        if section.slots and section.slots < needed:
            sentence = f"{section.section} needs {needed} slots, and has {section.slots}."
            yield Finding(sentence, (section.at("slots"),))
    possible = _possible_games(problem)
    yield from _shared_cities(problem)
    yield from _unmeetable(problem)
    yield from _season_games(problem, possible)
    yield from _warnings(problem, possible)


def _possible_games(problem: Problem) -> Counter[tuple[int, Venue]]:
    """By team and venue, the most that it can have."""
    possible = Counter[tuple[int, Venue]]()
    for game in problem.games:
        possible.update([(game.team, "home"), (game.opponent, "away")])
        if game.has_open_venue:
            possible.update([(game.team, "away"), (game.opponent, "home")])
    return possible


def _shared_cities(problem: Problem) -> Iterator[Finding]:
    for section, games in problem.section_games.items():
        slots = len(problem.section_slots[section])
        for teams in problem.shared_cities:
            count = sum(game.team in teams and not game.has_open_venue for game in games)
            if count > slots:
                city = problem.teams[teams[0]].city
                sentence = f"{city} has {count} home games in {section}, but only {slots} slots."
                yield Finding(sentence, tuple(problem.teams[team].at("city") for team in teams))


def _unmeetable(problem: Problem) -> Iterator[Finding]:
    """Musts that ask a team for more games than its sections and the slots can give."""
    own = [
        [game for game in problem.games if team in game[1:3]] for team in problem.number.values()
    ]
    for demand in problem.demands:
        if demand.rule != "games" or demand.cost is not None or not demand.least:
            continue
        for team in demand.teams:
            fitting = sum(
                any(slot in game.slots for slot in demand.slots)
                and any(
                    demand.counts(team, venue, game.team + game.opponent - team)
                    for venue in VENUES
                    if game.has_open_venue or (venue == "home") == (game.team == team)
                )
                for game in own[team]
            )
            if (most := min(fitting, len(demand.slots))) < demand.least:
                noun = demand.at_venue("game")
                against = " against those opponents" * (demand.opponents is not None)
                asked = f"{counted(demand.least, noun)}{against} in {named(demand.slots)}"
                sentence = f"{problem.teams[team].team} must have {asked}, but can have {most}."
                yield Finding(sentence, (demand.origin,))


def _season_games(problem: Problem, possible: Counter[tuple[int, Venue]]) -> Iterator[Finding]:
    if games := problem.options.season_games:
        played = Counter(team for game in problem.games for team in game[1:3])
        if stuck := [
            name
            for name, team in problem.number.items()
            if SERIES_GAMES[0] * played[team] > games
            or SERIES_GAMES[-1] * min(possible[team, venue] for venue in VENUES) < games // 2
        ]:
            sentence = f"Series of 2 to 4 games cannot give {some_of(stuck)} {games}, half at home."
            yield Finding(sentence, (problem.options.at("season_games"),))


def _warnings(problem: Problem, possible: Counter[tuple[int, Venue]]) -> Iterator[Finding]:
    teams, busy = problem.teams, {team for team, _ in possible}
    if idle := [row for team, row in enumerate(teams) if team not in busy]:
        sentence = f"No section has a game for {some_of(row.team for row in idle)}."
        yield Finding(sentence, tuple(row.at("team") for row in idle), False)
    known = known_distances(teams, problem.distances)
    unknown = [
        pair for pair in combinations(range(len(teams)), 2) if known[pair[0]][pair[1]] is None
    ]
    if unknown and any(map(any, known)):
        pairs = some_of(
            (f"{teams[here].team} to {teams[there].team}" for here, there in unknown), 4
        )
        yield Finding(f"There is no distance from {pairs}, so it counts as 0.", (), False)
    for demand in problem.demands:
        needed = 2 if demand.rule in ("same venue", "opposite venues") else max(1, demand.span)
        if len(demand.slots) < needed:
            sentence = f"The rule '{demand.rule}' has too few slots, and so does nothing."
            yield Finding(sentence, (demand.origin,), False)
