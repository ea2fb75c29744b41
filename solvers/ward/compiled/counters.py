"""Tallies, occasions and head counts, all as counters that cells add to."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.ward.primitives.shapes import (
    COVER_MUST,
    PERSONAL_MUST,
    HeadCount,
    Integers,
    Limit,
    OccasionCount,
    Primitives,
    Tally,
)

NONE = -1
# Keep one counter's charge from spilling into the tier above.
_MOST_CHARGE = {
    1: COVER_MUST // 16,
    COVER_MUST: COVER_MUST << 11,
    PERSONAL_MUST: PERSONAL_MUST << 14,
}


class Counters(NamedTuple):
    """A counter's value is its position in `costs`, so that its cost is one look-up."""

    costs: Integers
    # By counter: the position at a count of zero, and the highest that can be reached.
    zeros: Integers
    tops: Integers
    # For each (person, day, choice), a stretch of (counter, amount) entries.
    entry_starts: NDArray[np.int32]
    entries: NDArray[np.int32]
    # An occasion's counter adds one to each of its parents while it is above zero.
    parent_starts: Integers
    parents: Integers
    # By person: the tally and the count of occasions that planning a row follows exactly.
    main_tallies: Integers
    main_occasions: Integers
    # By counter: whose row it limits.
    owners: Integers


class _Builder:
    def __init__(self, primitives: Primitives) -> None:
        self.allowed = np.array([row.allowed for row in primitives.rows])
        self.cell_numbers = np.arange(self.allowed.size).reshape(self.allowed.shape)
        # Occasions cost nothing themselves, and sit at position zero while not worked.
        self.tables = [np.zeros(primitives.days + 1, np.int64)]
        self.size = primitives.days + 1
        self.table = cache(self._table)
        self.zeros: list[int] = []
        self.tops: list[int] = []
        self.owners: list[int] = []
        self.parents: list[list[int]] = []
        self.cells: list[Integers] = []
        self.amounts: list[Integers] = []
        self.occasions: dict[object, int] = {}

    def _table(self, limits: tuple[Limit, ...], lowest: int, step: int, steps: int) -> int:
        totals = lowest + step * np.arange(steps + 1)
        self.tables.append(sum((_charges(limit, totals) for limit in limits), totals * 0))
        self.size += steps + 1
        return self.size - steps - 1

    def add(self, owner: int, zero: int, most: int, cells: Integers, amounts: Integers) -> int:
        self.zeros.append(zero)
        self.tops.append(zero + most)
        self.owners.append(owner)
        self.parents.append([])
        self.cells.append(cells)
        self.amounts.append(amounts)
        return len(self.zeros) - 1

    def add_tally(self, person: int, tally: Tally) -> int:
        """Counts from the least that each day must add, in the largest step that fits all."""
        allowed = self.allowed[person, tally.days]
        floors = np.where(allowed, tally.amounts, np.iinfo(np.int64).max).min(axis=1)
        amounts = (tally.amounts - floors[:, None]) * allowed
        step = int(np.gcd.reduce(amounts, axis=None)) or 1
        amounts //= step
        most = int(amounts.max(axis=1).sum())
        zero = self.table((tally.limit,), int(floors.sum()), step, most)
        cells = self.cell_numbers[person, tally.days]
        return self.add(person, zero, most, cells[amounts > 0], amounts[amounts > 0])

    def add_occasion_count(self, person: int, count: OccasionCount) -> int:
        most, nothing = len(count.occasions), np.zeros(0, np.int64)
        parent = self.add(person, self.table((count.limit,), 0, 1, most), most, nothing, nothing)
        for occasion in count.occasions:
            if (person, occasion) not in self.occasions:
                numbers = self.cell_numbers[person]
                cells = np.concatenate([numbers[day, list(among)] for day, among in occasion])
                counter = self.add(person, 0, len(occasion), cells, np.ones_like(cells))
                self.occasions[person, occasion] = counter
            self.parents[self.occasions[person, occasion]].append(parent)
        return parent

    def add_head_count(self, count: HeadCount) -> None:
        people, less = list(count.people + count.less), len(count.less)
        zero = self.table(count.limits, -less, 1, len(people)) + less
        cells = self.cell_numbers[people, count.day][:, list(count.choices)].ravel()
        signs = np.repeat(
            [1, -1], [len(count.people) * len(count.choices), less * len(count.choices)]
        )
        self.add(NONE, zero, len(count.people), cells, signs)


def _charges(limit: Limit, totals: Integers) -> Integers:
    outside = np.zeros_like(totals)
    if limit.least is not None:
        outside += np.maximum(limit.least - totals, 0)
    if limit.most is not None:
        outside += np.maximum(totals - limit.most, 0)
    units = (-(-outside // limit.unit)) ** (1 + limit.squared)
    ceiling = _MOST_CHARGE[max(tier for tier in _MOST_CHARGE if tier <= max(limit.price, 1))]
    return np.minimum(units, ceiling // max(limit.price, 1)) * limit.price


def _importance(limit: Limit, reach: int) -> tuple[int, bool, bool, int]:
    """The hardest limits to meet by chance: long, Must, on hours, and from below."""
    return reach, limit.price >= PERSONAL_MUST, limit.unit > 1, bool(limit.least)


def build_counters(primitives: Primitives, extra_tallies: list[list[Tally]]) -> Counters:
    builder = _Builder(primitives)
    main_tallies, main_occasions = [], []
    for person, row in enumerate(primitives.rows):
        tallies = {
            builder.add_tally(person, tally): _importance(tally.limit, len(tally.days))
            for tally in row.tallies + extra_tallies[person]
        }
        occasions = {
            builder.add_occasion_count(person, count): _importance(
                count.limit, len(count.occasions)
            )
            for count in row.occasion_counts
        }
        main_tallies.append(max(tallies, key=tallies.__getitem__, default=NONE))
        main_occasions.append(max(occasions, key=occasions.__getitem__, default=NONE))
    for head_count in primitives.head_counts:
        builder.add_head_count(head_count)

    nothing = np.zeros(0, np.int64)
    cells = np.concatenate([nothing, *builder.cells])
    counters = np.repeat(np.arange(len(builder.cells)), [len(each) for each in builder.cells])
    entries = np.stack([counters, np.concatenate([nothing, *builder.amounts])], axis=1)
    usable = builder.allowed.ravel()[cells]
    cells, entries = cells[usable], entries[usable].astype(np.int32)
    sizes = np.bincount(cells, minlength=builder.allowed.size)
    return Counters(
        costs=np.concatenate(builder.tables),
        zeros=np.array(builder.zeros, np.int64),
        tops=np.array(builder.tops, np.int64),
        entry_starts=np.concatenate([[0], np.cumsum(sizes)]).astype(np.int32),
        entries=np.ascontiguousarray(entries[np.argsort(cells, kind="stable")]),
        parent_starts=np.cumsum([0, *map(len, builder.parents)], dtype=np.int64),
        parents=np.array([parent for each in builder.parents for parent in each], np.int64),
        main_tallies=np.array(main_tallies, np.int64),
        main_occasions=np.array(main_occasions, np.int64),
        owners=np.array(builder.owners, np.int64),
    )
