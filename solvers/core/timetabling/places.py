"""The moves of a lesson that takes one room for one period."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from solvers.core.grouping import gathered
from solvers.core.tabled.moves import Judge, Moves, Pricer, Target, by_room, cheapest
from solvers.core.timetabling.periods import Week
from solvers.core.timetabling.weeks import by_period

# In each period, so many of the free rooms are priced.
_ROOMS_TRIED = 3


def moves_among_rooms(
    week: Week,
    rows: Sequence[Any],
    row: Any,
    judge: Judge,
    rooms: Sequence[str],
    clashes_with: Callable[[Any], bool],
) -> Moves:
    """`rooms` has those that suit the row best first."""
    pricer = Pricer(judge, rows)
    others = gathered((each.period, each) for each in rows if each.is_placed and each != row)

    def put(period: str, room: str) -> Target:
        return pricer.target(room, row.replace(period=period, room=room))

    def swap(other: Any) -> Target:
        there = row.replace(period=other.period, room=other.room)
        back = other.replace(period=row.period, room=row.room)
        return pricer.target(f"Swap with {other}", there, back)

    def swaps(period: str, is_in_the_way: Callable[[Any], bool]) -> Iterator[Target]:
        if row.is_placed:
            found = [each for each in others[period] if is_in_the_way(each) and not each.pinned]
            yield from map(swap, found[:_ROOMS_TRIED])

    def in_period(period: str) -> Target:
        if row.is_placed and period == row.period:
            return put(period, row.room)
        taken = {each.room for each in others[period]}
        free = [room for room in dict.fromkeys([row.room, *rooms]) if room and room not in taken]
        plain = [put(period, room) for room in free[:_ROOMS_TRIED] or rooms[:1]]
        return cheapest([*plain, *swaps(period, lambda e: e.room == row.room or clashes_with(e))])

    def in_room(room: str) -> Target:
        return cheapest([put(row.period, room), *swaps(row.period, lambda e: e.room == room)])

    tables = [by_period(week, dict(enumerate(map(in_period, week.names))))]
    if row.is_placed:
        tables.append(by_room({room: in_room(room) for room in rooms}))
    standing = f"It is in {row.period}, in {row.room}." if row.is_placed else "It is not placed."
    return Moves(str(row), standing, tables)
