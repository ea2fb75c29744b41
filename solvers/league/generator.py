"""The paper's test problems, and invented seasons of its baseball league."""

from collections import Counter
from datetime import date
from itertools import combinations, permutations, product
from random import Random
from typing import Any

from solvers.league.parts import Options, Pairing, Section, Slot, Team
from solvers.league.problem import Problem
from solvers.league.rules import Request, Rule

_BARE = Options(break_cost=0)

# The paper's seven hard rules but the fourth, which the teams' cities imply, and its dislikes.
_BASEBALL: tuple[dict[str, Any], ...] = (
    {"rule": "stands", "most": 4},
    {"rule": "games", "venue": "home", "on": "weekends", "least": 13, "most": 13},
    {"rule": "stands", "on": "weekends", "most": 3},
    {"rule": "end stands", "most": 2},
    {"rule": "separation", "least": 1},
    {"rule": "separation at a ground", "least": 5},
    {"rule": "stands", "most": 3, "cost": 2000},
    {"rule": "stands", "on": "weekends", "most": 2, "cost": 2000},
    {"rule": "stands", "least": 2, "cost": 200},
    {"rule": "separation", "least": 2, "cost": 200},
)
_DIVISIONS = {"National": (5, 6, 5), "American": (5, 5, 4)}
_SHARED_CITIES = 4
_SLOTS, _SQUEEZED = 52, 27


def _teams(count: int) -> tuple[Team, ...]:
    return tuple(Team(team=f"Team {n + 1}", division="XY"[2 * n // count]) for n in range(count))


def divisional(count: int) -> Problem:
    """Table 2, which has no solution where each division has an odd number of teams."""
    teams, half = _teams(count), count // 2
    requests = tuple(
        Request(
            team=teams[team].team,
            opponent=teams[half + (team + slot) % half].team,
            slots=(slot + 1,),
            must="fixed",
        )
        for slot in range(half)
        for team in range(half if slot < half - 1 else 2)
    )
    section = Section(section="Season", format="single")
    return Problem(teams=teams, sections=(section,), requests=requests, options=_BARE)


def valued(count: int, seed: int = 0, *, is_bipartite: bool = False) -> Problem:
    """Table 3: a single round robin, each of whose games has a random value in each slot."""
    teams, random = _teams(count), Random(seed)
    section = Section(section="Season", format="single")
    section = section.replace(between="other divisions") if is_bipartite else section
    requests = tuple(
        Request(team=a.team, opponent=b.team, slots=(slot + 1,), value=random.randint(1, count**2))
        for a, b in combinations(teams, 2)
        if a.is_related(b, section.between)
        for slot in range(count // 2 if is_bipartite else count - 1)
    )
    return Problem(teams=teams, sections=(section,), requests=requests, options=_BARE)


def with_stands(count: int, most: int, least: int = 1) -> Problem:
    """Tables 4 and 5: a double round robin with limits on its stands."""
    sections, rules = (Section(section="Season"),), (Rule(rule="stands", least=least, most=most),)
    return Problem(teams=_teams(count), sections=sections, rules=rules, options=_BARE)


def baseball(seed: int = 0, *, interleague: int = 4) -> Problem:
    """Thirty teams with a random series matrix, in which each has 26 series at home and 26 away.

    `interleague` is how many of its series an American team has against the other league.
    """
    random = Random(seed)
    teams = _clubs(random)
    pairings = tuple(
        Pairing(section="Season", home=home.team, away=away.team, times=times)
        for (home, away), times in _matrix(teams, interleague // 2, random).items()
    )
    return Problem(
        teams=tuple(teams),
        sections=(Section(section="Season", format="listed"),),
        pairings=pairings,
        rules=tuple(Rule(**each) for each in _BASEBALL),
        slots=(Slot(slot=_SQUEEZED, weekend=False),),
        options=Options(
            first_day=date(2027, 4, 2),
            series=True,
            season_games=162,
            time_zone_cost=200,
            break_cost=0,
        ),
    )


def _clubs(random: Random) -> list[Team]:
    teams = []
    for league, sizes in _DIVISIONS.items():
        for band, (division, size) in enumerate(
            zip(("East", "Central", "West"), sizes, strict=True)
        ):
            for number in range(size):
                longitude = round(-72 - 17 * (band + random.random()), 1)
                place = {"latitude": round(random.uniform(28, 47), 1), "longitude": longitude}
                name = f"{league[0]}{division[0]}{number + 1}"
                row = {"team": name, "league": league, "division": division, "city": name}
                teams.append(
                    Team.model_validate(row | place | {"time_zone": round(longitude / 15)})
                )
    national = sum(_DIVISIONS["National"])
    guests = random.sample(range(national, len(teams)), _SHARED_CITIES)
    for host, guest in zip(random.sample(teams[:national], _SHARED_CITIES), guests, strict=True):
        teams[guest] = host.replace(
            **teams[guest].model_dump(include={"team", "league", "division"})
        )
    return teams


def _matrix(teams: list[Team], crossings: int, random: Random) -> Counter[tuple[Team, Team]]:
    """A double round robin in each league, and then rings in which each team hosts the next."""
    leagues = [[team for team in teams if team.league == name] for name in _DIVISIONS]
    times = Counter(pair for league in leagues for pair in permutations(league, 2))
    hosted = {team: len(league) - 1 for league in leagues for team in league}

    def add_ring(ring: list[Team]) -> None:
        for home, away in zip(ring, [*ring[1:], ring[0]], strict=True):
            times[home, away] += 1
            hosted[home] += 1

    def neediest(group: list[Team]) -> list[Team]:
        return sorted(group, key=lambda team: (hosted[team], random.random()))

    for _ in range(crossings):
        add_ring([team for pair in zip(*map(neediest, leagues), strict=False) for team in pair])
    for league, division in product(leagues, ("East", "Central", "West")):
        rivals = [team for team in league if team.division == division]
        for _ in range(len(rivals) - 1):
            add_ring(random.sample(rivals, len(rivals)))
    for league in leagues:
        while short := [team for team in neediest(league) if hosted[team] < _SLOTS // 2]:
            add_ring(short[: max(2, sum(hosted[team] == hosted[short[0]] for team in short))])
    return times
