"""Corne and Kingston's methods: two placements, iterated too, and three searches for each."""

from collections.abc import Callable
from dataclasses import dataclass

from solvers.core.arrays import Integers
from solvers.core.search import Search
from solvers.sectioning.methods.campus import Numbering
from solvers.sectioning.methods.encodings import Groups, Order, Times
from solvers.sectioning.methods.register import Register
from solvers.sectioning.methods.searches import (
    Clock,
    Encoding,
    Searcher,
    anneal,
    climb,
    evolve,
    iterate,
)
from solvers.sectioning.methods.warming import SMALLEST
from solvers.sectioning.parts import Sectioning
from solvers.sectioning.problem import Problem

# Gives a clock for this share of the time that is left.
Clocks = Callable[[float], Clock]


def _once(encoding: Encoding, _: Clock) -> Integers:
    return encoding.first()


def _by_order(register: Register, searcher: Searcher, clocks: Clocks) -> None:
    order = Order(register)
    order.cost(searcher(order, clocks(1)))


def _in_two_stages(register: Register, searcher: Searcher, clocks: Clocks) -> None:
    times = Times(register, searcher(Groups(register), clocks(0.5)))
    times.cost(searcher(times, clocks(1)))


def _both_stages_again(register: Register, _: Searcher, clocks: Clocks) -> None:
    groups, clock = Groups(register), clocks(1)
    times, best, least = Times(register, groups.first()), register.saved(), float("inf")
    while least == float("inf") or clock() < 1:
        if (cost := times.cost(times.first())) < least:
            best, least = register.saved(), cost
        times.groups = groups.first()
    register.copy(best)


@dataclass(frozen=True)
class _Method:
    build: Callable[[Register, Searcher, Clocks], None]
    searcher: Searcher

    def warm_up(self) -> None:
        self.build(Register(Numbering(SMALLEST), 0), self.searcher, lambda _: lambda: 1)

    def solve(self, problem: Problem, search: Search[Sectioning], start: Sectioning | None) -> None:
        register, began = Register(Numbering(problem), search.seed), search.elapsed()
        search.offer(start or register.solution())
        closing = search.elapsed() - began

        def clock_for(share: float) -> Clock:
            since, seconds = search.elapsed(), max(1e-6, share * (search.remaining() - closing))
            return lambda: 1 if search.over() else (search.elapsed() - since) / seconds

        self.build(register, self.searcher, clock_for)
        search.offer(register.solution())


PLACEMENT_1, PLACEMENT_2 = _Method(_by_order, _once), _Method(_in_two_stages, _once)
ITERATED_1, ITERATED_2 = _Method(_by_order, iterate), _Method(_both_stages_again, _once)
CLIMB_ORDER, CLIMB_GROUPS = _Method(_by_order, climb), _Method(_in_two_stages, climb)
ANNEAL_ORDER, ANNEAL_GROUPS = _Method(_by_order, anneal), _Method(_in_two_stages, anneal)
EVOLVE_ORDER, EVOLVE_GROUPS = _Method(_by_order, evolve), _Method(_in_two_stages, evolve)
