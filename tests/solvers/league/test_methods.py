"""The search and the exact models, against the scorer and against brute force."""

from itertools import combinations
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.core import Budget
from solvers.league import KIND, Fixtures, generator
from solvers.league.compiled.records import MUST, MUSTS, PRICES, WISHES
from solvers.league.methods.arrays import Arrays
from solvers.league.methods.odd_sets import violated_sets
from solvers.league.methods.walk import Walk
from tests.solvers.league.small import choices, league, played, random_league, seasons
from tests.solvers.seeded import examples
from tests.solvers.trials import stopping_at

SEEDS = st.integers(0, 10**6)
AMPLE = Budget(seconds=600, threads=1)
SINGLE = {"section": "S", "format": "single"}
CROSSOVER = {"section": "C", "format": "single", "between": "other divisions"}
RIVALS = {"section": "R", "between": "same division"}
TINY = [
    ("ABCD", [SINGLE]),
    ("ABC", [SINGLE]),
    ("ABC", [SINGLE | {"slots": 4}]),
    ("ABCD", [CROSSOVER, RIVALS]),
]


def steered(problem, random):
    """Perhaps with a draft that has a pin, and perhaps as a repair."""
    if random.random() < 0.5:
        return problem
    rows = [random.choice(each) for each in choices(problem)]
    rows[0] = rows[0].replace(pinned=random.choice([("slot",), ("venue",), rows[0].decided()]))
    return problem.steered(type(problem.blank())(fixtures=rows), random.choice([0, 4]))


@examples(60)
@given(SEEDS)
def test_the_running_cost_is_the_scorers(seed):
    random = Random(seed)
    sections = random.choice([[SINGLE], [{"section": "D", "phased": True}], [CROSSOVER, RIVALS]])
    problem = steered(
        random_league(random, random.choice(["ABCDE", "ABCDEF"]), sections, 6), random
    )
    arrays = Arrays(problem)
    walk = Walk(arrays, seed, arrays.places(problem.draft))
    assert walk.fill()
    walk.begin()
    for _ in range(3):
        score = KIND.score(problem, arrays.dating.fixtures(walk.state.slots, walk.state.turned))
        totals = walk.state.totals
        assert (score.rank[0], score.objective) == (0, totals[PRICES] + totals[WISHES])
        assert bool(score.hard) == bool(totals[MUSTS])
        assert walk.cost == totals[MUSTS] * MUST + score.objective
        walk.step(500, 20.0)


@examples(40)
@given(SEEDS, st.sampled_from(["auto", "basic_ip", "strong_ip", "cp"]))
def test_an_exact_method_proves_what_brute_force_finds(seed, method):
    random = Random(seed)
    problem = steered(random_league(random, *random.choice(TINY), 3), random)
    best = min(KIND.score(problem, each).rank for each in seasons(problem))
    result = KIND.solve(problem, AMPLE, method=method)
    if any(best[:2]):
        assert result.status == "infeasible"
    else:
        assert (result.status, result.score.rank) == ("optimal", best)


@examples(15)
@given(SEEDS)
def test_annealing_finds_what_brute_force_does(seed):
    random = Random(seed)
    problem = steered(random_league(random, *random.choice(TINY), 2), random)
    best = min(KIND.score(problem, each).rank for each in seasons(problem))
    result = KIND.solve(problem, stopping_at(best), method="annealing")
    assert result.score.hard if any(best[:2]) else result.score.rank == best


@examples(30)
@given(SEEDS)
def test_cut_trees_find_a_violated_odd_set_exactly_if_there_is_one(seed):
    random, played = Random(seed), np.zeros((7, 7))
    for _ in range(2):
        ring = random.sample(range(7), random.randint(3, 7))
        if not played[ring].any() or played[ring].sum(axis=1).max() <= 0.5:
            played[ring, np.roll(ring, 1)] += (
                random.choice([0.25, 0.5]) if not played.any() else 0.25
            )
            played = np.maximum(played, played.T)

    def excess(teams):
        return played[np.ix_(teams, teams)].sum() / 2 - len(teams) // 2

    sets = list(violated_sets(played))
    assert all(len(each) % 2 and excess(each) > 0 for each in sets)
    assert bool(sets) == any(
        excess(n) > 0 for size in (3, 5, 7) for n in combinations(range(7), size)
    )


