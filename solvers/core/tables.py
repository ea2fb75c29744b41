"""Tables from CSV files and workbooks, however they were saved."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from operator import attrgetter
from pathlib import PurePath
from typing import NamedTuple

from solvers.core import limits
from solvers.core.delimited import read_rows
from solvers.core.errors import InputError
from solvers.core.sources import TABLE_SUFFIXES, Source, check_ending
from solvers.core.workbooks import Unreadable, Workbook

# Columns for the author's own use. Any other unknown one may be a slip that would lose a rule.
_REMARKS = re.compile(r"(note|comment|remark)s?|#.*")
MOST_TITLE_LINES = 20


class Line(NamedTuple):
    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Record(NamedTuple):
    """A row's filled cells by column, and where it stands."""

    place: str
    values: dict[str, str]


@dataclass(frozen=True)
class Table:
    """Read only when it is used, so that other files and sheets may hold anything."""

    # The sheet's, or the file's without its ending.
    title: str
    place: str
    source: Source
    _read: Callable[[], dict[int, list[str]]]

    @property
    def name(self) -> str:
        return self.source.table_name or plain(self.title)

    @cached_property
    def loose_lines(self) -> list[Line]:
        """Blank lines are left out. The reader has to `check_readable` the cells that it uses."""
        return [Line(number, cells) for number, cells in self._read().items() if any(cells)]

    @cached_property
    def lines(self) -> list[Line]:
        check_readable(cell for line in self.loose_lines for cell in line.cells)
        return self.loose_lines

    def between(self, after: int, before: int) -> list[Line]:
        """The loose lines whose numbers lie between these two."""
        lines, number = self.loose_lines, attrgetter("number")
        return lines[
            bisect_right(lines, after, key=number) : bisect_left(lines, before, key=number)
        ]

    def place_of(self, line: Line) -> str:
        return f"{self.place}, row {line.number}"

    def records(self, columns: Collection[str]) -> list[Record]:
        """The rows under the header, which is the line that names most of `columns`."""
        if not self.lines:
            return []
        header = max(
            self.lines[:MOST_TITLE_LINES],
            key=lambda line: len(set(map(plain, line.cells)).intersection(columns)),
        )
        names = self._column_names(header, columns)
        below = (line for line in self.lines if line.number > header.number)
        rows = [line for line in below if line.cells != header.cells]
        self._check_whole(header, rows)
        return [self._record(row, names, columns) for row in rows]

    def _column_names(self, header: Line, columns: Collection[str]) -> list[str]:
        names = [plain(cell) for cell in header.cells]
        for name, cell in zip(names, header.cells, strict=True):
            if name and name not in columns and not _REMARKS.fullmatch(name):
                cause = f"there is no column '{cell}'; use {', '.join(columns)} or notes"
                raise InputError(cause, self.place_of(header))
            if name in columns and names.count(name) > 1:
                raise InputError(f"the column '{cell}' is there twice", self.place_of(header))
        return names

    def _check_whole(self, header: Line, rows: list[Line]) -> None:
        """Typed rows often leave out their last cells, but not the last row alone."""
        if not rows:
            if self.source.ends_abruptly:
                cause = (
                    "the file ends in its heading and looks cut off; if it is whole, end the line"
                )
                raise InputError(cause, self.place)
            return
        *others, last = rows
        width, place = len(last.cells), self.place_of(last)
        missing = next(filter(None, header.cells[width:]), None)
        shortest = min(len(row.cells) for row in (header, *others))
        cut = self.source.ends_abruptly and not any(header.cells[shortest:])
        footnote = width == 1 and len(others) > 0 and shortest > 1
        if missing and (cut or footnote):
            raise InputError(f"the row stops before the column '{missing}'; is it cut off?", place)
        if re.fullmatch(r"-?\d[\d.,]*", last.cells[-1]):
            above = [row.cell(width - 1) for row in others]
            check_ending(self.source, last.cells[-1], above, place)
        if re.fullmatch(r"(grand )?totals?:?", next(filter(None, last.cells)), re.IGNORECASE):
            raise InputError("a row of totals is no part of the table; delete it", place)

    def _record(self, line: Line, names: list[str], columns: Collection[str]) -> Record:
        place = self.place_of(line)
        values = {}
        for position, cell in enumerate(line.cells):
            name = names[position] if position < len(names) else ""
            if cell and not name:
                raise InputError(f"'{cell}' stands under no column heading", place)
            if cell and name in columns:
                values[name] = cell
        return Record(place, values)


def check_readable(cells: Iterable[str]) -> None:
    for cell in cells:
        if isinstance(cell, Unreadable):
            raise cell.error


def plain(heading: str) -> str:
    """A table's or a column's name, whatever its letter case and spacing."""
    return re.sub(r"[\s_-]+", "_", heading.strip().lower())


def read_tables(sources: Sequence[Source]) -> list[Table]:
    """A table for each sheet and text file. Among several files, others are passed over."""
    tally, tables = limits.Tally(), list[Table]()
    for source in sources:
        if len(sources) == 1 or source.name.lower().endswith(TABLE_SUFFIXES):
            tables += _tables_in(source, tally)
            limits.TABLES.check(len(tables), source.name)
    return tables


def _tables_in(source: Source, tally: limits.Tally) -> Iterator[Table]:
    if source.is_workbook:
        workbook = Workbook(source, tally)
        for title in workbook.titles:
            place = workbook.place_of(title)
            yield Table(title, place, source, partial(workbook.rows, title))
    else:
        read = partial(read_rows, source, tally)
        yield Table(PurePath(source.name).stem, source.name, source, read)
