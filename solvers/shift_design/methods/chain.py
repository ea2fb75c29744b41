"""A search that changes the set of shifts at random, and staffs each set by a flow."""

import numpy as np

from solvers.core.arrays import Floats, Integers
from solvers.shift_design.methods.staffing import staff
from solvers.shift_design.methods.walker import Walker
from solvers.shift_design.methods.week import Week, staffed

# For each shift in use.
_SETTLING_STEPS = 300
_ANNEALING_STEPS = 5000
# The share of steps that anneal. Only they can change anchored shifts.
_ANNEALED, _ANNEALED_IF_ANCHORED = 0.15, 0.65
# About so many unused shifts are offered to each flow, which is then quick.
_OFFERED = 30
_MOST_CLOSED = 3
# How much worse a plan may typically be and still be taken, in shifts' worth.
_TOLERANCE = 0.2


class Chain:
    def __init__(self, week: Week, walker: Walker, random: np.random.Generator) -> None:
        self._week, self._walker, self._random = week, walker, random
        self._numbers = np.zeros(walker.rules.allowed.shape, np.int64)
        self._numbers[*week.spans.T] = np.arange(len(week.spans))
        self.plan, self.cost = week.first_plan(), np.inf

    def restart(self, plan: Integers, most: int | None = None) -> None:
        """With `most`, so many shifts are free of charge, and more are forbidden."""
        self._walker.limit(most)
        self.plan = self._week.trimmed(plan, self._walker.rules.most)
        self.cost = self._walker.cost(self.plan)

    def step(self) -> Integers:
        """Tries another plan and returns it. It moves there unless that is much worse."""
        random, walker = self._random, self._walker
        shifts = max(1, len(staffed(self.plan)))
        # What one shift is worth, which has to be guessed where they are limited instead.
        price = walker.rules.shift_cost
        if price < 1 or shifts >= walker.rules.most:
            price = max(price, self.cost / shifts**2)
        if random.random() < (_ANNEALED_IF_ANCHORED if self._week.anchored else _ANNEALED):
            heat = price * self._between(0.05, 2)
            plan = walker.anneal(self.plan, _ANNEALING_STEPS * shifts, heat)
            plan = min(plan, self._staff(plan, self._charges(plan, price, np.inf)), key=walker.cost)
        else:
            plan = self._rebuild(price)
        plan = walker.anneal(plan, _SETTLING_STEPS * shifts, 0)
        cost = walker.cost(plan)
        if cost <= self.cost + _TOLERANCE * price * random.exponential():
            self.plan, self.cost = plan, cost
        return plan

    def _rebuild(self, price: float) -> Integers:
        """Closes a few shifts, and lets the flow open others at random charges."""
        random, plan, spans = self._random, self.plan, len(self._week.spans)
        workers = plan[:, 2:].sum() / max(1, len(staffed(plan)))
        opening = price / (1 + workers) * self._between(0.3, 10) * random.lognormal(0, 1, spans)
        opening[random.random(spans) * spans > _OFFERED * self._between(0.25, 4)] = np.inf
        charges = self._charges(plan, price, opening)
        closed = random.permutation(self._free(plan))[: random.integers(_MOST_CLOSED + 1)]
        charges[self._numbers[*closed[:, :2].T]] = np.inf
        # A shift that drew few workers is dearer in the next flow, and so empties.
        for _ in range(3):
            plan = self._staff(plan, charges)
            charges = self._charges(plan, price, np.inf)
        return plan

    def _between(self, least: float, most: float) -> float:
        """At random, with every order of size as likely."""
        return float(least * (most / least) ** self._random.random())

    def _charges(self, plan: Integers, price: float, others: Floats | float) -> Floats:
        """A flow cannot charge for a shift, so its price is spread over its workers."""
        charges, lines = np.zeros(len(self._week.spans)) + others, self._free(plan)
        charges[self._numbers[*lines[:, :2].T]] = price / lines[:, 2:].sum(axis=1)
        return charges

    def _free(self, plan: Integers) -> Integers:
        lines = plan[len(self._week.anchored) :]
        return lines[staffed(lines)]

    def _staff(self, plan: Integers, charges: Floats) -> Integers:
        week, random, rules = self._week, self._random, self._walker.rules
        workers, lines = np.zeros((len(week.spans), 7), np.int64), self._free(plan)
        np.add.at(workers, self._numbers[*lines[:, :2].T], lines[:, 2:])
        # Nor can it hold duties within limits, so at a limit each gets part of its cost.
        duties = plan[:, 2:].sum()
        side = int(duties >= rules.most_duties) - int(duties <= rules.least_duties)
        charges = charges + side * rules.duty_cost * random.random() ** 2
        rest = week.needed - week.supply(plan[: len(week.anchored)])
        workers = staff(week, workers, charges, rest, int(random.integers(len(rest))))
        return week.trimmed(week.plan_of(workers, plan), rules.most)
