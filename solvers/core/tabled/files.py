"""Tabled problems and solutions in workbooks and CSV files."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import NamedTuple, TypeVar

from solvers.core.errors import InputError
from solvers.core.named_tables import NamedTables, check_lists
from solvers.core.sources import Source
from solvers.core.spreadsheets import csv_bytes, workbook_bytes
from solvers.core.tabled.parsing import Reading, parse
from solvers.core.tabled.problem import TabledProblem
from solvers.core.tabled.rows import Column, written
from solvers.core.tabled.salvaging import salvage
from solvers.core.tabled.steering import describe, rows_by_key
from solvers.core.tabled.tables import Cells, Fault, Layout, Tables, Texts
from solvers.core.tables import MOST_TITLE_LINES, Record, Table, plain, read_tables
from solvers.core.values import is_count
from solvers.core.wording import counted, listed

Parsed = TypeVar("Parsed", bound=Tables)
Line = list[str | float]

_TABLE = "table"


class Found(NamedTuple):
    """The tables that some files hold, not yet checked."""

    texts: Texts
    records: dict[str, list[Record]]
    # Of each table, and of the files.
    places: dict[str, str]
    place: str

    def refusal(self, fault: Fault) -> InputError:
        if fault.table not in self.texts:
            return InputError(fault.cause, ", ".join(filter(None, [self.place, fault.table])))
        records = self.records[fault.table]
        is_in_row = fault.row is not None and fault.row < len(records)
        place = records[fault.row or 0].place if is_in_row else self.places[fault.table]
        return InputError(fault.cause, place + f", column {fault.column}" * bool(fault.column))

    def checked(self, reading: Reading[Parsed]) -> Parsed:
        if reading.tables is None:
            raise self.refusal(reading.faults[0])
        return reading.tables


def find(
    layouts: Collection[Layout], sources: Sequence[Source], required: Collection[str] = ()
) -> Found:
    columns = {each.name: list(each.columns) for each in layouts}
    if len(tables := read_tables(sources)) == 1 and _is_stacked(
        tables[0], set().union(*columns.values())
    ):
        records = _unstacked(tables[0], columns)
        places = dict.fromkeys(records, tables[0].place)
    else:
        named = NamedTables(sources, columns, required)
        records, places = named.records, {name: named.place(name) for name in named.present}
    texts = {name: [record.values for record in records[name]] for name in places}
    return Found(texts, records, places, ", ".join(source.name for source in sources))


def from_records(
    shape: type[Parsed], records: Mapping[str, list[Record]], source: Source
) -> Parsed:
    """Tables from an outside format. They are checked as any others, with faults at its lines."""
    texts = {
        name: [{column: text for column, text in row.values.items() if text} for row in rows]
        for name, rows in records.items()
    }
    found = Found(texts, dict(records), dict.fromkeys(records, source.name), source.name)
    return found.checked(parse(shape, texts))


def _is_stacked(table: Table, columns: set[str]) -> bool:
    """Several tables in one, with a column that says to which a row belongs."""
    headings = (set(map(plain, line.cells)) for line in table.loose_lines[:MOST_TITLE_LINES])
    return any(_TABLE in each and len(each & columns) > 1 for each in headings)


def _unstacked(table: Table, columns: dict[str, list[str]]) -> dict[str, list[Record]]:
    records = defaultdict(list)
    for record in table.records(dict.fromkeys(chain([_TABLE], *columns.values()))):
        if (name := plain(record.values.pop(_TABLE, ""))) not in columns:
            raise InputError(f"the table has to be {listed(columns, 'or')}", record.place)
        for column in record.values.keys() - columns[name]:
            raise InputError(f"{name} has no such column", f"{record.place}, column {column}")
        records[name].append(record)
    check_lists(records)
    return dict(records)


def read_problem(shape: type[Parsed], sources: Sequence[Source]) -> Parsed:
    layouts = shape.layouts().values()
    found = find(layouts, sources, [layout.name for layout in layouts if layout.is_required])
    return found.checked(parse(shape, found.texts))


def read_solution(
    shape: type[Parsed], problem: TabledProblem[Parsed], sources: Sequence[Source]
) -> Parsed:
    """Rows that are left out are empty."""
    found = _find_solution(shape, sources)
    reading = parse(shape, found.texts, problem)
    fitted = problem.fit(found.checked(reading))
    for fault in _misplaced(reading, fitted):
        raise found.refusal(fault)
    return fitted


def read_outdated(
    shape: type[Parsed], problem: TabledProblem[Parsed], sources: Sequence[Source]
) -> Parsed:
    """A solution from before the tables changed. What they no longer have is noted as a doubt."""
    found = _find_solution(shape, sources)

    def is_of_a_name(fault: Fault) -> bool:
        """Any other fault is a mistake in the file."""
        is_filled = fault.column in found.texts[fault.table][fault.row or 0]
        return is_filled and bool(shape.layouts()[fault.table].columns[fault.column].refers)

    reading, dropped = salvage(shape, found.texts, problem, is_of_a_name)
    fitted = problem.fit(found.checked(reading))
    if lost := len(dropped) + len(list(_misplaced(reading, fitted))):
        sources[0].doubts.append(f"has {counted(lost, 'row')} with what the tables no longer hold.")
    return fitted


def _find_solution(shape: type[Tables], sources: Sequence[Source]) -> Found:
    """A single file may have any name."""
    layouts = shape.layouts()
    first = next(iter(layouts))
    if len(tables := read_tables(sources)) == 1 and tables[0].name not in layouts:
        sources = [replace(tables[0].source, table_name=first)]
    return find(layouts.values(), sources, [first])


def _misplaced(reading: Reading[Parsed], fitted: Parsed) -> Iterator[Fault]:
    decided = rows_by_key(fitted)
    for table, rows in reading.rows.items():
        for number, row in rows.items():
            if (type(row), row.key) not in decided:
                yield Fault(f"this problem has no place for '{describe(row.at())}'", table, number)


def write_solution(solution: Tables, path: Path) -> None:
    """A workbook, or else CSV: one file, or in a folder one for each table."""
    sheets = as_sheets(type(solution), solution.texts())
    if path.is_dir():
        for name, lines in sheets.items():
            (path / f"{name}.csv").write_bytes(csv_bytes(lines))
    elif path.suffix.lower() == ".xlsx":
        path.write_bytes(workbook_bytes(sheets))
    else:
        first, *others = sheets.values()
        path.write_bytes(csv_bytes(_stacked(sheets) if others else first))


def _stacked(sheets: dict[str, list[Line]]) -> Iterator[Line]:
    columns = list(dict.fromkeys(column for lines in sheets.values() for column in lines[0]))
    yield [_TABLE, *columns]
    for name, (header, *lines) in sheets.items():
        for line in lines:
            cells = dict(zip(header, line, strict=True))
            yield [name, *(cells.get(column, "") for column in columns)]


def as_sheets(shape: type[Tables], texts: Texts) -> dict[str, list[Line]]:
    return {name: as_lines(each, texts.get(name, [])) for name, each in shape.layouts().items()}


def as_lines(layout: Layout, rows: Cells) -> list[Line]:
    is_pinned = any("pinned" in cells for cells in rows)
    columns = [each for each in layout.columns.values() if each.name != "pinned" or is_pinned]
    lines = ([_cell(each, cells.get(each.name, "")) for each in columns] for cells in rows if cells)
    return [[column.name for column in columns], *lines]


def _cell(column: Column, text: str) -> str | float:
    """Whole numbers stay numbers, so that a spreadsheet can add them up."""
    is_number = not column.is_list and not {int, float}.isdisjoint(column.types)
    return int(text) if is_number and is_count(text) and len(text) < 15 else text


def starting_texts(shape: type[Tables]) -> Texts:
    """A blank problem: only the tables that come with rows of their own are filled."""
    return {name: [row.texts() for row in each.default] for name, each in shape.layouts().items()}


def help_lines(shape: type[Tables]) -> Iterator[Line]:
    yield ["Table", "Column", "If left empty", "Meaning"]
    for layout in shape.layouts().values():
        yield [layout.name, "", "needed" * layout.is_required, layout.help]
        for column in layout.columns.values():
            empty = "needed" if column.is_required else written(column.default)
            yield ["", column.name, empty, column.help]
