"""Fair shares: what the cover asks for, divided by contract hours and days present."""

from collections.abc import Collection
from fractions import Fraction
from math import ceil, floor

from solvers.ward.problem.cover import heads_by_shift
from solvers.ward.problem.period import Problem
from solvers.ward.problem.rules import CountRule, FairShare
from solvers.ward.problem.timeline import Active, Timeline
from solvers.ward.problem.ward import Codes

_FULL_TIME = 40 * 60


def shared_work(rule: FairShare, problem: Problem) -> list[dict[int, Codes]]:
    """The things shared out. Each is taken by working any of its codes on their day."""
    if rule.of == "weekends":
        return [
            {day: codes for day, codes in weekend.items() if 0 <= day < problem.days}
            for weekend in problem.weekends
        ]
    if rule.of == "holidays":
        return [{day: codes} for day, codes in problem.holiday_work.items()]
    return [{day: problem.codes(rule.shifts)} for day in range(problem.days)]


def fair_limits(
    rule: FairShare, problem: Problem, timelines: Collection[Timeline]
) -> dict[str, tuple[int, int]]:
    """Each sharer's share, rounded down and up."""
    sharers = {t: active for t in timelines for held, active in t.rules if held is rule}
    if rule.of == "refusals":
        return {timeline.person.name: (0, 1) for timeline in sharers}
    things = shared_work(rule, problem)
    needed = heads_by_shift({place: need.wanted for place, need in problem.needs.items()})
    demand = sum(
        max(sum(needed[day, code] for code in codes) for day, codes in thing.items())
        for thing in things
    )
    capacities = {t.person.name: _capacity(t, active, things) for t, active in sharers.items()}
    if not demand or not (total := sum(capacities.values())):
        return {}
    # A rule for part of the team shares out that part of the work.
    everyone = (t for t in timelines if t not in sharers and not t.person.agency)
    total += sum(_capacity(t, frozenset(t.staffed), things) for t in everyone)
    shares = {name: Fraction(demand * part, total) for name, part in capacities.items() if part}
    return {name: (floor(share), ceil(share)) for name, share in shares.items()}


def _capacity(timeline: Timeline, active: Active, things: list[dict[int, Codes]]) -> int:
    """Weekly minutes, summed over the things that the person is there to take."""
    barred: set[str] = set()
    for rule, _ in timeline.rules:
        if isinstance(rule, CountRule) and rule.most == 0 and rule.weight is None:
            barred |= timeline.problem.codes(rule.shifts)
    capacity = 0
    for thing in things:
        for day, codes in thing.items():
            if day in active and day not in timeline.away and not codes <= barred:
                capacity += timeline.weekly_minutes.get(day, _FULL_TIME)
                break
    return capacity
