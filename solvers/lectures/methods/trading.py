"""Better rooms after the labelling: a branch and bound over each class and the one in its way."""

from collections.abc import Callable
from typing import Any

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.search import Search
from solvers.core.walking import BARRED
from solvers.lectures.compiled.propagation import BANS, COSTS
from solvers.lectures.compiled.records import NOWHERE
from solvers.lectures.methods.labelling import Give


class Trading:
    """`chosen` has each class's option. `holders` says who else has an option's room then."""

    def __init__(
        self,
        firsts: Integers,
        counts: Integers,
        give: Give,
        chosen: Integers,
        holders: Callable[[int, int], list[int]],
    ) -> None:
        self._firsts, self._counts, self._give = firsts, counts, give
        self._chosen, self._holders = chosen, holders

    def run(self, classes: Integers, search: Search[Any]) -> None:
        """Until none of these classes gains."""
        placed = set(classes[self._chosen[classes] != NOWHERE].tolist())
        while sum(self._improve(number, placed) for number in placed if not search.over()):
            pass

    def _improve(self, number: int, movable: set[int]) -> bool:
        own, first = int(self._chosen[number]), int(self._firsts[number])
        costs = self._counts[first : self._firsts[number + 1], COSTS]
        for option in (first + np.flatnonzero(costs < self._counts[own, COSTS])).tolist():
            holders = self._holders(number, option)
            if (
                len(holders) < 2
                and movable.issuperset(holders)
                and self._trade(number, option, holders)
            ):
                return True
        return False

    def _trade(self, number: int, option: int, others: list[int]) -> bool:
        """The class takes the option and the others their best, if the sum of the costs falls."""
        before = {each: int(self._chosen[each]) for each in (number, *others)}
        gain, after = 0, dict[int, int]()
        for each, own in before.items():
            gain += self._counts[own, COSTS]
            self._give(each, own, -1)
        for each in before:
            wanted = option if each == number else self._cheapest(each)
            gain -= BARRED if self._counts[wanted, BANS] else self._counts[wanted, COSTS]
            self._give(each, after.setdefault(each, wanted), 1)
        if gain > 0:
            self._chosen[list(after)] = list(after.values())
            return True
        for each, own in before.items():
            self._give(each, after[each], -1)
            self._give(each, own, 1)
        return False

    def _cheapest(self, number: int) -> int:
        own = self._counts[self._firsts[number] : self._firsts[number + 1]]
        return int(self._firsts[number] + np.where(own[:, BANS], BARRED, own[:, COSTS]).argmin())
