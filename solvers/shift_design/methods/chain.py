"""A search that changes the set of shifts at random, and staffs each set by a flow."""

import numpy as np

from solvers.core.arrays import Floats, Integers
from solvers.shift_design.methods.network import Network
from solvers.shift_design.methods.walker import Walker
from solvers.shift_design.methods.week import Week, staffed
import os

P = eval(os.environ.get("P", "{}"))

_SETTLING_STEPS = P.get("s", 300)
_ANNEALING_STEPS = P.get("a", 5000)


class Chain:
    def __init__(
        self, week: Week, network: Network, walker: Walker, random: np.random.Generator
    ) -> None:
        self._week, self._network, self._walker, self._random = week, network, walker, random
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
        if random.random() < P.get("p", 0.15) + 0.5 * bool(self._week.anchored):
            heat = price * 10 ** random.uniform(P.get("l", -1.3), P.get("h", 0.3))
            plan = walker.anneal(self.plan, _ANNEALING_STEPS * shifts, heat)
            plan = min(plan, self._staff(plan, self._charges(plan, price, np.inf)), key=walker.cost)
        else:
            plan = self._rebuild(price)
        plan = walker.anneal(plan, _SETTLING_STEPS * shifts, 0)
        cost = walker.cost(plan)
        if cost <= self.cost + P.get("t", 0.2) * price * random.exponential():
            self.plan, self.cost = plan, cost
        return plan

    def _rebuild(self, price: float) -> Integers:
        """Closes a few shifts, and lets the flow open others at random charges."""
        random, plan = self._random, self.plan
        workers = plan[:, 2:].sum() / max(1, len(staffed(plan)))
        noise = random.lognormal(0, 1, len(self._week.spans))
        opening = (
            price / (1 + workers) * noise * 10 ** random.uniform(P.get("ol", -0.5), P.get("oh", 1))
        )
        charges = self._charges(plan, price, opening)
        closed = random.permutation(self._free(plan))[: random.integers(0, P.get("c", 4))]
        charges[self._numbers[*closed[:, :2].T]] = np.inf
        for _ in range(3):
            plan = self._staff(plan, charges)
            charges = self._charges(plan, price, np.inf)
        return plan

    def _charges(self, plan: Integers, price: float, others: Floats | float) -> Floats:
        """A flow cannot charge for a shift, so its price is spread over its workers."""
        charges, lines = np.zeros(len(self._week.spans)) + others, self._free(plan)
        charges[self._numbers[*lines[:, :2].T]] = price / lines[:, 2:].sum(axis=1)
        return charges

    def _free(self, plan: Integers) -> Integers:
        lines = plan[len(self._week.anchored) :]
        return lines[staffed(lines)]

    def _staff(self, plan: Integers, charges: Floats) -> Integers:
        self._network.hold(plan[: len(self._week.anchored)])
        if (flow := self._network.flow(charges)) is None:
            return plan
        return self._week.trimmed(self._network.plan(flow, plan), self._walker.rules.most)
