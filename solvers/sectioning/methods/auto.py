"""Seat everyone, push in those who are left, then anneal in ever longer rounds."""

from functools import cache, partial

import numpy as np

from solvers.core.cooling import rounds
from solvers.core.search import Search
from solvers.sectioning.compiled import records as names
from solvers.sectioning.compiled.seating import seat_in_turn
from solvers.sectioning.methods import cpsat
from solvers.sectioning.methods.annealer import Annealer
from solvers.sectioning.methods.bound import least_cost
from solvers.sectioning.methods.campus import Numbering
from solvers.sectioning.methods.register import Register
from solvers.sectioning.methods.timing import time_sections
from solvers.sectioning.methods.warming import SMALLEST
from solvers.sectioning.parts import Sectioning
from solvers.sectioning.problem import Problem

# Up to so many choices of a section or a time, a proof is likely within moments.
_PROVABLE = 300
_FIRST_STEPS_A_REQUEST = 2


@cache
def warm_up() -> None:
    register = Register(Numbering(SMALLEST), 0)
    _seat_everyone(register)
    Annealer(register).step(1.0, 0.0)


def solve(problem: Problem, search: Search[Sectioning], start: Sectioning | None) -> None:
    numbering = Numbering(problem)
    best, *others = (Register(numbering, seed) for seed in (*search.seeds, search.seeds.stop))
    if start:
        best.load_times(start)
    time_sections(best, search)
    if start:
        best.load_seats(start)
    _seat_everyone(best)
    Annealer(best).mend(search)
    began = search.elapsed()
    _offer(best, search)
    closing = search.elapsed() - began
    search.prove_bound(least_cost(numbering))
    if cpsat.choices(numbering) <= _PROVABLE and cpsat.optimise(
        numbering, search, search.remaining() / 2
    ):
        return
    annealers = list(map(Annealer, others))
    for steps in rounds(search, _FIRST_STEPS_A_REQUEST * len(best.records.seats), closing):
        for each in others:
            each.copy(best.records)
        search.in_parallel(*(partial(each.run, search, steps, closing) for each in annealers))
        found = min(others, key=lambda each: each.rank)
        if found.rank < best.rank:
            best.copy(found.records)
            _offer(best, search)


def _seat_everyone(register: Register) -> None:
    """Those with the least choice go first."""
    campus = register.campus
    choices = np.bincount(
        register.fits(register.open_requests)[:, 0], minlength=len(campus.requests)
    )
    scarcity = np.bincount(campus.requests[:, names.STUDENT], 1 / choices.clip(1))
    seat_in_turn(campus, register.records, register.desk, np.argsort(-scarcity))


def _offer(register: Register, search: Search[Sectioning]) -> None:
    """An empty section does not run, unless something is gained by it."""
    records, never = register.records, register.numbering.never
    for section in register.free_sections:
        if not records.sizes[section] and (time := records.times[section]) != never:
            rank = register.rank
            register.hold([section], [never])
            if register.rank > rank:
                register.hold([section], [time])
    search.offer(register.solution())
