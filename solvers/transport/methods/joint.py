"""No negotiation: the ward solver on all wards as one, with the limits as Musts."""

from typing import Any

from solvers import ward
from solvers.core import Budget, Result
from solvers.core.search import Search
from solvers.transport.methods.talks import warm_up
from solvers.transport.problem import Problem, Rosters
from solvers.transport.wards import anchored, roster_of, rosters_of, ward_problem
from solvers.ward.problem import CoverOverride

__all__ = ["solve", "warm_up"]

# As a multiple of the time that an offer takes.
_PAUSE_BETWEEN_OFFERS = 10


def solve(problem: Problem, search: Search[Rosters], start: Rosters | None) -> None:
    solve_as_one(problem, search, start, "auto")


def solve_as_one(
    problem: Problem, search: Search[Rosters], start: Rosters | None, method: str
) -> None:
    whole, next_offer = anchored(problem, as_one_ward(problem)), 0.0
    # So that the search knows how much time to keep back for scoring.
    search.offer(start or problem.blank())

    def offer(result: Result[ward.Roster]) -> None:
        nonlocal next_offer
        if (began := search.elapsed()) >= next_offer:
            search.offer(rosters_of(problem, result.solution))
            next_offer = began + _PAUSE_BETWEEN_OFFERS * (search.elapsed() - began)

    if search.over():
        return
    budget = Budget(
        seconds=max(search.remaining(), 1e-3),
        threads=search.threads,
        seed=search.seed,
        should_stop=search.over,
        on_better=offer if search.watched else None,
    )
    first = None if start is None else roster_of(whole, start)
    result = ward.solve(whole, budget, method=method, start=first)
    search.offer(rosters_of(problem, result.solution))
    if result.status == "infeasible":
        search.prove_infeasible()
        search.notes.append("No rosters keep every ward's Musts within these limits.")
    elif result.bound is not None:
        search.prove_bound(result.bound)


def as_one_ward(problem: Problem) -> ward.Problem:
    """Each ward and each location becomes a group."""
    homes = {home: f"location {n}" for n, home in enumerate(dict.fromkeys(problem.homes.values()))}
    tables: dict[str, list[Any]] = {"people": [], "rules": [], "overrides": [], "requests": []}
    for number, (name, staff) in enumerate(problem.staff.items()):
        own, group = ward_problem(problem, name), f"ward {number}"
        for person, nurse in zip(own.people, staff, strict=True):
            carried = [homes[nurse.location]] if nurse.location else []
            tables["people"].append(person.replace(groups=[group, *carried]))
        tables["rules"] += [
            rule if rule.person else rule.replace(group=group) for rule in own.rules
        ]
        tables["overrides"] += [need.replace(group=group) for need in own.overrides]
        tables["requests"] += own.requests
    tables["overrides"] += [
        CoverOverride(
            shift=shift, group=homes[home], day=own.day_of(day), maximum=seats, maximum_weight=None
        )
        for home, shift, day, seats in problem.rides
        if home in homes
    ]
    return own.replace(**tables)
