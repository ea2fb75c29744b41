"""The students' requests as the kernels' arrays, and their classes as rows."""

from collections.abc import Sequence
from itertools import accumulate, chain

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.grouping import gathered
from solvers.core.ragged import integers, ragged
from solvers.core.walking import GAP, NOBODY
from solvers.lectures.compiled.records import Catalogue
from solvers.lectures.parts import Enrolment
from solvers.lectures.problem import Problem


class RequestArrays:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._blank = problem, problem.blank().enrolments
        self._names = list(problem.class_named)
        self._numbers = {name: number for number, name in enumerate(self._names)}
        self._draft = problem.fit(problem.draft).enrolments if problem.draft else ()
        self._pinned = {
            n: row.classes for n, row in enumerate(self._draft) if "classes" in row.pinned
        }
        self._parts, self._part_ranges = self._number_parts()
        self._part_of = {each: part for part, some in enumerate(self._parts) for each in some}
        # By course, the most parts that it has. A pinned request may have more classes than that.
        self._widths = {course: max(map(len, ways)) for course, ways in problem.courses.items()}
        seats = [self._widths[row.course] for row in self._blank]
        for number, classes in self._pinned.items():
            seats[number] = max(seats[number], len(classes))
        self._firsts = list(accumulate(seats, initial=0))
        courses = {name: number for number, name in enumerate(problem.courses)}
        free = [number for number in range(len(self._blank)) if number not in self._pinned]
        self.catalogue = self._catalogue(courses, free)
        # Students with the same courses come together, and so share their classes.
        taking = {row.student: sorted(courses[n] for n in row.courses) for row in problem.students}
        self.order = integers(sorted(free, key=lambda number: taking[self._blank[number].student]))

    def _number_parts(self) -> tuple[list[list[int]], list[tuple[int, int]]]:
        """Each part's classes, and where the parts of its configuration begin and end."""
        parts, ranges = list[list[int]](), list[tuple[int, int]]()
        for configuration in chain.from_iterable(self._problem.courses.values()):
            ranges += [(len(parts), len(parts) + len(configuration))] * len(configuration)
            parts += [[self._numbers[row.class_name] for row in part] for part in configuration]
        return parts, ranges

    def _catalogue(self, courses: dict[str, int], free: list[int]) -> Catalogue:
        problem, numbers = self._problem, self._numbers
        requests = gathered((self._blank[number].course, number) for number in free)
        classes = gathered((row.course, numbers[row.class_name]) for row in problem.classes)
        with_choice = {name for name in courses if len(classes[name]) > self._widths[name]}
        counts = integers(len(row.courses) for row in problem.students)
        bounds = integers(self._firsts)[np.append(0, np.cumsum(counts))]
        prices = np.full(len(self._blank), problem.change_cost * bool(self._draft))
        prices[list(self._pinned)] = 0
        had_classes = integers(bool(row.classes) for row in self._draft or self._blank)
        return Catalogue(
            integers(row.size for row in problem.classes),
            integers(numbers.get(row.parent or "", NOBODY) for row in problem.classes),
            integers(self._part_of[number] for number in numbers.values()),
            integers(self._part_ranges),
            *ragged(self._parts),
            *ragged(classes[course] for course in courses),
            *ragged(requests[course] for course in courses),
            integers(number for number in free if self._blank[number].course in with_choice),
            integers(courses[row.course] for row in self._blank),
            integers(self._firsts),
            np.repeat(np.column_stack([bounds[:-1], bounds[1:]]), counts, axis=0),
            prices,
            GAP + prices * had_classes,
            self._seats(self._draft, is_limited=False),
        )

    def seats(self, rows: Sequence[Enrolment]) -> Integers:
        """The pinned classes, and of these rows' the ones that are valid and have room."""
        return self._seats(rows, is_limited=True)

    def _seats(self, rows: Sequence[Enrolment], *, is_limited: bool) -> Integers:
        seats, room = np.full(self._firsts[-1], NOBODY), [row.size for row in self._problem.classes]
        ways = {n: [self._numbers[name] for name in names] for n, names in self._pinned.items()}
        ways |= {n: self._way(row) for n, row in enumerate(rows) if row.classes and n not in ways}
        for request, way in ways.items():
            if request in self._pinned or not is_limited or all(room[each] > 0 for each in way):
                seats[self._firsts[request] : self._firsts[request] + len(way)] = way
                for number in way:
                    room[number] -= 1
        return seats

    def _way(self, row: Enrolment) -> list[int]:
        """Its classes in the order of their parts, or none unless they make up the course."""
        taken = [self._problem.class_named[name] for name in row.classes]
        way = sorted((self._numbers[name] for name in row.classes), key=self._part_of.__getitem__)
        parts = [self._part_of[number] for number in way]
        is_whole = parts == list(range(*self._part_ranges[parts[0]]))
        fit = (each.course == row.course and each.parent in (None, *row.classes) for each in taken)
        return way if is_whole and all(fit) else []

    def rows(self, seats: Integers) -> tuple[Enrolment, ...]:
        """Classes that are as in the draft keep the order that they have there."""
        held, rows = seats.tolist(), []
        for number, row in enumerate(self._draft or self._blank):
            way = held[self._firsts[number] : self._firsts[number + 1]]
            names = tuple([self._names[each] for each in way if each != NOBODY])
            is_same = row.classes and sorted(names) == sorted(row.classes)
            cells = {"classes": row.classes if is_same else names, "pinned": ()}
            rows.append(row.model_copy(update=cells))
        return tuple(rows)
