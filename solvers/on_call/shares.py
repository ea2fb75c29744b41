"""Each doctor's fair share of a block, which follows their limit on calls."""

import math
from collections import defaultdict
from fractions import Fraction
from typing import NamedTuple

from solvers.on_call.parts import Doctor
from solvers.on_call.problem import REACH, Problem
from solvers.on_call.weekends import SATURDAY


class Span(NamedTuple):
    least: int
    most: int


class Share(NamedTuple):
    calls: Span
    weekends: Span
    saturdays: Span
    # The nights from one call to the next, if they were evenly spaced.
    gap: int


def peer_groups(problem: Problem) -> list[list[Doctor]]:
    """Those who share a post: all seniors, or one team's juniors or students."""
    groups = defaultdict(list)
    for doctor in problem.doctors:
        groups[doctor.rank, doctor.rank == "senior" or doctor.team].append(doctor)
    return list(groups.values())


def fair_shares(problem: Problem) -> dict[str, Share]:
    shares = {}
    for peers in peer_groups(problem):
        # Peers too few to fill their post are not expected to fill its weekends either.
        total = max(len(problem.dates), sum(problem.limits[each.doctor] for each in peers))
        for doctor in peers:
            part = Fraction(problem.limits[doctor.doctor], total)
            shares[doctor.doctor] = _share(problem, doctor, part)
    return shares


def _share(problem: Problem, doctor: Doctor, part: Fraction) -> Share:
    name, nights = doctor.doctor, set(problem.dates)
    present, limit = nights - problem.away[name], problem.limits[name]
    calls = _around(part * len(nights))
    gap = min(len(present) // (part * len(nights)), REACH + 1) if part else 0
    # Each weekend has a turn for two crews.
    turns = sum(
        each.weight * min(2, len(nights.intersection(each.nights))) for each in problem.weekends
    )
    possible = [each.weight for each in problem.weekends if not present.isdisjoint(each.nights)]
    due = part * turns - Fraction(str(doctor.extra_weekends))
    weekends = _around(min(max(due, Fraction(0)), Fraction(sum(sorted(possible)[::-1][:limit]))))
    saturdays = math.ceil(part * sum(night.weekday() == SATURDAY for night in nights))
    if doctor.team == "float":
        # Backing up comes on top of a senior's share.
        calls = Span(calls.least, limit)
    return Share(calls, weekends, Span(0, saturdays), gap)


def _around(share: Fraction) -> Span:
    return Span(math.floor(share), math.ceil(share))
