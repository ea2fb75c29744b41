"""Corne and Kingston's two encodings: an order of students, or else groups and then their times."""

import numpy as np

from solvers.core.arrays import Integers
from solvers.sectioning.compiled import records as names
from solvers.sectioning.compiled.choosing import NOISE, PATIENCE
from solvers.sectioning.compiled.placing import count_conflicts, place_students, time_groups
from solvers.sectioning.methods.campus import list_of
from solvers.sectioning.methods.register import Register

# What an open request costs, so that a search can trade it against preferences on its way.
_OPEN = 1000


class _Decoding:
    """Builds each timetable from the empty one, without backtracking."""

    heat: float = _OPEN

    def __init__(self, register: Register) -> None:
        self.register, self.campus, self.random = register, register.campus, register.random
        register.desk.weights[[NOISE, PATIENCE]] = 0
        self._empty = register.saved()

    def cost(self, genes: Integers) -> float:
        self.register.copy(self._empty)
        self._build(genes)
        musts, passed_over, wishes = self.register.rank
        return _OPEN * musts + passed_over + wishes

    def _build(self, genes: Integers) -> None:
        raise NotImplementedError


class Order(_Decoding):
    """Placement-1 reads it. The first is by difficulty, and later ones stray from that."""

    def __init__(self, register: Register) -> None:
        super().__init__(register)
        times = (self.campus.reluctance != names.CLOSED).sum(axis=1)
        self._ease, self._stray = times / np.diff(self.campus.first_requests).clip(1), 0.0

    def first(self) -> Integers:
        ease = self._ease * self.random.lognormal(0, self._stray, len(self._ease))
        self._stray = 0.3
        return np.argsort(ease, kind="stable")

    def mutated(self, genes: Integers) -> Integers:
        source, target = self.random.integers(len(genes), size=2)
        return np.insert(np.delete(genes, source), target, genes[source])

    def crossed(self, one: Integers, other: Integers) -> Integers:
        head = one[: self.random.integers(len(one))]
        return np.concatenate([head, other[~np.isin(other, head)]])

    def _build(self, genes: Integers) -> None:
        place_students(self.campus, self.register.records, self.register.desk, genes)


class Groups:
    """Each request's group. It costs the conflicts that timing the groups may run into."""

    heat: float = 5

    def __init__(self, register: Register) -> None:
        self.campus, self.random, self._is_first = register.campus, register.random, True
        self._meets = np.zeros((len(self.campus.sections),) * 2, bool)
        self._absent = np.zeros(self.campus.time_costs.shape, np.int64)

    def _requests(self, course: int) -> Integers:
        return self.campus.by_course[
            slice(*self.campus.courses[course : course + 2, names.FIRST_REQUEST])
        ]

    def first(self) -> Integers:
        """Placement-2's: students who have been together in earlier courses stay together."""
        campus = self.campus
        students, courses = np.arange(len(campus.belongs)), np.arange(len(campus.courses) - 1)
        if not self._is_first:
            students, courses = self.random.permutation(students), self.random.permutation(courses)
        self._is_first, genes = False, np.zeros(len(campus.requests), np.int64)
        last_group = np.full(len(students), len(campus.sections))
        for course in courses.tolist():
            if len(requests := self._requests(course)):
                who = campus.requests[requests, names.STUDENT]
                # A student's sessions stand together.
                sessions = np.arange(len(who)) - np.searchsorted(who, who)
                requests = requests[np.lexsort([students[who], last_group[who], sessions])]
                first, stop = campus.courses[course : course + 2, names.FIRST_SECTION]
                genes[requests] = first + np.arange(len(requests)) * (stop - first) // len(requests)
                last_group[campus.requests[requests, names.STUDENT]] = genes[requests]
        return genes

    def mutated(self, genes: Integers) -> Integers:
        one, genes = self.random.integers(len(genes)), genes.copy()
        other = self.random.choice(self._requests(self.campus.requests[one, names.COURSE]))
        genes[[one, other]] = genes[[other, one]]
        return genes

    def crossed(self, one: Integers, other: Integers) -> Integers:
        is_first = self.random.random(len(self.campus.courses)) < 0.5
        return np.where(is_first[self.campus.requests[:, names.COURSE]], one, other)

    def cost(self, genes: Integers) -> float:
        return count_conflicts(self.campus, genes, self._meets, self._absent)


class Times(_Decoding):
    """Each group's time. Whoever cannot come then takes any other group that fits."""

    def __init__(self, register: Register, groups: Integers) -> None:
        super().__init__(register)
        self.groups, self._order = groups, np.arange(len(self.campus.sections) - 1)

    def first(self) -> Integers:
        """Greedily, with the groups in a new order each time."""
        genes = np.full(len(self._order), names.ANY)
        self.register.copy(self._empty)
        self._build(genes, self.random.permutation(self._order))
        return genes

    def mutated(self, genes: Integers) -> Integers:
        section, genes = int(self.random.integers(len(genes))), genes.copy()
        genes[section] = self.random.choice(list_of(self.campus.options, section))
        return genes

    def crossed(self, one: Integers, other: Integers) -> Integers:
        is_first = self.random.random(len(self.campus.courses)) < 0.5
        return np.where(is_first[self.campus.sections[:-1, names.COURSE]], one, other)

    def _build(self, genes: Integers, order: Integers | None = None) -> None:
        register, order = self.register, self._order if order is None else order
        time_groups(self.campus, register.records, register.desk, self.groups, order, genes)
