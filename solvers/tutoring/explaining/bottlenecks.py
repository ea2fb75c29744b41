"""Slots that too few tutors can fill, and tutors with too few slots, by minimum cut."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from ortools.graph.python.max_flow import SimpleMaxFlow

from solvers.core.arrays import Integers
from solvers.core.wording import counted, number, some_of
from solvers.tutoring.methods.week import Given, Week
from solvers.tutoring.parts import When

_SOURCE, _SINK, _FIRST = 0, 1, 2


class Bottleneck(NamedTuple):
    sentence: str
    slots: tuple[When, ...]
    tutors: tuple[str, ...]


def find_bottlenecks(week: Week) -> list[Bottleneck]:
    problem = week.problem
    # What is pinned is taken already.
    free = week.is_open & ~week.pinned
    due, needed = week.due - week.pinned.sum(axis=1), week.needed - week.pinned.sum(axis=0)
    found = [
        *_short_slots(week, free, due, needed, week.pinned, ""),
        *_short_tutors(week, free, due, needed),
    ]
    for subject in dict.fromkeys(need.subject for need in problem.subjects):
        wanted, teaches = np.zeros_like(needed), week.teaching(subject)[:, None]
        for need in problem.subjects:
            if need.subject == subject:
                wanted[problem.positions[need.when]] = need.needed
        for slot in np.flatnonzero(wanted > week.needed).tolist():
            words = f"{problem.week[slot]} needs {wanted[slot]} for {subject}"
            sentence = f"{words}, but only {counted(int(week.needed[slot]), 'tutor')} in all."
            found.append(Bottleneck(sentence, (problem.week[slot],), ()))
        pinned = week.pinned & teaches
        wanted = np.maximum(wanted - pinned.sum(axis=0), 0)
        found += _short_slots(week, free & teaches, due, wanted, pinned, f" of {subject}")
    return found


def _short_slots(
    week: Week, free: Given, due: Integers, needed: Integers, pinned: Given, of_what: str
) -> Iterator[Bottleneck]:
    problem = week.problem
    # A slot with too few tutors free is worth naming, even within a wider shortage.
    alone = _with_neighbours(week, np.argwhere(free.sum(axis=0) < needed).tolist())
    wider = _with_neighbours(week, _short_groups(free.T, needed, due))
    for slots in [*alone, *(group for group in wider if group not in alone)]:
        taken = int(pinned[:, slots].sum())
        offers = np.minimum(free[:, slots].sum(axis=1), due)
        needs, offered = (
            problem.hours(int(each.sum()) + taken) for each in (needed[slots], offers)
        )
        times = tuple(problem.week[slot] for slot in slots)
        blocks = list(map(problem.times, problem.blocks(times)))
        subject = f"{some_of(blocks)} {'needs' if len(blocks) == 1 else 'need'}"
        if len(blocks) > 3 and len(slots) == (needed > 0).sum():
            subject = "The week needs"
        words = f"{subject} {counted(needs, 'tutor-hour')}"
        sentence = (
            f"{words}{of_what}; {number(offered)} {'is' if offered == 1 else 'are'} on offer."
        )
        yield Bottleneck(
            sentence, times, tuple(problem.tutors[each].tutor for each in np.flatnonzero(offers))
        )


def _short_tutors(week: Week, free: Given, due: Integers, needed: Integers) -> Iterator[Bottleneck]:
    problem = week.problem
    for tutors in _short_groups(free, due * week.is_exact, needed):
        names, taken = (
            tuple(problem.tutors[each].tutor for each in tutors),
            int(week.pinned[tutors].sum()),
        )
        room = np.minimum(free[tutors].sum(axis=0), needed)
        owed, possible = (problem.hours(int(each.sum()) + taken) for each in (due[tutors], room))
        verb = "is" if len(names) == 1 else "are"
        words = f"{some_of(names)} {verb} owed {counted(owed, 'hour')}"
        sentence = f"{words}; the centre needs only {number(possible)} at the times offered."
        yield Bottleneck(
            sentence, tuple(problem.week[each] for each in np.flatnonzero(room)), names
        )


def _short_groups(links: Given, wants: Integers, limits: Integers) -> list[list[int]]:
    """Groups of rows that want more than their links to the columns can give.

    They are the rows on the source's side of the minimum cut. Those that compete for a column that
    is used up belong together.
    """
    rows, columns = np.arange(len(wants)) + _FIRST, np.arange(len(limits)) + _FIRST + len(wants)
    starts, ends = np.nonzero(links)
    flow = SimpleMaxFlow()
    flow.add_arcs_with_capacity(
        np.concatenate([rows * 0 + _SOURCE, rows[starts], columns, [_SINK]]),
        np.concatenate([rows, columns[ends], columns * 0 + _SINK, [_SOURCE]]),
        np.concatenate([wants, np.ones_like(starts), limits, [0]]),
    )
    flow.solve(_SOURCE, _SINK)
    cut = flow.get_source_side_min_cut()
    used_up = np.isin(columns, cut) & (limits > 0)
    groups: list[list[int]] = []
    for row in np.flatnonzero(np.isin(rows, cut)).tolist():
        rivals = [group for group in groups if (links[group] & links[row] & used_up).any()]
        groups = [group for group in groups if group not in rivals]
        groups.append(sorted([row, *(each for group in rivals for each in group)]))
    return sorted(groups)


def _with_neighbours(week: Week, groups: list[list[int]]) -> list[list[int]]:
    """Slots that are short one after another are one bottleneck to whoever reads it."""
    joined: list[list[int]] = []
    for group in groups:
        slots = [*joined[-1], *group] if joined else []
        if slots and len(list(week.problem.blocks(week.problem.week[each] for each in slots))) == 1:
            joined[-1] = sorted(slots)
        else:
            joined.append(group)
    return joined
