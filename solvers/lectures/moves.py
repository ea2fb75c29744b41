"""Where a class could go instead."""

from collections.abc import Iterator, Sequence

from solvers.core import Breach
from solvers.core.grouping import gathered
from solvers.core.tabled.moves import Moves, Pricer, Target, Targets, by_room, cheapest
from solvers.core.timetabling.weeks import details
from solvers.lectures.parts import Meeting, Timetable
from solvers.lectures.pictures import weeks_of
from solvers.lectures.problem import Problem
from solvers.lectures.score import breaches
from solvers.lectures.score.meetings import held_in
from solvers.lectures.score.students import Rolls
from solvers.lectures.times import clock

# At each time, so many of the free rooms are priced.
_ROOMS_TRIED = 2


def moves(problem: Problem, timetable: Timetable, row: Meeting) -> Moves:
    mover, name = _Mover(problem, timetable, row), row.class_name
    times = {time: cheapest(mover.at(time)) for time in problem.time_choices[name].costs}
    tables, standing = [_by_time(problem, times)], "It is not placed."
    if row.time and problem.is_placed(row):
        standing = f"It is at {row.time}" + f", in {row.room}" * bool(row.room) + "."
        if rooms := problem.room_choices[name].costs:
            tables.append(by_room({room: cheapest(mover.into(row.time, room)) for room in rooms}))
    return Moves(name, standing, tables)


class _Mover:
    def __init__(self, problem: Problem, timetable: Timetable, row: Meeting) -> None:
        self._problem, self._row, self._rolls = problem, row, Rolls(problem, timetable)
        self._held = held_in(problem, timetable.meetings)
        self._pricer = Pricer(self._judge, timetable.meetings)
        self._tenants = gathered((h.row.room, h) for h in self._held.values() if h.row != row)
        costs = problem.room_choices[row.class_name].costs
        self._rooms = sorted(costs, key=lambda room: (room != row.room, costs[room]))

    def _judge(self, changed: Sequence[Meeting]) -> Iterator[Breach]:
        rows = {each.class_name: each for each in changed}
        held = self._held | held_in(self._problem, changed)
        return breaches(self._problem, rows, held, self._rolls, rows)

    def _in_the_way(self, time: str, room: str) -> list[Meeting]:
        when = self._problem.whens[time]
        return [each.row for each in self._tenants[room] if each.when.overlaps(when)]

    def at(self, time: str) -> Iterator[Target]:
        if not self._rooms or (time == self._row.time and self._row.room):
            yield from self.into(time, self._row.room if self._rooms else None)
            return
        is_open = (room for room in self._rooms if time not in self._problem.closed[room])
        free = [room for room in is_open if not self._in_the_way(time, room)]
        for room in dict.fromkeys([*free[:_ROOMS_TRIED], self._rooms[0]]):
            yield from self.into(time, room)

    def into(self, time: str, room: str | None) -> Iterator[Target]:
        row, moved = self._row, self._row.replace(time=time, room=room)
        yield self._pricer.target(room or "", moved)
        others = self._in_the_way(time, room) if room and self._problem.is_placed(row) else []
        if len(others) == 1 and not others[0].pinned:
            back = others[0].replace(
                time=others[0].time if time == row.time else row.time, room=row.room
            )
            times, rooms = (
                self._problem.time_choices[str(back)],
                self._problem.room_choices[str(back)],
            )
            if back.time in times.costs and back.room in rooms.costs:
                yield self._pricer.target(f"Swap with {back}", moved, back)


def _by_time(problem: Problem, targets: dict[str, Target]) -> Targets:
    starts = sorted({problem.whens[time].start for time in targets})
    columns, entries = dict[str, int](), {}
    for time in sorted(targets, key=lambda time: sorted(problem.whens[time].days)):
        when = problem.whens[time]
        heading = details(when.day_names, f"{when.end - when.start} min", weeks_of(problem, when))
        entries[starts.index(when.start), columns.setdefault(heading, len(columns))] = targets[time]
    return Targets("Another time", list(map(clock, starts)), list(columns), entries, "From")
