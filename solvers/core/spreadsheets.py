"""Writing tables so that a spreadsheet shows text as text."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence

# What a spreadsheet would run as a formula, were it not for the apostrophe written before it.
FORMULA = re.compile(r"'*[=+\-@\t\r]")
_UNFIT_FOR_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# A workbook reads _x0041_ as the letter A, unless its first underscore is itself escaped.
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")

Rows = Iterable[Sequence[str | float]]


def fit_for_xml(text: str) -> str:
    return _UNFIT_FOR_XML.sub(" ", text)


def csv_bytes(rows: Rows) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel guesses a legacy code page."""
    return csv_text(rows, "\r\n").encode("utf-8-sig")


def csv_text(rows: Rows, line_end: str = "\n") -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator=line_end).writerows(
        [f"'{cell}" if isinstance(cell, str) and FORMULA.match(cell) else cell for cell in row]
        for row in rows
    )
    return text.getvalue()


def workbook_bytes(sheets: Mapping[str, Rows]) -> bytes:
    import openpyxl

    workbook = openpyxl.Workbook()
    workbook.remove(workbook.worksheets[0])
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        sheet.freeze_panes = "A2"
        for row_number, row in enumerate(rows, 1):
            for column_number, value in enumerate(row, 1):
                if not isinstance(value, str):
                    sheet.cell(row_number, column_number, value)
                elif value:
                    text = _LIKE_AN_ESCAPE.sub("_x005F_", fit_for_xml(value))
                    cell = sheet.cell(row_number, column_number, text)
                    cell.data_type = "s"
                    if FORMULA.match(value):
                        # Keeps it text when someone edits the cell.
                        cell.quotePrefix = True
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()
