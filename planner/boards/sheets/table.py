"""One table of the problem. Any text is kept, and a fault is shown at its cell."""

from collections.abc import Iterator, Mapping, Sequence

from django.core.paginator import Page

from planner.boards.models import Plan
from planner.boards.renaming import rename_in
from planner.boards.sheets.base import MOST_NOTICES, ROWS_ON_A_PAGE, PlanSheet, Window, is_wide
from planner.boards.storage import rename_in_results, save_draft, save_tables
from planner.boards.workings import Workings
from planner.grids import (
    WHOLE_ROW,
    Address,
    Cell,
    Column,
    Edit,
    LegendEntry,
    Link,
    Notice,
    Row,
    Value,
    View,
    record,
    version_of,
)
from planner.grids.refusals import CELLS_GONE
from planner.site.fields import as_sentence
from planner.teams.models import Member
from solvers.core import Headline, InputError, limits
from solvers.core.tabled import rows as tabled
from solvers.core.tabled.tables import Cells, Fault
from solvers.core.validation import folded
from solvers.core.values import is_count, tidied

_SPARE_ROWS = 20
_DEFAULT = LegendEntry("inherited", "Used while the cell is empty")


class TableSheet(PlanSheet):
    """A row's key is its number, from 0. Rows are never moved, so an emptied one stays."""

    def __init__(
        self, member: Member, plan: Plan, table: str, window: Window | None = None
    ) -> None:
        super().__init__(member, plan, table, window)
        self.layout = self.workings.kind.problem_type.layouts()[table]

    @property
    def rows(self) -> Cells:
        rows: Cells = self.plan.tables.get(self.layout.name, [])
        return rows

    def address(self, number: int, column: str) -> Address:
        """Settings run down the page."""
        return (column, "0") if self.layout.is_single else (str(number), column)

    def _cell(self, address: Address) -> tuple[int, str]:
        number, column = address[::-1] if self.layout.is_single else address
        room = 1 if self.layout.is_single else limits.BOARD_ROWS.most
        if is_count(number) and column in self.layout.columns and str(int(number)) == number:
            if int(number) < room:
                return int(number), column
            raise limits.BOARD_ROWS.error()
        raise InputError(CELLS_GONE)

    def read(self, addresses: Sequence[Address]) -> dict[Address, Value]:
        rows, cells = self.rows, zip(addresses, map(self._cell, addresses), strict=True)
        return {at: rows[n].get(column) if n < len(rows) else None for at, (n, column) in cells}

    def revise(self, address: Address, current: Value, edit: Edit) -> Value:
        return current if edit.text is None else edit.text or None

    def write(self, values: Mapping[Address, Value]) -> None:
        plan, table, rows = self.plan, self.layout.name, list(map(dict, self.rows))
        edits = {self._cell(address): text for address, text in values.items()}
        for (number, column), text in edits.items():
            rows += [{} for _ in range(number + 1 - len(rows))]
            rows[number][column] = text
            if text is None:
                del rows[number][column]
        while rows and not rows[-1]:
            rows.pop()
        tables, draft = plan.tables | {table: rows}, plan.draft
        if listed := rename_in(self.layout, self.rows, edits):
            kind, new = plan.board.kind, tidied(text)
            tables = listed.renamed(kind.problem_type, tables, new)
            draft = listed.renamed(kind.solution_type, draft, new)
            rename_in_results(plan, listed, new)
        save_tables(plan, tables)
        if draft != plan.draft:
            save_draft(plan, draft)
        self.workings = Workings(plan)

    def replace(self, rows: Cells, summary: str) -> None:
        """As one change that can be undone."""
        self.lock()
        values: dict[Address, Value] = {}
        for some, is_new in ((self.rows, False), (rows, True)):
            for number, cells in enumerate(some):
                if number and self.layout.is_single:
                    raise InputError("this table takes one row", self.layout.name)
                for column, text in cells.items():
                    values[self.address(number, column)] = text if is_new else None
        record(self, values, summary)

    def merge(self, by_name: Mapping[str, dict[str, str]], summary: str) -> list[str]:
        """Into the rows whose first column has these names. Returns those that had no row."""
        self.lock()
        key, rows = next(iter(self.layout.columns)), []
        waiting = {folded(name): {key: name} | cells for name, cells in by_name.items()}
        for cells in self.rows:
            found = waiting.pop(folded(cells.get(key, "")), None)
            rows.append(cells | found | {key: cells[key]} if found else cells)
        filled = [
            {n: text for n, text in row.items() if text} for row in (*rows, *waiting.values())
        ]
        self.replace(filled, summary)
        return [cells[key] for cells in waiting.values()]

    def describe(self, address: Address) -> str:
        number, column = self._cell(address)
        heading = self.layout.columns[column].heading
        return heading if self.layout.is_single else f"row {number + 1}, {heading}"

    def page(self) -> "Page[int]":
        """The empty rows at the end come in batches, so that the grid is seldom redrawn."""
        rows = self.rows
        room = 0 if self.window.find else 2 * _SPARE_ROWS - len(rows) % _SPARE_ROWS
        return self.window.of(range(len(rows) + room), lambda number: rows[number].values())

    def view(self) -> View:
        layout, rows, page = self.layout, self.rows, self.page()
        columns = layout.columns.values()
        if layout.is_single:
            cells = rows[0] if rows else {}
            heads = [Column("0", "Value"), Column("help", "Meaning", wide=True)]
            lines = [
                Row(c.name, c.heading, [_cell(c, cells, is_used=True), _meaning(c)])
                for c in columns
            ]
        else:
            heads = [Column(c.name, c.heading, wide=is_wide(c)) for c in columns]
            shown = ((number, rows[number] if number < len(rows) else {}) for number in page)
            lines = [
                Row(str(n), str(n + 1), [_cell(c, cells, is_used=bool(cells)) for c in columns])
                for n, cells in shown
            ]
        filled = sum(map(bool, rows))
        count = Headline(f"{filled:,}", "row" if filled == 1 else "rows")
        return View(
            title=layout.title,
            corner="Setting" if layout.is_single else "Row",
            columns=heads,
            rows=lines,
            headlines=[] if layout.is_single else [count],
            notices=list(self._notices(page))[:MOST_NOTICES],
            legend=[_DEFAULT],
            hint="Type, or paste from a spreadsheet."
            + " To remove a row, empty its cells." * (not layout.is_single),
            empty="No row holds that text.",
            grows=not (layout.is_single or self.window.find or page.has_next()),
        )

    def _notices(self, page: "Page[int]") -> Iterator[Notice]:
        table, shown = self.layout.name, {0} if self.layout.is_single else set(page)

        def addresses(cells: Sequence[Fault]) -> list[Address]:
            here = (each for each in cells if each.table == table and each.row in shown)
            return [self.address(each.row or 0, each.column or WHOLE_ROW) for each in here]

        for fault in self.workings.faults:
            if fault.table in (table, ""):
                is_elsewhere = fault.row is not None and fault.row not in shown
                links = (Link("Show", url_of(self.plan, fault)),) if is_elsewhere else ()
                title, sentence = place_of(self.plan, fault), as_sentence(fault.cause)
                yield Notice(title, sentence, "must", addresses([fault]), links)
        for sentence, cells, is_serious in self.workings.findings:
            if found := addresses(cells):
                title = "Cannot be solved" if is_serious else "Worth a look"
                yield Notice(title, sentence, "must" if is_serious else "open", found)


def url_of(plan: Plan, fault: Fault) -> str:
    page = (fault.row or 0) // ROWS_ON_A_PAGE
    return plan.url("table", fault.table) + f"?page={page + 1}" * bool(page)


def place_of(plan: Plan, fault: Fault) -> str:
    if (layout := plan.board.kind.problem_type.layouts().get(fault.table)) is None:
        return "The tables"
    row = "" if fault.row is None or layout.is_single else f"row {fault.row + 1}"
    return ", ".join(filter(None, [layout.title, row, fault.column.replace("_", " ")]))


def _meaning(column: tabled.Column) -> Cell:
    words = f" Type: {', '.join(column.words)}." if column.words else ""
    return Cell(column.help + words, marks=("locked",))


def _cell(column: tabled.Column, cells: dict[str, str], *, is_used: bool) -> Cell:
    if text := cells.get(column.name):
        return Cell(text, version_of(text))
    if is_used and (default := tabled.written(column.default)):
        return Cell(default, marks=("inherited",), edit="", description=f"{default}. {column.help}")
    return Cell(description=column.help)
