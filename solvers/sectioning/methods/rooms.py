"""Actual rooms, for sections that have their times."""

from collections import defaultdict
from collections.abc import Sequence

from solvers.sectioning.parts import Meeting, Sectioning
from solvers.sectioning.problem import Problem

_MOST_PASSES = 8


def with_rooms(
    problem: Problem, draft: Sectioning, times: Sequence[str | None]
) -> tuple[Meeting, ...]:
    rooms, meetings = _rooms(problem, draft, times), []
    for number, (offering, row) in enumerate(zip(problem.offerings, draft.meetings, strict=True)):
        cells = {"time": times[number], "room": rooms.get(number)}
        for column, given in (("time", offering.given_time), ("room", offering.room)):
            # In a repair, writing out what is given anyway would count as a change.
            is_implied = problem.change_cost and cells[column] == given and not getattr(row, column)
            if column in row.pinned or is_implied:
                cells[column] = getattr(row, column)
        meetings.append(row.model_copy(update=cells | {"pinned": ()}))
    return tuple(meetings)


def _rooms(problem: Problem, draft: Sectioning, times: Sequence[str | None]) -> dict[int, str]:
    """The hardest sections choose first. Any that are left without go first in the next pass."""
    offerings, periods = problem.offerings, [problem.week.taken.get(t or "", 0) for t in times]
    settled, waiting = {}, []
    for number, (offering, row) in enumerate(zip(offerings, draft.meetings, strict=True)):
        room = ("room" in row.pinned and row.room) or offering.room
        if periods[number] and room:
            settled[number] = room
        elif periods[number] and problem.needs_room(offering) and "room" not in row.pinned:
            waiting.append(number)
    waiting.sort(key=lambda n: (-offerings[n].most, -periods[n].bit_count(), periods[n]))
    earlier = {n: room for n in waiting if (room := draft.meetings[n].room)}
    best: dict[int, str] = {}
    for _ in range(_MOST_PASSES):
        rooms = _choose(problem, periods, settled, earlier, waiting)
        best = max(best, rooms, key=len)
        if not (lacking := [number for number in waiting if number not in rooms]):
            break
        waiting.sort(key=rooms.__contains__)
        # Those in the way have to give up their rooms.
        earlier = {
            n: r for n, r in earlier.items() if not any(periods[n] & periods[k] for k in lacking)
        }
    return best


def _choose(
    problem: Problem,
    periods: list[int],
    settled: dict[int, str],
    earlier: dict[int, str],
    waiting: list[int],
) -> dict[int, str]:
    """The draft's room, or else the smallest that is free, and of those the teacher's last."""
    offerings, seats = problem.offerings, {room.room: room.seats for room in problem.open_rooms}
    rooms, busy, usual = dict(settled), defaultdict[str, int](int), dict[str, str]()
    for number, room in settled.items():
        busy[room] |= periods[number]

    def suits(number: int, room: str) -> bool:
        return seats.get(room, -1) >= offerings[number].most and not busy[room] & periods[number]

    def take(number: int, room: str) -> None:
        rooms[number] = usual[offerings[number].teacher or offerings[number].course] = room
        busy[room] |= periods[number]

    for number, room in earlier.items():
        if suits(number, room):
            take(number, room)
    for number in waiting:
        if number not in rooms and (room := next((r for r in seats if suits(number, r)), "")):
            last = usual.get(offerings[number].teacher or offerings[number].course, room)
            take(number, last if seats[last] == seats[room] and suits(number, last) else room)
    return rooms
