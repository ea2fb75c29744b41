"""The rows of a CSV file, whatever separates its cells."""

import csv
import io
import re
from collections import Counter

from solvers.core.errors import InputError
from solvers.core.sources import Source
from solvers.core.spreadsheets import FORMULA
from solvers.core.values import tidied

_SEPARATORS = ",;\t|"


def read_rows(source: Source) -> dict[int, list[str]]:
    """Each row's cells, by its number in a spreadsheet."""
    text, first = source.text, 1
    if declared := re.match(r'"?sep=([^"\s]|\t)"?\n', text):
        text, separator, first = text[declared.end() :], declared[1], 2
    else:
        separator = max(_SEPARATORS, key=lambda each: _regularity(text, each))
    # Strict reading is what notices a file cut off inside quotes, but it allows no space here.
    text = re.sub(rf'(?<!")" +(?={re.escape(separator)}|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows: dict[int, list[str]] = {}
    try:
        for number, cells in enumerate(reader, first):
            rows[number] = [_unguarded(tidied(cell)) for cell in cells]
    except csv.Error:
        place = f"{source.name}, row {first + len(rows)}"
        raise InputError("the quotation marks do not pair up; is it cut off?", place) from None
    return rows


def _regularity(text: str, separator: str) -> tuple[int, int]:
    """How many of the first lines hold the separator, and how many equally often."""
    unquoted = re.sub(r'"[^"]*"', "", text[:50_000])
    counts = Counter(line.count(separator) for line in unquoted.split("\n")[:30])
    del counts[0]
    return counts.total(), max(counts.values(), default=0)


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell
