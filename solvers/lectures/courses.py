"""How a course is made up: of configurations, each of parts, each of classes to choose from."""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter

from solvers.core.grouping import gathered
from solvers.core.validation import PartError
from solvers.lectures.parts import Class

# The parts, each after any that holds the parent of one of its classes.
Configuration = list[list[Class]]


def courses_of(classes: Sequence[Class]) -> dict[str, list[Configuration]]:
    named = {row.class_name: row for row in classes}
    for number, row in enumerate(classes):
        parent = named.get(row.parent or "")
        if parent and (_offer(parent) != _offer(row) or parent.part == row.part):
            cause = "a parent has to be in another part of the same course and configuration"
            raise PartError(cause, "classes", number, "parent")
    courses: dict[str, list[Configuration]] = {row.course: [] for row in classes}
    for (course, _), rows in gathered((_offer(row), row) for row in classes).items():
        parts = gathered((row.part, row) for row in rows)
        above = {
            part: [named[row.parent].part for row in members if row.parent]
            for part, members in parts.items()
        }
        try:
            courses[course].append(
                [parts[part] for part in TopologicalSorter(above).static_order()]
            )
        except CycleError:
            cause = "the parts of this course are each other's parents"
            raise PartError(cause, "classes", classes.index(rows[0]), "parent") from None
    return courses


def _offer(row: Class) -> tuple[str, str | None]:
    return row.course, row.configuration
