"""Tables from CSV files and workbooks, however they were saved."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from pathlib import PurePath
from typing import NamedTuple

from solvers.core.errors import InputError
from solvers.core.sources import Source

# What a spreadsheet would run as a formula, were it not for the apostrophe written before it.
FORMULA = re.compile(r"'*[=+\-@\t\r]")
_SEPARATORS = ",;\t|"


class Line(NamedTuple):
    number: int
    cells: list[str]


class Record(NamedTuple):
    """A row's filled cells by column, and where it stands."""

    place: str
    values: dict[str, str]


@dataclass(frozen=True)
class Table:
    name: str
    place: str
    # Blank lines are left out.
    lines: list[Line]

    def place_of(self, line: Line) -> str:
        return f"{self.place}, row {line.number}"

    def records(self, columns: Collection[str]) -> list[Record]:
        """The rows under the header, which is the first line made of `columns`."""
        if not self.lines:
            return []
        known = [sum(plain(cell) in columns for cell in line.cells) for line in self.lines[:10]]
        header = self.lines[known.index(max(known))]
        names = [plain(cell) for cell in header.cells]
        for name, cell in zip(names, header.cells, strict=True):
            if name and name not in columns:
                cause = f"there is no column '{cell}'; use {', '.join(columns)}"
                raise InputError(cause, self.place_of(header))
            if name and names.count(name) > 1:
                raise InputError(f"the column '{cell}' is there twice", self.place_of(header))
        rows = (line for line in self.lines if line.number > header.number)
        return [self._record(line, names) for line in rows if line.cells != header.cells]

    def _record(self, line: Line, names: list[str]) -> Record:
        place = self.place_of(line)
        for position, cell in enumerate(line.cells):
            if cell and not any(names[position : position + 1]):
                raise InputError(f"'{cell}' stands under no column heading", place)
        if any(names[len(line.cells) :]):
            missing = next(filter(None, names[len(line.cells) :]))
            raise InputError(f"the row stops before the column '{missing}'; is it cut off?", place)
        return Record(place, {n: cell for n, cell in zip(names, line.cells, strict=False) if cell})


def plain(heading: str) -> str:
    """A table's or a column's name, whatever its letter case and spacing."""
    return re.sub(r"[\s_-]+", "_", heading.strip().lower())


def read_tables(sources: Sequence[Source]) -> list[Table]:
    """A table for each sheet of a workbook, and for each other file."""
    return [
        table
        for source in sources
        for table in (_read_workbook(source) if source.is_workbook else [_read_text(source)])
    ]


def _read_text(source: Source) -> Table:
    text = source.text
    skipped = 0
    if declared := re.match(r'"?sep=(.)"?\n', text):
        text, separator, skipped = text[declared.end() :], declared[1], 1
    else:
        separator = max(_SEPARATORS, key=lambda each: _regularity(text, each))
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    lines = []
    try:
        for cells in reader:
            lines.append(Line(reader.line_num + skipped, [_unguarded(cell) for cell in cells]))  # noqa: PERF401
    except csv.Error as error:
        place = f"{source.name}, row {reader.line_num + skipped}"
        raise InputError(f"the quotation marks do not pair up ({error})", place) from None
    name = plain(PurePath(source.name).stem)
    return Table(name, source.name, [line for line in lines if any(line.cells)])


def _regularity(text: str, separator: str) -> tuple[int, int]:
    """How many of the first lines hold the separator equally often, and how often."""
    unquoted = re.sub(r'"[^"]*"', "", text[:50_000])
    counts = Counter(line.count(separator) for line in unquoted.split("\n")[:30])
    return max(((lines, count) for count, lines in counts.items() if count), default=(0, 0))


def _unguarded(cell: str) -> str:
    cell = " ".join(cell.replace("\u200b", "").split())
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell


def _read_workbook(source: Source) -> Iterator[Table]:
    import openpyxl

    try:
        workbook = openpyxl.load_workbook(
            io.BytesIO(source.content), read_only=True, data_only=True
        )
        sheets = {sheet.title: list(sheet.iter_rows(values_only=True)) for sheet in workbook}
    # A damaged archive surfaces as almost any error of the zip and XML layers.
    except Exception as error:
        raise InputError("this workbook is damaged or cut off", source.name) from error
    for title, rows in sheets.items():
        width = max(map(len, rows), default=0)
        lines = (
            Line(number, [_as_text(value) for value in row] + [""] * (width - len(row)))
            for number, row in enumerate(rows, 1)
        )
        place = f"{source.name}, sheet {title}"
        yield Table(plain(title), place, [line for line in lines if any(line.cells)])


def _as_text(value: object) -> str:
    match value:
        case None:
            return ""
        case datetime() if value.year <= 1900:
            return f"{value:%H:%M}"
        case time():
            return f"{value:%H:%M}"
        case date():
            return f"{value:%Y-%m-%d}"
        case timedelta():
            return "{:02}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
        case float() if value.is_integer():
            return str(int(value))
        case _:
            return " ".join(str(value).split())
