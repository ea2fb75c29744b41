"""The rows of an .xlsx workbook, as the text that its cells show."""

import io
import warnings
import zipfile
from collections import defaultdict
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import Any

from solvers.core.errors import InputError
from solvers.core.sources import Source
from solvers.core.values import tidied

_MOST_UNPACKED_BYTES = 100_000_000
_MOST_CELLS = 5_000_000


class Workbook:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._as_typed = self._load(results=False)
        self.titles: list[str] = [sheet.title for sheet in self._as_typed.worksheets]

    def place_of(self, title: str) -> str:
        return f"{self._source.name}, sheet {title}"

    def rows(self, title: str) -> dict[int, list[str]]:
        """The filled rows by number, all of one width. A merged cell fills all that it spans."""
        sheet = self._as_typed[title]
        texts: dict[int, dict[int, str]] = defaultdict(dict)
        # The public iterators would create every cell up to the furthest formatted one.
        for (row, column), cell in sheet._cells.items():
            if text := self._text(title, cell):
                texts[row][column] = text
        for merged in sheet.merged_cells.ranges:
            if text := texts.get(merged.min_row, {}).get(merged.min_col, ""):
                for row, column in merged.cells:
                    texts[row][column] = text
        width = max(map(max, texts.values()), default=0)
        if width * len(texts) > _MOST_CELLS:
            raise InputError("this sheet is too large to be a table", self.place_of(title))
        columns = range(1, width + 1)
        return {row: [texts[row].get(column, "") for column in columns] for row in sorted(texts)}

    def _text(self, title: str, cell: Any) -> str:
        cause = ""
        if cell.data_type == "f":
            cell = self._results[title][cell.coordinate]
            if cell.value is None and cell.data_type == "n":
                cause = "this formula has no saved result; open the workbook and save it again"
        if cell.data_type == "e":
            cause = f"the cell shows the error {cell.value}"
        if cause:
            raise InputError(cause, f"{self.place_of(title)}, cell {cell.coordinate}")
        return _as_text(cell.value)

    @cached_property
    def _results(self) -> Any:
        return self._load(results=True)

    def _load(self, *, results: bool) -> Any:
        import openpyxl

        content = io.BytesIO(self._source.content)
        try:
            unpacked = sum(entry.file_size for entry in zipfile.ZipFile(content).infolist())
            if unpacked <= _MOST_UNPACKED_BYTES:
                # Its warnings are about formatting that it would lose on saving.
                with warnings.catch_warnings(action="ignore"):
                    return openpyxl.load_workbook(content, data_only=results, keep_links=False)
        # A damaged archive surfaces as almost any error of the zip and XML layers.
        except Exception as error:
            cause = "this is not a whole .xlsx workbook; is it damaged or cut off?"
            raise InputError(cause, self._source.name) from error
        raise InputError("this workbook is too large", self._source.name)


def _as_text(value: object) -> str:
    match value:
        case None:
            return ""
        case datetime() if value.year <= 1904:
            return f"{value:%H:%M}"
        case time():
            return f"{value:%H:%M}"
        case date():
            return f"{value:%Y-%m-%d}"
        case timedelta():
            return "{:02}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
        case float():
            # A spreadsheet shows no more digits, and beyond them lie the errors of its sums.
            return f"{value:.15g}"
        case _:
            return tidied(str(value))
