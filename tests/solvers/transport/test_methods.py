"""The methods, with the ward solver as each ward's agent, against brute force."""

from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers import ward
from solvers.core import Budget
from solvers.transport import KIND, score, solve
from solvers.transport.negotiation.agent import Agent
from solvers.transport.negotiation.messages import Toll
from solvers.transport.wards import roster_of, ward_problem
from tests.solvers.seeded import examples
from tests.solvers.transport.small import DAYS, one_seat, written

NAMES = ("Ann", "Abe", "Bea", "Bob")


def until(is_good):
    found = []
    return Budget(
        seconds=60,
        threads=1,
        on_better=lambda result: found.append(is_good(result.score.rank)),
        should_stop=lambda: any(found),
    )


@examples(4)
@given(st.integers(0, 10**6))
def test_methods_find_what_brute_force_does(seed):
    random = Random(seed)
    requests = [
        {"nurse": name, "day": day, "shift": shift, "cost": random.randint(1, 9)}
        for name, shift in zip(NAMES, ("D", None, "D", None), strict=True)
        for day in DAYS[:2]
    ]
    problem = one_seat(
        period={"first_day": DAYS[0], "days": 2},
        requests=requests,
        limits=[{"location": "Ashby", "on": day, "seats": random.randint(0, 1)} for day in DAYS],
    )
    rows = product(["..", "D.", ".D", "DD"], repeat=len(NAMES))
    drafts = (written(problem, **dict(zip(NAMES, each, strict=True))) for each in rows)
    best = min(score(problem, draft).rank for draft in drafts)
    for method in ("auto", "prices", "joint", "cpsat"):
        assert solve(problem, until(best.__eq__), method=method).score.rank == best
    # The paper's protocols stop at the first rosters that fit.
    for method in ("enumerate", "improve"):
        rank = solve(problem, until(lambda rank: rank[:2] == (0, 0)), method=method).score.rank
        assert rank[:2] == (0, 0)
        assert rank >= best


def test_a_toll_is_charged_only_for_riders_beyond_the_free_ones():
    problem = one_seat()
    agent = Agent(ward_problem(problem, "Alder"), problem.homes, list(problem.rides))
    roster = roster_of(agent.problem, written(problem, Ann="DD.", Abe="..D"))
    assert agent.offer(roster) == ((1, 1, 0), 0, 3)
    tolled = agent.tolled([Toll(0, 0, 1.5), Toll(0, 0, 2), Toll(1, 1, 50), Toll(2, 0, 50)])
    # In tenths of a point.
    assert ward.score(tolled, roster).objective == 30 + 15 + 20


def test_an_impossible_ride_is_named_and_still_gets_rosters():
    away = [{"nurse": name, "day": DAYS[1], "must": True} for name in ("Abe", "Bob")]
    result = solve(one_seat(requests=away), until(lambda rank: rank == (0, 1, 0)))
    assert (result.status, result.score.rank) == ("infeasible", (0, 1, 0))
    assert "for D on Tue 2 March, but the seats from Ashby let only 1 come" in result.notes[0]
    assert result.notes[-1].endswith("still lacking from Ashby for D on Tue 2 March.")


@pytest.mark.parametrize("method", ["prices", "joint"])
def test_a_repair_moves_only_those_whom_a_lost_seat_forces(method):
    limits = [{"location": "Ashby", "seats": 1}, {"location": "Ashby", "on": DAYS[2], "seats": 0}]
    problem = one_seat(limits=limits)
    draft = written(problem, Ann="DDD", Bob="DDD")
    budget = until(lambda rank: rank == (0, 0, 3 + 21 + 200))
    result = KIND.carry_out("repair", problem, draft, {"change_cost": 100}, budget, method=method)
    assert result.solution.duties == written(problem, Ann="DD.", Abe="..D", Bob="DDD").duties
