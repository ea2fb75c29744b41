"""The smallest changes to demand or to weekly hours with which a week can be filled."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from solvers.core.arrays import Integers
from solvers.core.highs import Entries
from solvers.tutoring.explaining.changes import in_words
from solvers.tutoring.methods.musts import Musts
from solvers.tutoring.methods.week import Week
from solvers.tutoring.parts import When
from solvers.tutoring.problem import Problem

_SECONDS_EACH = 10
_STEPS = 16
# Far above anything that spreading the steps could save.
_STEP_COST = 100_000


@dataclass(frozen=True)
class Remedy:
    """The new values of all that it changes."""

    sentence: str
    needed: dict[When, int]
    subjects: dict[tuple[str, When], int]
    hours: dict[str, float]
    # Each change, if there are so many that the sentence only sums them up.
    details: tuple[str, ...] = ()

    def applied_to(self, problem: Problem) -> Problem:
        return problem.replace(
            slots=[
                each.replace(needed=self.needed.get(each.when, each.needed))
                for each in problem.slots
            ],
            subjects=[
                each.replace(needed=self.subjects.get((each.subject, each.when), each.needed))
                for each in problem.subjects
            ],
            tutors=[
                each.replace(hours=self.hours.get(each.tutor, each.hours))
                for each in problem.tutors
            ],
        )


def find_remedies(week: Week, should_stop: Callable[[], bool]) -> list[Remedy]:
    """One that changes only demand and one only hours, or else one that changes both.

    Each is checked on the changed problem.
    """
    musts = Musts(week).with_gaps_up_to(0)
    if _can_be_filled(musts, should_stop) is not False:
        return []
    slots, tutors = len(week.needed), len(week.due)
    every = np.arange(slots + tutors + len(week.problem.subjects))
    of_hours = every[slots : slots + tutors]

    def remedies(*choices: Integers) -> Iterator[Remedy]:
        for rows in choices:
            if (changes := _least_changes(musts, rows, len(every), should_stop)) is not None:
                remedy = _remedy(week, *np.split(changes, [slots, slots + tutors]))
                changed = Musts(Week(remedy.applied_to(week.problem))).with_gaps_up_to(0)
                if _can_be_filled(changed, should_stop):
                    yield remedy

    return [*remedies(np.setdiff1d(every, of_hours), of_hours)] or [*remedies(every)]


def _can_be_filled(musts: Musts, should_stop: Callable[[], bool]) -> bool | None:
    outcome = musts.program(0, 0, should_stop).solve(_SECONDS_EACH)
    return outcome.values is not None or (False if outcome.is_proven else None)


def _least_changes(
    musts: Musts, rows: Integers, size: int, should_stop: Callable[[], bool]
) -> Integers | None:
    """By row, how far its limit has to move. Only `rows` may, each either way.

    Among the least changes it spreads them out, and lowers the busiest slots first.
    """
    program, needed = musts.program(0, 0, should_stop), musts.week.needed
    # A column for each step that a row may take. The last stands for all further ones.
    row, sign, step = (each.ravel() for each in np.meshgrid(rows, [1, -1], np.arange(_STEPS)))
    relief = np.append(needed, np.zeros(size - len(needed)))[row] * (sign < 0)
    entries = Entries(row, np.arange(len(row)), -sign.astype(float))
    program.add_columns(relief - step - _STEP_COST, np.where(step < _STEPS - 1, 1, np.inf), entries)
    if (values := program.solve(_SECONDS_EACH).values) is None:
        return None
    return np.bincount(row, sign * values[program.size - len(row) :], size).astype(np.int64)


def _remedy(week: Week, of_slots: Integers, of_tutors: Integers, of_subjects: Integers) -> Remedy:
    problem = week.problem
    needed = {problem.week[i]: int(week.needed[i] + of_slots[i]) for i in np.flatnonzero(of_slots)}
    hours = {
        problem.tutors[i].tutor: problem.hours(int(week.due[i] + of_tutors[i]))
        for i in np.flatnonzero(of_tutors)
    }
    changed = [(problem.subjects[i], int(of_subjects[i])) for i in np.flatnonzero(of_subjects)]
    subjects = {(need.subject, need.when): need.needed + change for need, change in changed}
    sentence, details = in_words(problem, needed, subjects, hours)
    return Remedy(sentence, needed, subjects, hours, details)
