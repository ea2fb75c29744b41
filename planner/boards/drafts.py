"""A solution as stored texts, read against the problem as it now stands."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from planner.grids import Address
from solvers.core import Score
from solvers.core.tabled import Decision, TabledKind, Tables
from solvers.core.tabled.rows import key_names, read_names, written
from solvers.core.tabled.salvaging import salvage
from solvers.core.tabled.tables import Cells, Layout, Texts


class Spot(NamedTuple):
    """One cell of a solution: its table, the texts of its row's keys, and its column."""

    table: str
    key: tuple[str, ...]
    column: str


class Content(NamedTuple):
    text: str = ""
    pinned: bool = False


Contents = dict[Spot, Content]


def row_type_of(layout: Layout) -> type[Decision]:
    assert issubclass(layout.row_type, Decision)
    return layout.row_type


def contents_of(shape: type[Tables], texts: Texts) -> Contents:
    """The cells that are filled or pinned."""
    contents = {}
    for table, layout in shape.layouts().items():
        keys, decided = key_names(layout.row_type), row_type_of(layout).decided()
        for cells in texts.get(table, ()):
            key = tuple([cells.get(name, "") for name in keys])
            pinned = read_names(cells["pinned"]) if "pinned" in cells else ()
            for column in decided:
                if column in cells or column in pinned:
                    content = Content(cells.get(column, ""), column in pinned)
                    contents[Spot(table, key, column)] = content
    return contents


def texts_of(shape: type[Tables], contents: Contents) -> Texts:
    layouts = shape.layouts()
    rows: dict[str, dict[tuple[str, ...], dict[str, str]]] = {table: {} for table in layouts}
    for (table, key, column), (text, pinned) in contents.items():
        if text or pinned:
            if (cells := rows[table].get(key)) is None:
                named = zip(key_names(layouts[table].row_type), key, strict=True)
                cells = rows[table][key] = {name: part for name, part in named if part}
            if text:
                cells[column] = text
            if pinned:
                cells["pinned"] = f"{cells.get('pinned', '')}, {column}".removeprefix(", ")
    return {table: list(some.values()) for table, some in rows.items() if some}


def parted(shape: type[Tables], texts: Texts, spots: Iterable[Spot]) -> tuple[Texts, Texts]:
    """The rows that hold these cells, and the others, which an edit need not look at."""
    wanted = {spot[:2] for spot in spots}
    touched, others = defaultdict[str, Cells](list), defaultdict[str, Cells](list)
    for table, layout in shape.layouts().items():
        keys = key_names(layout.row_type)
        for cells in texts.get(table, ()):
            key = tuple([cells.get(name, "") for name in keys])
            (touched if (table, key) in wanted else others)[table].append(cells)
    return dict(touched), dict(others)


class Addresses:
    """Where the cells of a kind's solutions stand in the grid."""

    def __init__(self, shape: type[Tables]) -> None:
        self.layouts = shape.layouts()
        self._tables = {layout.row_type: table for table, layout in self.layouts.items()}
        self._across = {
            table: key_names(layout.row_type).index(across)
            for table, layout in self.layouts.items()
            if (across := row_type_of(layout).across)
        }

    def spots(self, row: Decision, column: str = "") -> Iterator[Spot]:
        """Of that column, or else of the whole row."""
        table, key = self._tables[type(row)], tuple(map(written, row.key))
        for name in [column] if column in row.decided() else row.decided():
            yield Spot(table, key, name)

    def split(self, spot: Spot) -> tuple[list[str], str]:
        """The keys that stand at the side, and the one that runs across."""
        down = list(spot.key)
        return down, down.pop(self._across[spot.table]) if spot.table in self._across else ""

    def of(self, spot: Spot) -> Address:
        down, across = self.split(spot)
        return json.dumps([spot.table, *down], ensure_ascii=False), f"{spot.column}|{across}"

    def spot(self, address: Address) -> Spot | None:
        column, _, across = address[1].partition("|")
        try:
            table, *key = map(str, json.loads(address[0]))
        except (ValueError, TypeError, RecursionError):
            return None
        if table not in self.layouts:
            return None
        if table in self._across:
            key.insert(self._across[table], across)
        row_type, spot = row_type_of(self.layouts[table]), Spot(table, tuple(key), column)
        fits = len(key) == len(key_names(row_type)) and column in row_type.decided()
        return spot if fits and self.of(spot) == address else None


class Draft:
    def __init__(self, kind: TabledKind[Any, Any], problem: Any, texts: Texts) -> None:
        self.kind, self.problem = kind, problem
        self.contents = contents_of(kind.solution_type, texts)
        # Why a cell counts as empty, such as a name that has left the tables since.
        self.faults: dict[Spot, str] = {}
        layouts = kind.solution_type.layouts()
        reading, dropped = salvage(kind.solution_type, texts, problem)
        for cause, table, number, column in dropped:
            row_type, cells = row_type_of(layouts[table]), texts[table][number or 0]
            if column in row_type.decided() and column in cells:
                key = tuple(cells.get(name, "") for name in key_names(row_type))
                self.faults.setdefault(Spot(table, key, column), cause)
        self.solution = problem.fit(reading.tables or problem.blank())

    @cached_property
    def is_started(self) -> bool:
        """Rows that the problem no longer has, such as those of other dates, do not count."""
        rows = (row for table in self.solution.layouts() for row in self.solution.rows(table))
        texts = (written(getattr(row, column)) for row in rows for column in row.decided())
        return bool(self.faults) or any(texts)

    @cached_property
    def score(self) -> Score:
        return self.kind.score(self.problem, self.solution)

    def text(self, spot: Spot) -> str:
        return self.contents[spot].text if spot in self.contents else ""

    def overlaid(self, stored: Mapping[str, Any]) -> "Draft":
        """With a solver's solution in every cell that is not pinned."""
        shape = self.kind.solution_type
        proposed = contents_of(shape, self.kind.load_solution(stored).texts())
        contents = {spot: Content(content.text) for spot, content in proposed.items()}
        pins = (spot for spot, content in self.contents.items() if content.pinned)
        contents |= {spot: self.contents[spot] for spot in pins if spot not in self.faults}
        return Draft(self.kind, self.problem, texts_of(shape, contents))

    def differences(self, other: "Draft") -> dict[Spot, tuple[str, str]]:
        """This draft's text and the other's, wherever they differ."""
        spots = other.contents | self.contents
        pairs = ((spot, (self.text(spot), other.text(spot))) for spot in spots)
        return {spot: texts for spot, texts in pairs if texts[0] != texts[1]}
