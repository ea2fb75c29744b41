"""The ways to show a solution. A kind says what stands where, and the planner draws it."""

from collections.abc import Callable, Mapping, Sequence
from itertools import count, takewhile
from math import floor, log10
from typing import Literal, NamedTuple

from solvers.core.tabled.rows import Decision
from solvers.core.wording import number


class Entry(NamedTuple):
    text: str
    # A smaller line under it.
    sub: str = ""
    # Entries of one tone share a colour. Without one, it is plain text.
    tone: str = ""
    alarming: bool = False
    # The row of the solution that it shows, if that can be moved by hand.
    about: Decision | None = None


class Timetable(NamedTuple):
    """Cards in a table: a week on a wall, or a calendar. Entries are by row and column number."""

    title: str
    rows: Sequence[str]
    columns: Sequence[str]
    entries: Mapping[tuple[int, int], Sequence[Entry]]
    corner: str = ""
    # The rows and columns that stand out, such as weekends.
    shaded_rows: Sequence[int] = ()
    shaded_columns: Sequence[int] = ()
    caption: str = ""

    def at(self, row: int, column: int) -> Sequence[Entry]:
        return self.entries.get((row, column), ())


class Matrix(NamedTuple):
    """A compact table with one figure, code or word in each cell.

    A column's head may have further lines, which are drawn smaller.
    """

    title: str
    rows: Sequence[str]
    columns: Sequence[str]
    entries: Mapping[tuple[int, int], Entry]
    corner: str = ""
    shaded_rows: Sequence[int] = ()
    shaded_columns: Sequence[int] = ()
    caption: str = ""

    def at(self, row: int, column: int) -> Sequence[Entry]:
        return [self.entries[row, column]] if (row, column) in self.entries else []


class Series(NamedTuple):
    name: str
    # With `area` and `steps` a value holds until the next point, so the last only ends the line.
    points: Sequence[tuple[float, float]]
    style: Literal["line", "steps", "area"] = "line"


class Curve(NamedTuple):
    title: str
    across: str
    up: str
    series: Sequence[Series]
    # Labels along the bottom, by position. Without them it is numbered.
    ticks: Mapping[float, str] = {}
    caption: str = ""


class Bar(NamedTuple):
    start: float
    end: float
    entry: Entry


class Gantt(NamedTuple):
    """Bars in lanes. Those of one lane do not overlap."""

    title: str
    lanes: Sequence[tuple[str, Sequence[Bar]]]
    # Labels along the top, by position. The first and the last bound the chart.
    ticks: Mapping[float, str]
    caption: str = ""


class Gallery(NamedTuple):
    """One picture for each of many names, such as every ward's roster. One is shown at a time."""

    title: str
    names: Sequence[str]
    picture: Callable[[str], Timetable | Matrix | Curve | Gantt]


Picture = Timetable | Matrix | Curve | Gantt | Gallery


def round_ticks(least: float, most: float, most_steps: int = 7) -> dict[float, str]:
    """Whole multiples of 1, 2 or 5 times a power of ten, which span the values."""
    rough = max((most - least) / most_steps, 1)
    power = 10 ** floor(log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    steps = count(floor(least / step) * step, step)
    return {at: number(at) for at in takewhile(lambda at: at < max(most, least + 1) + step, steps)}
