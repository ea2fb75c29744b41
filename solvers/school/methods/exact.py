"""The cases that de Werra's paper solves in polynomial time. They know only the Musts."""

from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

from solvers.core.grouping import gathered
from solvers.core.ragged import integers
from solvers.core.search import Search
from solvers.school.methods import annealing, graphs
from solvers.school.methods.arrays import Arrays
from solvers.school.parts import Timetable
from solvers.school.problem import Problem


class Exact(NamedTuple):
    title: str
    # Says where it applies, after "it needs".
    needs: str
    applies: Callable[[Arrays], bool]
    # Each lesson's start, or None if there is no timetable.
    find: Callable[[Arrays], list[int] | None]

    def warm_up(self) -> None:
        annealing.warm_up()

    def settle(self, arrays: Arrays, search: Search[Timetable]) -> Timetable | None:
        """Where it applies: a timetable, or the proof that there is none."""
        starts = self.find(arrays)
        if starts is None:
            search.prove_infeasible()
            search.notes.append(f"{self.title} shows that no timetable has every lesson.")
            return None
        search.notes.append(f"{self.title} placed every lesson.")
        search.offer(timetable := arrays.timetable(integers(starts)))
        return timetable

    def solve(self, problem: Problem, search: Search[Timetable], start: Timetable | None) -> None:
        arrays = Arrays(problem)
        search.prove_bound(0)
        if not self.applies(arrays):
            search.notes.append(f"{self.title} needs {self.needs}, so a search took its place.")
        elif self.settle(arrays, search):
            return
        annealing.improve(arrays, search, start)


def _is_possible_alone(arrays: Arrays) -> bool:
    """Nobody has too many lessons, and none is pinned where it cannot be."""
    problem = arrays.problem
    lengths = (sum(problem.duties[n].length for n in party.lessons) for party in problem.parties)
    pairs = zip(problem.duties, arrays.starts, strict=True)
    return max(lengths) <= len(problem.week) and all(
        len(starts) > 1 or (len(starts) and starts[0] in problem.starts(duty))
        for duty, starts in pairs
    )


def _edges(arrays: Arrays) -> list[graphs.Edge]:
    """Empty unless each lesson is between one class and at most one teacher, at any time."""
    edges: list[graphs.Edge] = []
    for number, duty in enumerate(arrays.problem.duties):
        group, *others = duty.parties
        is_free = len(arrays.starts[number]) == len(arrays.problem.week) - duty.length + 1
        if not is_free or [party.role for party in others] not in ([], ["teacher"]):
            return []
        edges.append((group, others[0] if others else number))
    return edges if _is_possible_alone(arrays) else []


def _rooms(arrays: Arrays) -> set[int | None]:
    """None stands for enough, as no class has two lessons at once."""
    counts, classes = (row.rooms for row in arrays.problem.periods), len(arrays.problem.classes)
    return {None if count is None or count >= classes else count for count in counts}


def _can_colour(arrays: Arrays) -> bool:
    return arrays.school.lengths.max() == 1 and len(_rooms(arrays)) == 1 and bool(_edges(arrays))


def _colour(arrays: Arrays) -> list[int] | None:
    edges, periods, [rooms] = _edges(arrays), len(arrays.problem.week), _rooms(arrays)
    if rooms is not None and len(edges) > rooms * periods:
        return None
    return graphs.colour_edges(edges, periods)


def _can_flow(arrays: Arrays) -> bool:
    long, lengths = len(arrays.problem.week) - 1, set(arrays.school.lengths.tolist())
    return lengths - {1} == {long} and _rooms(arrays) == {None} and bool(_edges(arrays))


def _flow(arrays: Arrays) -> list[int] | None:
    are_long = [duty.length > 1 for duty in arrays.problem.duties]
    return graphs.long_lessons(_edges(arrays), are_long, len(arrays.problem.week))


def _has_two_choices(arrays: Arrays) -> bool:
    is_binary = max(map(len, arrays.starts)) <= 2
    return is_binary and _rooms(arrays) == {None} and _is_possible_alone(arrays)


def _choose(arrays: Arrays) -> list[int] | None:
    choices = [int(starts[end]) for starts in arrays.starts for end in (0, -1)]
    claims = gathered(
        ((party, choices[choice] + offset), choice)
        for number, duty in enumerate(arrays.problem.duties)
        for choice in (2 * number, 2 * number + 1)
        for party in duty.parties
        for offset in range(duty.length)
    )
    pairs = (pair for rivals in claims.values() for pair in combinations(rivals, 2))
    chosen = graphs.either_of_two(
        len(arrays.starts), {(a, b) for a, b in pairs if a // 2 != b // 2}
    )
    return chosen and [choices[2 * number + value] for number, value in enumerate(chosen)]


_PLAIN = "one class and one teacher for each lesson, and nothing closed, fixed or pinned"
COLOURING = Exact(
    "Edge colouring",
    f"single lessons, as many rooms in every period, {_PLAIN}",
    _can_colour,
    _colour,
)
FLOW = Exact(
    "A flow",
    f"one day without breaks, doubles that take all its periods but one, rooms enough, {_PLAIN}",
    _can_flow,
    _flow,
)
TWO_SAT = Exact(
    "2-SAT",
    "at most two possible starts for each lesson, and rooms enough",
    _has_two_choices,
    _choose,
)
