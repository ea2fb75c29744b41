"""Workbooks in .xls."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from itertools import compress, count
from typing import Any

import xlrd
from openpyxl.styles.numbers import is_timedelta_format
from xlrd.compdoc import CompDoc

from solvers.core.workbooks.contents import MERGED, Block, dated, shown_error


class OldExcelBook:
    def __init__(self, content: bytes) -> None:
        with _decoding():
            _check_chains(CompDoc(content, logfile=io.StringIO()))
            self._book = xlrd.open_workbook(
                file_contents=content,
                # Merged cells count as formatting.
                formatting_info=True,
                ragged_rows=True,
                on_demand=True,
                logfile=io.StringIO(),
            )
        self.titles: list[str] = self._book.sheet_names()

    def blocks(self, title: str) -> Iterator[Block]:
        # One sheet at a time, as a few far cells make one take 200 MB.
        with _decoding():
            sheet = self._book.sheet_by_name(title)
            self._book.unload_sheet(title)
        for row in range(sheet.nrows):
            kinds, values = sheet.row_types(row), sheet.row_values(row)
            for column in compress(count(), kinds):
                style = sheet.cell_xf_index(row, column)
                yield Block(row + 1, column + 1, self._value(kinds[column], values[column], style))
        for top, bottom, left, right in sheet.merged_cells:
            yield Block(top + 1, left + 1, MERGED, bottom - top, right - left)

    def _value(self, kind: int, value: Any, style: int) -> object:
        match kind:
            case xlrd.XL_CELL_DATE if self._is_length(style):
                return dated(timedelta, value)
            case xlrd.XL_CELL_DATE:
                return dated(xlrd.xldate_as_datetime, value, self._book.datemode)
            case xlrd.XL_CELL_BOOLEAN:
                return bool(value)
            case xlrd.XL_CELL_ERROR:
                return shown_error(xlrd.error_text_from_code.get(value, "#VALUE!"))
        return value

    def _is_length(self, style: int) -> bool:
        """Such as 37:30 hours, which is no time of day."""
        with _decoding():
            code = self._book.format_map[self._book.xf_list[style].format_key].format_str
        return bool(is_timedelta_format(code))


def _check_chains(document: Any) -> None:
    """The library follows a small stream's sectors for ever if they run in a circle."""
    for entry in document.dirlist:
        is_small = entry.tot_size < document.min_size_std_stream
        if is_small and entry.name.lower() in ("workbook", "book"):
            sector, seen = entry.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("the sectors run in a circle")
                seen.add(sector)
                sector = document.SSAT[sector]


@contextmanager
def _decoding() -> Iterator[None]:
    try:
        yield
    # The library meets a damaged file with almost any error.
    except Exception as error:
        raise ValueError("the file is damaged") from error
