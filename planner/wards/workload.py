"""What a period's cover asks for, against what its staff can give."""

from typing import NamedTuple

from solvers.core import Headline
from solvers.ward.problem import Problem
from solvers.ward.problem.allowances import contract_minutes
from solvers.ward.problem.cover import heads_by_shift
from solvers.ward.problem.timeline import timelines


class Workload(NamedTuple):
    shifts: int
    hours_needed: int
    # Known only where everyone's contract states its hours.
    hours_available: int | None

    @property
    def is_too_much(self) -> bool:
        return self.hours_available is not None and self.hours_available < self.hours_needed

    @property
    def headlines(self) -> list[Headline]:
        shifts = Headline(f"{self.shifts:,}", "shifts to fill")
        if self.hours_available is None:
            return [shifts]
        return [
            shifts,
            Headline(f"{self.hours_needed:,}", "hours needed"),
            Headline(f"{self.hours_available:,}", "hours available", self.is_too_much),
        ]


def workload(problem: Problem) -> Workload:
    heads = heads_by_shift({at: need.minimum for at, need in problem.needs.items()})
    needed = sum(problem.shift_by_code[code].minutes * n for (_, code), n in heads.items())
    staff = [t for t in timelines(problem).values() if t.staffed and not t.person.agency]
    available = None
    if staff and all(timeline.weekly_minutes for timeline in staff):
        elsewhere = sum(
            timeline.minutes(day, cell)
            for timeline in staff
            for day, cell in timeline.pins.items()
            if cell.code not in problem.cover_shifts
        )
        available = round((sum(map(contract_minutes, staff)) - elsewhere) / 60)
    return Workload(heads.total(), round(needed / 60), available)
