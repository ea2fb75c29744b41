"""A class's own time and room, and the classes that want the same room."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from solvers.core import Breach
from solvers.core.grouping import gathered
from solvers.core.tabled import gap, must, wish
from solvers.lectures.parts import Meeting
from solvers.lectures.problem import Problem
from solvers.lectures.times import When


class Held(NamedTuple):
    """A class that is placed."""

    row: Meeting
    when: When


def held_in(problem: Problem, rows: Iterable[Meeting]) -> dict[str, Held]:
    placed = filter(problem.is_placed, rows)
    return {row.class_name: Held(row, problem.whens[row.time or ""]) for row in placed}


def cannot_attend_both(problem: Problem, one: Held, other: Held) -> bool:
    if not one.when.shares_a_date(other.when):
        return False
    return one.when.gap(other.when) < problem.walk(one.row.room, other.row.room)


def pairs_among(names: Sequence[str], wanted: Collection[str]) -> Iterator[tuple[str, str]]:
    """Every two of these, in their order, of which at least one is wanted."""
    for position, name in enumerate(names):
        if name in wanted:
            yield from ((earlier, name) for earlier in names[:position] if earlier not in wanted)
            yield from ((name, later) for later in names[position + 1 :])


def meeting_breaches(
    problem: Problem, rows: Sequence[Meeting], held: Mapping[str, Held]
) -> Iterator[Breach]:
    for row in rows:
        if row.class_name in held:
            yield from _of_time(problem, row)
            yield from _of_room(problem, row)
        else:
            column = "room" if row.time else "time"
            yield gap("Not placed", row.class_name, f"{row} has no {column}.", row.at(column))
    names, rooms = {row.class_name for row in rows}, {row.room for row in rows} - {None}
    tenants = gathered(
        (each.row.room, name) for name, each in held.items() if each.row.room in rooms
    )
    for room, sharing in tenants.items():
        for one, other in pairs_among(sharing, names):
            if held[one].when.overlaps(held[other].when):
                places = held[one].row.at("room"), held[other].row.at("room")
                yield must(
                    "Room taken", room or "", f"{room} has {one} and {other} at once.", *places
                )


def _of_time(problem: Problem, row: Meeting) -> Iterator[Breach]:
    name, choices = row.class_name, problem.time_choices[row.class_name]
    if row.time not in choices.costs:
        sentence = f"Its pattern, its wishes or its instructors rule {row.time} out for {name}."
        yield must("Time ruled out", name, sentence, row.at("time"))
    else:
        verdict = "discouraged" if row.time in choices.discouraged else "not preferred"
        sentence = f"{name} is at {row.time}, which is {verdict}."
        yield wish("Time", name, sentence, row.at("time"), cost=choices.costs[row.time or ""])


def _of_room(problem: Problem, row: Meeting) -> Iterator[Breach]:
    name, choices = row.class_name, problem.room_choices[row.class_name]
    if not row.room:
        return
    if row.room not in choices.costs:
        needs, seats = problem.class_named[name], problem.room_named[row.room].seats
        sentence = f"{name} requires another room than {row.room}."
        if not needs.needs_room:
            sentence = f"{name} needs no room, and has {row.room}."
        elif seats < needs.size:
            sentence = f"{name} needs {needs.size} seats, and {row.room} has {seats}."
        yield must("Room ruled out", name, sentence, row.at("room"))
    else:
        verdict = "discouraged" if row.room in choices.discouraged else "not preferred"
        sentence = f"{name} is in {row.room}, which is {verdict}."
        yield wish("Room", name, sentence, row.at("room"), cost=choices.costs[row.room])
    if row.time in problem.closed[row.room]:
        sentence = f"{name} is in {row.room} at {row.time}, when that is closed."
        yield must("Room closed", name, sentence, row.at("room"))
