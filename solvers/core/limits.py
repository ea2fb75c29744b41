"""How much is read, and how large a problem may be. All of it lies well above real use."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeVar

from solvers.core.errors import InputError

Item = TypeVar("Item")

_MEGABYTE = 2**20


class LimitError(InputError):
    pass


class Limit(NamedTuple):
    figure: int
    noun: str
    # What one of the figure comes to in the amounts that are checked.
    unit: int = 1

    @property
    def most(self) -> int:
        return self.figure * self.unit

    def __str__(self) -> str:
        return f"{self.figure:,} {self.noun}"

    def error(self, place: str = "") -> LimitError:
        return LimitError(f"this is past the limit of {self}", place)

    def check(self, amount: int, place: str = "") -> None:
        if amount > self.most:
            raise self.error(place)

    def capped(self, items: Iterable[Item], place: str = "") -> Iterator[Item]:
        """Refuses at the first item too many, before the rest are made."""
        for count, item in enumerate(items, 1):
            self.check(count, place)
            yield item


FILE = Limit(20, "MB for a file", _MEGABYTE)
ALL_FILES = Limit(100, "MB for all files", _MEGABYTE)
UNPACKED = Limit(100, "MB for unpacked workbooks", _MEGABYTE)
TABLES = Limit(1000, "files or sheets")

ROWS = Limit(250_000, "rows")
COLUMNS = Limit(16_384, "columns")
# Enough for a roster of the most people over the most days.
CELLS = Limit(2_000_000, "cells")
MERGED_CELLS = CELLS._replace(noun="merged cells")
# More than a spreadsheet program fits into the unpacked size.
FILLED_CELLS = Limit(1_000_000, "filled cells in .ods")
SHARED_STRINGS = Limit(1_000_000, "different texts in .xlsx")
LIST_ITEMS = Limit(500_000, "items in lists")
# The csv module's own.
CELL_LENGTH = Limit(131_072, "characters in a cell")
TEXT = Limit(30_000_000, "characters in all cells")

XML_DEPTH = Limit(100, "levels of XML")
XML_NODES = Limit(1_000_000, "XML elements and attributes")
XML_NAMES = Limit(5000, "different names in XML")
XML_TAG = Limit(1, "MB for an XML tag", _MEGABYTE)
XML_ELEMENT = Limit(20, "MB for an XML element", _MEGABYTE)

PEOPLE = Limit(2000, "people")
DAYS = Limit(731, "days")
SHIFTS = Limit(100, "shifts")
# Beyond this, what stands in a sheet is not codes, and the page would be all questions.
CODES = Limit(80, "codes")
COVER_LINES = Limit(500, "lines of cover")
RULES = Limit(20_000, "rules")
REQUESTS = Limit(250_000, "requests")
# Every half hour of a week.
SLOTS = Limit(336, "slots")
TIMES_ASKED = Limit(1000, "times in a form or a poll")

# What pages have to show. A file may hold more, for the command line.
ROSTER_CELLS = Limit(250_000, "roster cells, which are people times days")
LABELS = Limit(200, "skills, groups or subjects")
BOARD_ROWS = Limit(100_000, "rows in a plan's tables")
BOARD_TEXT = Limit(10_000_000, "characters in a plan's tables")


class Tally:
    """What the files of one reading have taken, as many small ones add up to a large one."""

    def __init__(self) -> None:
        self._taken: Counter[Limit] = Counter()

    def add(self, limit: Limit, amount: int, place: str = "") -> None:
        self._taken[limit] += amount
        limit.check(self._taken[limit], place)


class Extent:
    """A table as it grows. Its empty cells count too, as readers fill its rows to one width."""

    def __init__(self, tally: Tally) -> None:
        self._tally = tally
        self.height = self.width = 0

    def grow(self, height: int, width: int) -> None:
        if height > self.height or width > self.width:
            height, width = max(height, self.height), max(width, self.width)
            COLUMNS.check(width)
            self._tally.add(ROWS, height - self.height)
            self._tally.add(CELLS, height * width - self.height * self.width)
            self.height, self.width = height, width
