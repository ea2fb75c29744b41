"""A remedy's changes in words."""

from collections.abc import Iterator
from itertools import groupby
from typing import TypeVar

from solvers.core.wording import counted, number
from solvers.tutoring.parts import When
from solvers.tutoring.problem import Problem

Key = TypeVar("Key")

_MOST_IN_A_SENTENCE = 3


def in_words(
    problem: Problem,
    needed: dict[When, int],
    subjects: dict[tuple[str, When], int],
    hours: dict[str, float],
) -> tuple[str, tuple[str, ...]]:
    """One sentence. If that can only sum the changes up, then also one for each of them."""
    old_subjects = {(need.subject, need.when): need.needed for need in problem.subjects}
    old_hours = {name: problem.tutor_by_name[name].hours for name in hours}
    steps = list(_of_demand(problem, needed))
    steps += [
        f"those needed for {subject} {_move(old_subjects[subject, when], new)} on {when}"
        for (subject, when), new in subjects.items()
    ]
    steps += [f"{name}’s weekly hours {_move(old_hours[name], new)}" for name, new in hours.items()]
    if len(steps) <= _MOST_IN_A_SENTENCE:
        return f"Change {'; '.join(steps)}.", ()

    def in_all(old: dict[Key, int], new: dict[Key, int]) -> str:
        before, after = (problem.hours(sum(each.values())) for each in (old, old | new))
        return f"{_move(before, after)} tutor-hours, in {counted(len(new), 'slot')}"

    sums = []
    if needed:
        sums.append(f"the week’s demand {in_all(problem.needed, needed)}")
    if subjects:
        sums.append(f"the demand for subjects {in_all(old_subjects, subjects)}")
    if len(hours) == 1:
        sums.append(steps[-1])
    elif hours:
        move = _move(sum(old_hours.values()), sum(hours.values()))
        sums.append(f"the weekly hours of {len(hours)} tutors {move} in all")
    return f"Change {'; '.join(sums)}.", tuple(f"Change {step}." for step in steps)


def _of_demand(problem: Problem, needed: dict[When, int]) -> Iterator[str]:
    for block in problem.blocks(needed):
        for move, slots in groupby(block, lambda when: _move(problem.needed[when], needed[when])):
            yield f"the tutors needed {move} on {problem.times(list(slots))}"


def _move(old: float, new: float) -> str:
    return f"from {number(old)} to {number(new)}"
