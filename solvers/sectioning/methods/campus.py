"""A problem, numbered for the kernels."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

import numpy as np

from solvers.core.arrays import Integers
from solvers.sectioning.compiled.records import (
    ANY,
    CLOSED,
    COURSE,
    ONLY,
    STUDENT,
    WEIGHT,
    Campus,
    Flags,
    Lists,
)
from solvers.sectioning.offerings import Offering
from solvers.sectioning.parts import Meeting
from solvers.sectioning.problem import Problem

# A pinned seat outweighs so many others.
_PIN = 1000
_UNLIMITED = 10**6


class Numbering:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.week = problem, problem.week
        self.draft = problem.fit(problem.draft) if problem.draft else problem.blank()
        self.times = {name: number for number, name in enumerate([*self.week.times, None])}
        self.courses = {name: number for number, name in enumerate(problem.sections_of)}
        self.sections = {each[:2]: number for number, each in enumerate(problem.offerings)}
        self.nowhere, self.never = len(self.sections), len(self.week.times)
        self._taken = [self.week.taken[name] for name in self.week.times]
        self._touches = cache(lambda periods: np.array([bool(t & periods) for t in self._taken]))
        self._meetings = list(zip(problem.offerings, self.draft.meetings, strict=True))
        self.given = [self._given_time(*each) for each in self._meetings]
        self.campus = self._campus()

    def _campus(self) -> Campus:
        problem, week, options = self.problem, self.week, self.problem.options
        requests = np.array(list(self._requests()), np.int64)
        time_costs = np.array(
            [*map(self._time_costs, range(self.nowhere)), [CLOSED] * len(self.times)]
        )
        reservations = list(dict.fromkeys(each.reserved_for for each in problem.offerings))
        sharing = [group for group in problem.groups if group.most_share]
        crowds, at_once = self._crowds()
        caps = options.most_imbalance, options.most_day_difference
        prices = options.excess_cost, options.balance_cost, options.day_cost, options.share_cost
        return Campus(
            prices=np.array(
                [*prices, problem.change_cost, *(_UNLIMITED if c is None else c for c in caps)]
            ),
            requests=requests,
            sections=self._sections(reservations, requests),
            courses=self._courses(),
            first_requests=_starts(
                np.bincount(requests[:, STUDENT], minlength=len(problem.students))
            ),
            by_course=np.argsort(requests[:, COURSE], kind="stable"),
            clashes=np.pad([self._touches(periods) for periods in self._taken], (0, 1)),
            days=np.array(
                [[day in week.days_of.get(t or "", ()) for day in week.days] for t in self.times],
                np.int64,
            ),
            periods=_lists(map(week.numbers, [*self._taken, 0])),
            time_costs=time_costs,
            reluctance=np.array([self._reluctance(student) for student in problem.wanted]),
            options=_lists(np.flatnonzero(costs != CLOSED).tolist() for costs in time_costs),
            crowds=crowds,
            at_once=at_once,
            admits=np.array([self._admitted(groups) for groups in reservations]),
            belongs=np.array(
                [[group.group in each.groups for group in sharing] for each in problem.students],
                np.int64,
            ),
            shares=np.array([group.most_share for group in sharing], np.int64),
            links=np.array(list(self._links()), np.int64).reshape(-1, 4),
        )

    def _given_time(self, offering: Offering, drafted: Meeting) -> int | None:
        """None where the search chooses."""
        if "time" in drafted.pinned:
            return self.times[drafted.time or offering.given_time]
        return self.times[offering.given_time] if offering.given_time else None

    def _requests(self) -> Iterator[tuple[int, ...]]:
        """One for each session."""
        problem = self.problem
        students = {each.student: (n, each.priority) for n, each in enumerate(problem.students)}
        for row in self.draft.enrolments:
            (student, priority), course = students[row.student], row.course
            kept = [self.sections.get((course, name), self.nowhere) for name in row.section]
            fixed, loads = problem.wanted[row.student][course], course not in problem.unloaded
            kept.sort(key=lambda section: section != self.sections.get((course, fixed or "")))
            for session in range(problem.course_named[course].sessions):
                before = kept[session] if session < len(kept) else self.nowhere
                only, is_held = ANY, "section" in row.pinned and before != self.nowhere
                if "section" in row.pinned:
                    only = before
                elif fixed and not session:
                    only = self.sections[course, fixed]
                # A pin overrules a closed time, unless the section could meet at another.
                is_waived = is_held and self.given[before] not in (None, self.never)
                choice = only, before, _PIN if is_held else 1
                yield student, self.courses[course], *choice, priority, loads, is_waived

    def _sections(self, reservations: list[tuple[str, ...]], requests: Integers) -> Integers:
        problem, rows, members = self.problem, [], 0
        pins = np.bincount(requests[requests[:, WEIGHT] > 1, ONLY], minlength=self.nowhere)
        for each, given, pinned in zip(problem.offerings, self.given, pins, strict=True):
            most, reservation = max(each.most, pinned), reservations.index(each.reserved_for)
            sizes = each.least, self.courses[each.course], each.desired, most
            is_balanced = not problem.course_named[each.course].free_hour
            rows.append((*sizes, reservation, members, given is None, is_balanced))
            members += min(most, problem.places[each.course])
        return np.array([*rows, (0, 0, 0, 0, 0, members, 0, 0)], np.int64)

    def _courses(self) -> Integers:
        problem = self.problem
        places = list(problem.places.values())
        sections = [len(each) for each in problem.sections_of.values()]
        even = np.array([*map(problem.even_size, self.courses), (0, 0)])
        firsts = map(_starts, (sections, places, np.add(places, 2)))
        return np.column_stack([*firsts, even])

    def _time_costs(self, section: int) -> Integers:
        (offering, drafted), given = self._meetings[section], self.given[section]
        problem, week, options = self.problem, self.week, self.problem.options
        costs = np.array([*(row.cost for row in problem.times), 0])
        is_allowed = np.zeros(len(costs), bool)
        is_allowed[[*map(self.times.__getitem__, offering.times), self.never]] = True
        if offering.last_year:
            costs[:-1] += options.last_year_cost
            costs[self.times[offering.last_year]] -= options.last_year_cost
        if offering.teacher:
            teacher = problem.teacher_named[offering.teacher]
            is_allowed[:-1] &= ~self._touches(week.of(teacher.cannot))
            if teacher.prefers:
                costs[:-1] += options.teacher_cost * self._touches(~week.of(teacher.prefers))
        if given is None:
            costs += problem.change_cost * (np.arange(len(costs)) != self.times[drafted.time])
        else:
            is_allowed = np.arange(len(costs)) == given
        return np.where(is_allowed, costs, CLOSED)

    def _reluctance(self, student: str) -> Integers:
        problem, costs = self.problem, np.zeros(len(self.times), np.int64)
        for periods in problem.steps.get(student, ())[:2]:
            costs[:-1] += problem.options.preference_cost * self._touches(~periods)
        costs[np.append(self._touches(problem.closed[student]), values=True)] = CLOSED
        return costs

    def _admitted(self, groups: tuple[str, ...]) -> Flags:
        reserved = set(groups)
        return np.array(
            [not (groups and reserved.isdisjoint(s.groups)) for s in self.problem.students]
        )

    def _links(self) -> Iterator[tuple[int, ...]]:
        for link in self.problem.links:
            first, needed = self.courses[link.course], self.courses[link.needs_course]
            yield first, self.times[link.time], needed, self.times[link.needs_time]

    def _crowds(self) -> tuple[Lists, Integers]:
        """By section its crowds, and by crowd how many it takes at once."""
        uses: list[list[int]] = [[] for _ in range(self.nowhere + 1)]
        sizes: list[int] = []
        stated = (
            (c.at_once, [self.sections[s[:2]] for s in c.sections]) for c in self.problem.crowds()
        )
        for at_once, sections in (*stated, *self._rooms()):
            if len(sections) > at_once:
                for section in sections:
                    uses[section].append(len(sizes))
                sizes.append(at_once)
        return _lists(uses), np.array(sizes, np.int64)

    def _rooms(self) -> Iterator[tuple[int, list[int]]]:
        """Each named room; and for each size, the open rooms that are at least so large."""
        problem, seats = self.problem, {room.room: room.seats for room in self.problem.rooms}
        open_rooms = {room.room for room in problem.open_rooms}
        in_room, sizes = defaultdict(list), {}
        for section, (offering, drafted) in enumerate(self._meetings):
            if room := ("room" in drafted.pinned and drafted.room) or offering.room:
                in_room[room].append(section)
                if seats[room] < offering.most:
                    yield 0, [section]
            if room in open_rooms or (not room and problem.needs_room(offering)):
                sizes[section] = seats[room] if room else offering.most
        yield from ((1, sections) for sections in in_room.values())
        rooms = np.array([room.seats for room in problem.open_rooms])
        fitting = {section: int((rooms >= size).sum()) for section, size in sizes.items()}
        for count in set(fitting.values()):
            yield count, [section for section, own in fitting.items() if own <= count]


def _starts(lengths: Sequence[int] | Integers) -> Integers:
    return np.concatenate([[0], np.cumsum(lengths)]).astype(np.int64)


def list_of(lists: Lists, number: int) -> list[int]:
    return list(lists.items[lists.starts[number] : lists.starts[number + 1]].tolist())


def _lists(lists: Iterable[list[int]]) -> Lists:
    every = list(lists)
    items = np.array([item for each in every for item in each], np.int64)
    return Lists(_starts([len(each) for each in every]), items)
