"""Hill climbing, annealing and evolution, each written once for any encoding."""

import math
from collections.abc import Callable
from typing import Protocol

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.cooling import falling

_POPULATION = 30
# The last temperature, as a share of the first.
_COLD = 0.01


class Encoding(Protocol):
    random: np.random.Generator
    # A worsening that annealing should often take at first.
    heat: float

    def first(self) -> Integers: ...

    def mutated(self, genes: Integers) -> Integers: ...

    def crossed(self, one: Integers, other: Integers) -> Integers: ...

    def cost(self, genes: Integers) -> float: ...


# Says how much of the time has gone. From 1 on, a search has to end.
Clock = Callable[[], float]
Searcher = Callable[[Encoding, Clock], Integers]


def iterate(encoding: Encoding, clock: Clock) -> Integers:
    """Begin again and again."""
    best = encoding.first()
    least = encoding.cost(best)
    while clock() < 1:
        if (cost := encoding.cost(genes := encoding.first())) < least:
            best, least = genes, cost
    return best


def climb(encoding: Encoding, clock: Clock) -> Integers:
    return _walk(encoding, clock, 0)


def anneal(encoding: Encoding, clock: Clock) -> Integers:
    return _walk(encoding, clock, encoding.heat)


def _walk(encoding: Encoding, clock: Clock, heat: float) -> Integers:
    best = genes = encoding.first()
    least = cost = encoding.cost(genes)
    while (progress := clock()) < 1:
        leeway = -heat * falling(1, _COLD, progress) * math.log(1 - encoding.random.random())
        if (tried := encoding.cost(mutant := encoding.mutated(genes))) <= cost + leeway:
            genes, cost = mutant, tried
            if cost < least:
                best, least = genes, cost
    return best


def evolve(encoding: Encoding, clock: Clock) -> Integers:
    """Parents win tournaments of two, and their child replaces the worst that it beats."""
    population, costs = list[Integers](), list[float]()

    def parent() -> Integers:
        return population[
            int(min(encoding.random.integers(len(costs), size=2), key=costs.__getitem__))
        ]

    while not population or clock() < 1:
        if len(population) < _POPULATION:
            population.append(encoding.first())
            costs.append(encoding.cost(population[-1]))
        else:
            child, worst = encoding.mutated(encoding.crossed(parent(), parent())), np.argmax(costs)
            if (cost := encoding.cost(child)) <= costs[worst]:
                population[worst], costs[worst] = child, cost
    return population[costs.index(min(costs))]