@pytest.mark.parametrize("method", ["strong_ip", "auto"])
def test_odd_divisions_cannot_finish_among_themselves(method):
    assert KIND.solve(generator.divisional(14), AMPLE, method=method).status == "infeasible"


@pytest.mark.parametrize("count", [4, 10, 11])
def test_the_circle_has_the_fewest_breaks(count):
    names = [f"T{n}" for n in range(count)]
    problem = league(names, sections=[SINGLE], options={"break_cost": 1})
    assert KIND.solve(problem, AMPLE, method="circle").score.rank == (
        0,
        0,
        0 if count % 2 else count - 2,
    )


def test_the_circle_serves_double_and_bipartite_sections():
    teams = [{"team": f"T{n}", "division": "XY"[n % 2]} for n in range(12)]
    rules = [{"rule": "stands", "most": 3, "section": name} for name in "CR"]
    problem = league(teams, sections=[CROSSOVER, RIVALS | {"phased": True}], rules=rules)
    assert KIND.solve(problem, AMPLE, method="circle").score.hard == 0


def test_sections_are_solved_again_where_a_later_one_cannot_follow():
    # The first section would like to end with A v B, with which the second has to begin.
    problem = league(
        sections=[SINGLE, SINGLE | {"section": "T"}],
        rules=[{"rule": "separation", "least": 1}],
        requests=[
            {"team": "A", "opponent": "B", "slots": [3], "value": 9},
            {"team": "A", "opponent": "B", "slots": [4], "must": "fixed"},
        ],
    )
    assert KIND.solve(problem, AMPLE, method="sections").score.rank == (0, 0, 0)


def test_stands_of_two_or_three_are_found():
    assert KIND.solve(generator.with_stands(10, 3, 2), AMPLE).status == "optimal"


def test_a_repair_moves_as_few_games_as_it_can():
    draft = played(league())
    problem = league(
        requests=[
            {"team": "A", "opponent": "B", "venue": "home", "slots": [1], "must": "forbidden"}
        ]
    )
    result = KIND.carry_out("repair", problem, draft, {}, AMPLE)
    changed = {str(row) for row in result.solution.fixtures if row not in draft.fixtures}
    assert (result.status, changed) == ("optimal", {"A v B", "B v A"})


def test_a_repair_keeps_typed_dates_where_the_slots_have_none():
    problem = league("AB")
    draft = Fixtures(
        fixtures=[row.replace(date="2027-05-01") for row in played(problem, "AB / BA").fixtures]
    )
    result = KIND.carry_out("repair", problem, draft, {}, AMPLE)
    assert (result.status, result.bound, result.solution) == ("optimal", 0, draft)


@pytest.mark.parametrize("slots", [(1, 1), (30, 2)])
def test_pins_that_leave_no_season_are_proven_to(slots):
    teams = [{"team": f"T{n}", "latitude": n, "longitude": 0} for n in range(6)]
    problem = league(teams)
    rows = zip(problem.blank().fixtures, slots, strict=False)
    draft = Fixtures(fixtures=[row.replace(slot=slot, pinned=("slot",)) for row, slot in rows])
    assert KIND.solve(problem.steered(draft), AMPLE).status == "infeasible"


def test_open_venues_leave_room_for_half_of_the_games_at_home():
    # Twelve games at home take three series or more, and so do twelve away.
    options = {"series": True, "first_day": "2027-04-02", "season_games": 24}
    requests = [{"team": "A", "venue": "home", "slots": "1-7", "value": 1}]
    problem = league("ABCDEFGH", sections=[SINGLE], options=options, requests=requests)
    result = KIND.solve(problem, AMPLE, method="cp")
    assert sum(row.home == "A" for row in result.solution.fixtures) == 4
