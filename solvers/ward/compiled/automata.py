"""Successions as automata with costs. People with the same successions share one."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from solvers.core.arrays import Integers
from solvers.ward.primitives.shapes import (
    Choices,
    Limit,
    Primitives,
    RowPrimitives,
    Succession,
    Tally,
)

# Wildcards can multiply the states without end. Past this, successions are tallied instead.
MOST_STATES = 1000


class Automata(NamedTuple):
    """A node is a state's number times the number of choices: where its row of a table begins."""

    next_nodes: Integers
    costs: Integers
    # By person.
    start_nodes: Integers
    state_counts: Integers
    next_offsets: Integers
    # By person and day.
    cost_offsets: Integers


class _Automaton:
    """A state is the set of partly matched successions, with one bit for each step."""

    def __init__(self, successions: tuple[tuple[Choices | None, ...], ...], choices: int) -> None:
        self.first_bits = np.cumsum([0, *map(len, successions)]).tolist()
        self._firsts = sum(1 << bit for bit in self.first_bits[:-1])
        self._lasts = sum(1 << (bit - 1) for bit in self.first_bits[1:])
        steps = [step for succession in successions for step in succession]
        self._matching = [
            sum(1 << bit for bit, step in enumerate(steps) if step is None or choice in step)
            for choice in range(choices)
        ]
        self._numbers: dict[int, int] = {}
        self._states: list[int] = []
        self._too_large = False
        self.next_states: list[list[int]] = []
        # For each set of successions that end together, the (state, choice) pairs that end them.
        self._endings: dict[int, list[int]] = defaultdict(list)

    def reach(self, start: int) -> int | None:
        """Add every state that `start` leads to. Gives its number, or None if they are too many."""
        if self._too_large:
            return None
        known = len(self._states)
        number = self._number(start)
        # Once someone uses the automaton it must stay whole, whatever a later history adds.
        while len(self.next_states) < len(self._states):
            if not known and len(self._states) > MOST_STATES:
                self._too_large = True
                return None
            advanced = self._states[len(self.next_states)] << 1 | self._firsts
            node = len(self.next_states) * len(self._matching)
            matched = [advanced & matching for matching in self._matching]
            self.next_states.append([self._number(bits & ~self._lasts) for bits in matched])
            for choice, bits in enumerate(matched):
                if bits & self._lasts:
                    self._endings[bits & self._lasts].append(node + choice)
        return number

    def _number(self, state: int) -> int:
        if state not in self._numbers:
            self._numbers[state] = len(self._states)
            self._states.append(state)
        return self._numbers[state]

    def costs(self, prices: tuple[int, ...]) -> Integers:
        costs = np.zeros(len(self._states) * len(self._matching), np.int64)
        ends = list(zip(self.first_bits[1:], prices, strict=True))
        for ended, transitions in self._endings.items():
            costs[transitions] = sum(price for bit, price in ends if ended >> (bit - 1) & 1)
        return costs


def build_automata(primitives: Primitives) -> tuple[Automata, list[list[Tally]]]:
    """Also gives, for each person, tallies for the successions that did not fit."""
    choices = len(primitives.choices)
    shared: dict[object, _Automaton] = {}
    fitted = [_fit(row, choices, shared) for row in primitives.rows]
    next_tables: list[Integers] = []
    cost_tables: list[Integers] = []
    next_offsets: dict[_Automaton, int] = {}
    cost_offsets: dict[tuple[_Automaton, tuple[int, ...]], int] = {}
    by_day = np.zeros((len(fitted), primitives.days), np.int64)
    cost_size = 0
    for person, (automaton, _, kept, _) in enumerate(fitted):
        if automaton not in next_offsets:
            next_offsets[automaton] = sum(map(len, next_tables))
            next_tables.append(np.array(automaton.next_states, np.int64).ravel() * choices)
        for day in range(primitives.days):
            prices = tuple([each.price if day in each.last_days else 0 for each in kept])
            if (automaton, prices) not in cost_offsets:
                cost_offsets[automaton, prices] = cost_size
                cost_tables.append(automaton.costs(prices))
                cost_size += len(cost_tables[-1])
            by_day[person, day] = cost_offsets[automaton, prices]
    automata = Automata(
        next_nodes=np.concatenate(next_tables),
        costs=np.concatenate(cost_tables),
        start_nodes=np.array([fit.start * choices for fit in fitted], np.int64),
        state_counts=np.array([len(fit.automaton.next_states) for fit in fitted], np.int64),
        next_offsets=np.array([next_offsets[fit.automaton] for fit in fitted], np.int64),
        cost_offsets=by_day,
    )
    return automata, [fit.tallies for fit in fitted]


class _Fit(NamedTuple):
    automaton: _Automaton
    start: int
    kept: list[Succession]
    tallies: list[Tally]


def _fit(row: RowPrimitives, choices: int, shared: dict[object, _Automaton]) -> _Fit:
    kept = sorted(row.successions, key=lambda each: (each.steps.count(None), len(each.steps)))
    tallies: list[Tally] = []
    while True:
        steps = tuple(each.steps for each in kept)
        if steps not in shared:
            shared[steps] = _Automaton(steps, choices)
        automaton = shared[steps]
        history = sum(
            1 << (first_bit + matched - 1)
            for each, first_bit in zip(kept, automaton.first_bits, strict=False)
            for matched in each.begun
            if matched > 0
        )
        if (start := automaton.reach(history)) is not None:
            return _Fit(automaton, start, kept, tallies)
        tallies += _as_tallies(kept.pop(), choices)


def _as_tallies(succession: Succession, choices: int) -> list[Tally]:
    """On each day that it may end, not all of its steps may match."""
    tallies = []
    for last in sorted(succession.last_days):
        steps = dict(enumerate(succession.steps, last + 1 - len(succession.steps)))
        firm = {day: step for day, step in steps.items() if day >= 0 and step is not None}
        amounts = np.array(
            [[c in step for c in range(choices)] for step in firm.values()], np.int64
        )
        limit = Limit(None, len(firm) - 1, succession.price)
        tallies.append(Tally(np.array(list(firm), np.int64), amounts, limit))
    return tallies
