"""From the texts in cells to validated tables, with every fault at its cell."""

from collections.abc import Callable, Collection
from datetime import date
from functools import cache, lru_cache
from typing import Any, Generic, NamedTuple, TypeVar

from pydantic import ValidationError

from solvers.core.errors import InputError
from solvers.core.tabled.rows import Column, Refers, Row, read_names
from solvers.core.tabled.tables import Fault, Layout, Tables, Texts, disagreements, named_column
from solvers.core.validation import Spellings, every_fault, first_fault
from solvers.core.values import date_settler, tidied

Parsed = TypeVar("Parsed", bound=Tables)

# An edit changes few rows of a long table, and the others need not be validated again.
_ROWS_REMEMBERED = 120_000


class Reading(NamedTuple, Generic[Parsed]):
    # None if there is a fault.
    tables: Parsed | None
    faults: list[Fault]
    # By table, the rows that could be read, under their numbers among the texts.
    rows: dict[str, dict[int, Row]]


def parse(shape: type[Parsed], texts: Texts, problem: Tables | None = None) -> Reading[Parsed]:
    """A solution is read with the problem whose names it uses."""
    parser = Parser(shape, texts, problem)
    rows = {name: parser.rows(layout) for name, layout in shape.layouts().items()}
    if parser.faults:
        return Reading(None, parser.faults, rows)
    fields = {
        name: next(iter(rows[name].values())) if layout.is_single else tuple(rows[name].values())
        for name, layout in shape.layouts().items()
        if rows[name]
    }
    try:
        return Reading(shape.model_validate(fields), [], rows)
    except ValidationError as error:
        return Reading(None, [_placed(error, rows)], rows)


class Parser:
    def __init__(self, shape: type[Tables], texts: Texts, problem: Tables | None = None) -> None:
        self.faults: list[Fault] = []
        self._layouts, self._texts, self._problem = shape.layouts(), texts, problem
        self._names = cache(self._listed_names)
        self._spellings = cache(lambda refers: Spellings(self._names(refers)))
        self._words, self._value = cache(Spellings), cache(self._read_value)
        self._settle: Callable[[str], str] = date_settler(
            cells[column.name]
            for layout in self._layouts.values()
            for column in layout.columns.values()
            if date in column.types
            for cells in texts.get(layout.name, ())
            if column.name in cells
        )

    def rows(self, layout: Layout) -> dict[int, Row]:
        filled = {n: cells for n, cells in enumerate(self._texts.get(layout.name, ())) if cells}
        if layout.is_single:
            for number in list(filled)[1:]:
                self.faults.append(Fault("this table takes one row", layout.name, number))
            filled = filled or {0: {}}
        elif layout.is_required and not filled:
            self.faults.append(Fault("this table needs at least one row", layout.name))
        rows = {}
        for number, cells in filled.items():
            if row := self._row(layout, number, cells):
                rows[number] = row
        self.faults += disagreements(layout, rows, self._names)
        return rows

    def row(self, layout: Layout, cells: dict[str, str]) -> Row:
        """One row on its own. Its first fault is raised."""
        self.faults.clear()
        if row := self._row(layout, 0, cells):
            self.faults += disagreements(layout, {0: row}, self._names)
        if row is None or self.faults:
            raise InputError(self.faults[0].cause)
        return row

    def choices(self, column: Column) -> Collection[str]:
        """The texts that a column takes, if it takes no others."""
        return self._names(column.refers) if column.refers else column.words

    def _row(self, layout: Layout, number: int, cells: dict[str, str]) -> Row | None:
        columns, table = layout.columns, layout.name
        values = [(name, self._value(table, name, text)) for name, text in cells.items()]
        try:
            return _validated(layout.row_type, *values)
        except ValidationError as error:
            for path, cause in every_fault(error):
                column = next((str(step) for step in path if step in columns), "")
                self.faults.append(Fault(cause, layout.name, number, column))
            return None

    def _read_value(self, table: str, name: str, text: str) -> str | tuple[str, ...]:
        """Names and words are spelt as their own lists have them."""
        column = self._layouts[table].columns[name]
        if date in column.types:
            return self._settle(text)
        if column.refers:
            spellings = self._spellings(column.refers)
        elif column.words and bool not in column.types:
            spellings = self._words(column.words)
        else:
            return text
        whole = spellings.match(text)
        if not column.is_list:
            return whole or text
        names = (whole,) if whole else (spellings.match(n) or n for n in read_names(text))
        return tuple(dict.fromkeys(names))

    def _listed_names(self, refers: Refers) -> Collection[str]:
        """From the texts, so that a fault in a row is not reported again wherever it is named."""
        if self._problem is not None:
            return self._problem.names(refers)
        layout = self._layouts[refers.table]
        column = named_column(layout, refers)
        rows = list(filter(None, self._texts.get(refers.table, ())))
        rows = rows or [row.texts() for row in layout.default]
        return {tidied(cells[column]) for cells in rows if column in cells}


@lru_cache(maxsize=_ROWS_REMEMBERED)
def _validated(row_type: type[Row], *values: tuple[str, Any]) -> Row:
    return row_type.model_validate(dict(values))


def _placed(error: ValidationError, rows: dict[str, dict[int, Row]]) -> Fault:
    path, cause = first_fault(error)
    if not path or path[0] not in rows:
        return Fault(cause)
    table, *within = path
    numbers = list(rows[str(table)])
    position = next((step for step in within if isinstance(step, int)), None)
    column = next((step for step in within if isinstance(step, str)), "")
    if position is None and column:
        position = 0
    is_typed = position is not None and position < len(numbers)
    return Fault(cause, str(table), numbers[position or 0] if is_typed else None, column)
