"""Finding the lessons that want the same thing at the same time."""

from collections.abc import Iterable, Iterator
from typing import Any

from solvers.core.grouping import gathered
from solvers.core.result import Breach
from solvers.core.tabled import must
from solvers.core.wording import some_of


def clash(who: str, period: str, rows: list[Any], column: str = "period") -> Breach:
    sentence = f"{who} has {some_of(map(str, rows))} at once, in {period}."
    rule = "Room taken" if column == "room" else "Clash"
    return must(rule, who, sentence, *(row.at(column) for row in rows), amount=len(rows) - 1)


def room_clashes(placed: Iterable[Any]) -> Iterator[Breach]:
    """Among rows that each have a `room` for one `period`."""
    for (room, period), rows in gathered(((row.room, row.period), row) for row in placed).items():
        if len(rows) > 1:
            yield clash(room, period, rows, "room")


def replaced(rows: Iterable[Any], changed: Iterable[Any]) -> list[Any]:
    by_key = {row.key: row for row in changed}
    return [by_key.get(row.key, row) for row in rows]
