"""What can be said of a week before it is planned."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from solvers.core.tabled import Finding
from solvers.core.wording import counted, some_of
from solvers.lab_tasks.problem import HalfDay, Problem


class Demand(NamedTuple):
    """Places at a task that the same people can fill."""

    label: str
    row: int
    places: int
    people: list[str]


def check(problem: Problem) -> Iterator[Finding]:
    """A week can keep every Must exactly if no half-day has a bottleneck, pins aside."""
    times = defaultdict(list)
    for time in problem.half_days:
        for demands, people in _bottlenecks(_essential_demands(problem, time)):
            places = counted(sum(each.places for each in demands), "place")
            labels = some_of(dict.fromkeys(each.label for each in demands))
            who = f"only {some_of(people)}" if people else "nobody"
            cause = f"there must be people for {places} at {labels}, but {who} can be there"
            times[cause, tuple(dict.fromkeys(each.row for each in demands))].append(str(time))
    for (cause, rows), when in times.items():
        cells = tuple(problem.tasks[row].at("needed") for row in rows)
        yield Finding(f"On {some_of(when)} {cause}.", cells)
    yield from _warnings(problem)


def _essential_demands(problem: Problem, time: HalfDay) -> list[Demand]:
    demands = []
    for row, task in enumerate(problem.tasks):
        if task.priority == "essential" and (needed := problem.needed[task.task].get(time)):
            able = [each for each in problem.skills[task.task] if time in problem.present[each]]
            leading = [each for each in able if each in problem.supervisors[task.task]]
            kept = min(task.supervisors, needed)
            demands.append(Demand(f"{task.task} (supervising)", row, kept, leading))
            demands.append(Demand(task.task, row, needed - kept, able))
    return demands


def _bottlenecks(demands: list[Demand]) -> Iterator[tuple[list[Demand], list[str]]]:
    """Sets of places that outnumber all the people who can fill them (Hall's condition)."""
    placed: dict[str, int] = {}
    named: set[int] = set()
    for number, demand in enumerate(demands):
        for _ in range(demand.places):
            if stuck := _place_one(demands, number, placed):
                if named.isdisjoint(stuck):
                    people = sorted({person for each in stuck for person in demands[each].people})
                    yield [demands[each] for each in sorted(stuck)], people
                    named.update(stuck)
                break


def _place_one(demands: list[Demand], first: int, placed: dict[str, int]) -> list[int]:
    """Finds one more person by moving others along, or else returns the demands that it tried."""
    queue = [first]
    moves: dict[int, tuple[tuple[str, int], ...]] = {first: ()}
    for number in queue:
        for person in demands[number].people:
            if person not in placed:
                placed.update((*moves[number], (person, number)))
                return []
            if placed[person] not in moves:
                moves[placed[person]] = (*moves[number], (person, number))
                queue.append(placed[person])
    return queue


def _warnings(problem: Problem) -> Iterator[Finding]:
    for task in problem.tasks:
        name = task.task
        if not problem.needed[name] or task.priority == "essential":
            continue
        if not problem.skills[name]:
            yield Finding(f"Nobody is qualified for {name}.", (task.at("task"),), False)
        elif task.supervisors and not problem.supervisors[name]:
            yield Finding(f"Nobody can supervise {name}.", (task.at("supervisors"),), False)
    skilled = {person for skills in problem.skills.values() for person in skills}
    if idle := {
        each.person: each.at("qualified") for each in problem.people if each.person not in skilled
    }:
        yield Finding(f"There is no task that {some_of(idle)} can do.", tuple(idle.values()), False)
    planning = {profile.profile for task in problem.tasks for profile in problem.chain(task)}
    for profile in problem.profiles:
        if profile.profile not in planning:
            sentence = f"The profile {profile.profile} has no task of its type."
            yield Finding(sentence, (profile.at("type"),), False)
