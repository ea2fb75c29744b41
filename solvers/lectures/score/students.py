"""Who attends which classes, and the conflicts that they have."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from itertools import combinations

from solvers.core import Breach
from solvers.core.grouping import gathered
from solvers.core.tabled import gap, must, wish
from solvers.core.wording import counted, listed, some_of
from solvers.lectures.parts import Enrolment, Timetable
from solvers.lectures.problem import Problem
from solvers.lectures.score.meetings import Held, cannot_attend_both

CONFLICT = "Student conflict"
_MOST_MARKED = 50


class Rolls:
    def __init__(self, problem: Problem, timetable: Timetable) -> None:
        self._problem = problem
        self._alike = gathered(((row.course, row.classes), row) for row in timetable.enrolments)
        attended = gathered((row.student, n) for row in timetable.enrolments for n in row.classes)
        # By class and another, the students that they share.
        self._joint: dict[str, Counter[str]] = defaultdict(Counter)
        pairs = (pair for names in attended.values() for pair in combinations(sorted(names), 2))
        for (one, other), students in Counter(pairs).items():
            if one != other:
                self._joint[one][other] = self._joint[other][one] = students

    def breaches(self) -> Iterator[Breach]:
        """Those that do not depend on times and rooms."""
        problem, members = self._problem, defaultdict[str, list[Enrolment]](list)
        for (course, classes), rows in self._alike.items():
            who, places = (
                some_of(r.student for r in rows),
                [r.at("classes") for r in rows[:_MOST_MARKED]],
            )
            if not classes:
                sentence = f"{course} has no class for {who}."
                yield gap("Not enrolled", course, sentence, *places, amount=len(rows))
            elif not self._is_a_way_through(course, classes):
                sentence = (
                    f"{listed(classes)}, for {who}, is not one class of each part of {course} "
                    "with its parents."
                )
                yield must("Wrong classes", course, sentence, *places, amount=len(rows))
            for name in classes:
                members[name] += rows
        for name, rows in members.items():
            if (beyond := len(rows) - (size := problem.class_named[name].size)) > 0:
                sentence = f"{name} has {counted(len(rows), 'student')}, and takes {size}."
                places = [row.at("classes") for row in rows[:_MOST_MARKED]]
                yield must("Class too full", name, sentence, *places, amount=beyond)

    def _is_a_way_through(self, course: str, classes: tuple[str, ...]) -> bool:
        parents = {self._problem.class_named[name].parent for name in classes} - {None}
        return parents <= set(classes) and any(
            len(parts) == len(classes)
            and all(any(row.class_name in classes for row in part) for part in parts)
            for parts in self._problem.courses[course]
        )

    def conflicts(self, held: Mapping[str, Held], classes: Collection[str]) -> Iterator[Breach]:
        for name in filter(held.__contains__, classes):
            for other, students in self._joint[name].items():
                is_new = other in held and (name < other or other not in classes)
                if is_new and cannot_attend_both(self._problem, held[name], held[other]):
                    both = " and ".join(sorted((name, other)))
                    sentence = f"{counted(students, 'student')} cannot attend both {both}."
                    places = held[name].row.at("time"), held[other].row.at("time")
                    cost = students * self._problem.options.conflict_cost
                    yield wish(CONFLICT, both, sentence, *places, cost=cost, amount=students)
