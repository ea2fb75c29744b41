"""What a period's cover asks for, against what its staff can give."""

from solvers.core import Headline
from solvers.ward.problem import Problem
from solvers.ward.problem.allowances import contract_minutes
from solvers.ward.problem.cover import heads_by_shift
from solvers.ward.problem.timeline import timelines


def workload(problem: Problem) -> list[Headline]:
    """Hours are compared only where everyone's contract states them."""
    heads = heads_by_shift({at: need.minimum for at, need in problem.needs.items()})
    headlines = [Headline(f"{heads.total():,}", "shifts to fill")]
    staff = [t for t in timelines(problem).values() if t.staffed and not t.person.agency]
    if staff and all(timeline.weekly_minutes for timeline in staff):
        needed = sum(problem.shift_by_code[code].minutes * n for (_, code), n in heads.items())
        elsewhere = sum(
            timeline.minutes(day, cell)
            for timeline in staff
            for day, cell in timeline.pins.items()
            if cell.code not in problem.cover_shifts
        )
        available = sum(map(contract_minutes, staff)) - elsewhere
        headlines += [
            Headline(f"{needed / 60:,.0f}", "hours needed"),
            Headline(f"{available / 60:,.0f}", "hours available", alarming=available < needed),
        ]
    return headlines
