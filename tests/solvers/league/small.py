"""Four teams and a season of theirs to work by hand, and random leagues of a few games.

slot   1   2   3   4   5   6
A      B   C   D  @B  @C  @D
B     @A   D  @C   A  @D   C
C      D  @A   B  @D   A  @B
D     @C  @B  @A   C   B   A
"""

from solvers.league import Fixtures, Problem
from solvers.league.rules import _COLUMNS
from tests.solvers.trials import fillings

SEASON = "AB CD / AC BD / AD CB / BA DC / CA DB / DA BC"


def league(teams="ABCD", *, sections=({"section": "S"},), options=(), **tables):
    rows = [each if isinstance(each, dict) else {"team": each} for each in teams]
    return Problem(
        teams=rows, sections=sections, options={"break_cost": 0, **dict(options)}, **tables
    )


def played(problem, season=SEASON):
    """Slots are parted by a stroke, and each game has its host first."""
    rows = list(problem.blank().fixtures)
    for slot, games in enumerate(season.split("/")):
        for home, away in games.split():
            number = next(
                n
                for n, (row, game) in enumerate(zip(rows, problem.games, strict=True))
                if not row.slot
                and {row.team, row.opponent} == {home, away}
                and (row.team == home or game.has_open_venue)
            )
            rows[number] = rows[number].replace(slot=slot + 1, venue=home)
    return Fixtures(fixtures=tuple(rows))


def random_rule(random, teams, slots):
    def some(items):
        return random.sample(list(items), random.randint(1, len(items))) * (random.random() < 0.5)

    name, least = random.choice(list(_COLUMNS)), random.choice([0, 0, 1, 2])
    cells = {
        "venue": random.choice(["home", "away"] + ["either"] * (name != "balance")),
        "least": least,
        "most": least + random.randint(0, 2),
        "span": random.randint(1, 3),
        "opponents": some(teams),
        "game_list": random.choice([None, None, "L"]),
    }
    every = range(1, slots + 1)
    return {column: value for column, value in cells.items() if column in _COLUMNS[name]} | {
        "rule": name,
        "teams": some(teams),
        "slots": some(every) if _COLUMNS[name] else random.sample(every, 2),
        "cost": random.choice([None, 3, 7, 10]),
    }


def random_league(random, teams, sections, rules):
    rows = [
        {"team": name, "division": "XY"[n % 2], "time_zone": n % 3} for n, name in enumerate(teams)
    ]
    slots = league(rows, sections=sections).slot_count
    pairs = [(a, b) for a in teams for b in teams if a != b]
    travels = random.random() < 0.5
    return league(
        rows,
        sections=sections,
        rules=[random_rule(random, teams, slots) for _ in range(rules)],
        game_lists=[{"game_list": "L", "home": a, "away": b} for a, b in random.sample(pairs, 3)],
        requests=[
            {
                "team": a,
                "opponent": random.choice([b, b, None]),
                "venue": random.choice(["home", "either", "either"]),
                "slots": [random.randint(1, slots)],
                "must": random.choice([None] * 6 + ["fixed", "forbidden"]),
                "value": random.randint(-5, 9),
            }
            for a, b in random.sample(pairs, 3)
        ],
        distances=[
            {"team": a, "to": b, "distance": random.randint(0, 9)} for a, b in pairs * travels
        ],
        options={"break_cost": random.choice([0, 2]), "time_zone_cost": 2 * travels},
    )


def choices(problem):
    """For each row, all the places that its game could have."""
    return [
        fillings(
            row,
            slot=[slot + 1 for slot in game.slots],
            venue=[row.team, row.opponent][: 1 + game.has_open_venue],
        )[1:]
        for row, game in zip(problem.blank().fixtures, problem.games, strict=True)
    ]


def seasons(problem):
    """Every fixture list in which no team has two games at once."""
    found = [()]
    for rows in choices(problem):
        found = [
            (*earlier, row)
            for earlier in found
            for row in rows
            if not any(
                each.slot == row.slot and {each.team, each.opponent} & {row.team, row.opponent}
                for each in earlier
            )
        ]
    return [Fixtures.model_construct(fixtures=rows) for rows in found]
