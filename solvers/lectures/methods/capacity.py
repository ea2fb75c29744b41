"""The paper's cumulative constraints: times are chosen knowing how many rooms there are."""

import numpy as np

from solvers.core.arrays import Integers
from solvers.lectures.compiled.propagation import BANS
from solvers.lectures.compiled.records import DAYS, END, START, VALUE, WEEKS, Term

_MOST_POOLS = 100


class Capacity:
    """A pool is the rooms of some class. No more classes that are tied to it meet at once."""

    def __init__(self, term: Term) -> None:
        classes, no_room = len(term.out_prices), len(term.walks) - 1
        suits = np.zeros((classes, no_room + 1), np.float32)
        suits[np.repeat(range(classes), np.diff(term.first_rooms)), term.room_options[:, VALUE]] = 1
        pools = np.unique(suits[(suits[:, no_room] == 0) & suits.any(axis=1)], axis=0)
        is_tied = ((1 - pools) @ suits.T == 0) & suits.any(axis=1)
        tightest = np.argsort(pools.sum(axis=1) / is_tied.sum(axis=1))[:_MOST_POOLS]
        self._rooms, self._is_tied = pools[tightest].sum(axis=1), is_tied[tightest]
        owners = np.repeat(range(classes), np.diff(term.first_times))
        self._options = [np.flatnonzero(tied[owners]) for tied in self._is_tied]
        self._times, self._covers = term.time_options[:, VALUE], _moments(term.times)
        self._taken = np.zeros((len(self._rooms), len(self._covers)), np.int16)
        self._banned: dict[int, list[Integers]] = {}
        open_rooms = suits @ ~term.closed
        # By option, whether every room of its class is closed then.
        self.is_hopeless = open_rooms[owners, self._times] == 0

    def clear(self) -> None:
        self._taken[:] = 0

    def give(self, counts: Integers, number: int, option: int, sign: int) -> None:
        moments = np.flatnonzero(self._covers[:, self._times[option]])
        pools = np.flatnonzero(self._is_tied[:, number])
        self._taken[np.ix_(pools, moments)] += sign
        if sign > 0:
            are_full = self._taken[np.ix_(pools, moments)] == self._rooms[pools, None]
            self._banned[number] = [
                self._during(pools[row], moments[are_full[row]])
                for row in np.flatnonzero(are_full.any(axis=1))
            ]
        for options in self._banned[number]:
            counts[options, BANS] += sign

    def overlap(self, time: int, others: Integers) -> Integers:
        """By other time, how many moments it shares with this one."""
        shared: Integers = self._covers[self._covers[:, time]][:, others].sum(axis=0)
        return shared

    def _during(self, pool: int, moments: Integers) -> Integers:
        options = self._options[pool]
        covered: Integers = self._covers[moments].sum(axis=0)
        return options[covered[self._times[options]] > 0]


def _moments(times: Integers) -> Integers:
    """By moment, which times cover it. A moment is one at which some time begins."""
    dates = [
        np.unique(
            times[:, column] >> np.arange(int(times[:, column].max()).bit_length())[:, None] & 1,
            axis=0,
        )
        > 0
        for column in (WEEKS, DAYS)
    ]
    moments = []
    for is_then in (week & day for week in dates[0] for day in dates[1]):
        starts = np.unique(times[is_then, START])[:, None]
        moments.append(is_then & (times[:, START] <= starts) & (starts < times[:, END]))
    covers: Integers = np.concatenate(moments)
    return covers
