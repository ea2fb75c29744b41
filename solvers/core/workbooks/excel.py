"""Workbooks in .xlsx.

Read here from the XML, as openpyxl makes a cell for each place that a merged range, a link or a
comment spans, before anything can be counted.
"""

import posixpath
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel, from_ISO8601
from openpyxl.utils.escape import unescape

from solvers.core import limits
from solvers.core.markup import local
from solvers.core.workbooks.archive import Archive
from solvers.core.workbooks.contents import MERGED, Block, Fault, dated, shown_error

_NO_RESULT = Fault("this formula has no saved result; open the workbook and save it again")
# Excel takes none longer.
_LONGEST_FORMAT = 255
# The built-in dates and times of East Asian and Thai versions, which openpyxl does not list.
_LOCAL_DATES = (*range(27, 37), *range(50, 59), *range(71, 82))


class _Link(NamedTuple):
    kind: str
    part: str


class ExcelBook:
    def __init__(self, archive: Archive, tally: limits.Tally) -> None:
        self._archive, self._tally, self._epoch = archive, tally, WINDOWS_EPOCH
        [main] = _parts(self._links_of(""), "officeDocument")
        self._links = self._links_of(main)
        self._sheets: dict[str, str] = {}
        for _, element in archive.elements(main, "workbookPr", "sheet"):
            stated = {local(name): text for name, text in element.items()}
            if stated.get("date1904") in ("1", "true"):
                self._epoch = MAC_EPOCH
            if (link := self._links.get(stated.get("id", ""))) and link.kind == "worksheet":
                self._sheets[stated.get("name", "")] = link.part
                limits.TABLES.check(len(self._sheets), archive.name)
        self.titles = list(self._sheets)

    def blocks(self, title: str) -> Iterator[Block]:
        row = 0
        for _, element in self._archive.elements(self._sheets[title], "row", "mergeCell"):
            if element.tag == "mergeCell":
                corners = element.get("ref", "").split(":")
                (top, left), (bottom, right) = _place(corners[0]), _place(corners[-1])
                yield Block(top, left, MERGED, bottom - top + 1, right - left + 1)
                continue
            row, column = int(element.get("r", "").partition(".")[0] or row + 1), 0
            for cell in element:
                row, column = _place(name) if (name := cell.get("r")) else (row, column + 1)
                if len(cell):
                    yield Block(row, column, self._value(cell))

    def _value(self, cell: Element) -> object:
        kind, text = cell.get("t", "n"), cell.findtext("v")
        if kind == "inlineStr" and (inline := cell.find("is")) is not None:
            return _text(inline)
        if not text:
            return _NO_RESULT if kind == "n" and cell.find("f") is not None else None
        match kind:
            case "n":
                return self._number(text, int(cell.get("s") or 0))
            case "s" if 0 <= int(text) < len(self._strings):
                return self._strings[int(text)]
            case "s":
                raise ValueError("a shared string is missing")
            case "b":
                return bool(int(text))
            case "d":
                return dated(from_ISO8601, text)
            case "e":
                return shown_error(text)
        return unescape(text)

    def _number(self, text: str, style: int) -> object:
        number = int(text) if text.isdecimal() else float(text)
        if (is_length := self._dated_styles.get(style)) is None:
            return number
        return dated(from_excel, number, self._epoch, is_length)

    @cached_property
    def _strings(self) -> list[str]:
        strings = []
        for part in _parts(self._links, "sharedStrings"):
            for _, element in self._archive.elements(part, "si"):
                strings.append(_text(element))
                self._tally.add(limits.SHARED_STRINGS, 1, self._archive.place_of(part))
        return strings

    @cached_property
    def _dated_styles(self) -> dict[int, bool]:
        """The styles that show a number as a date or a time, and whether as a length of time."""
        built_in = BUILTIN_FORMATS | dict.fromkeys(_LOCAL_DATES, "yyyy-mm-dd")
        codes, used = {str(key): code for key, code in built_in.items()}, []
        for part in _parts(self._links, "styles"):
            for ancestors, element in self._all(part, "numFmt", "xf"):
                holder, key = [each.tag for each in ancestors[-1:]], element.get("numFmtId", "0")
                if holder == ["numFmts"]:
                    codes[key] = element.get("formatCode", "")[:_LONGEST_FORMAT]
                elif holder == ["cellXfs"]:
                    used.append(key)
        shown = {
            key: is_timedelta_format(code) for key, code in codes.items() if is_date_format(code)
        }
        return {style: shown[key] for style, key in enumerate(used) if key in shown}

    def _links_of(self, part: str) -> dict[str, _Link]:
        """By their ids, the parts that this one refers to."""
        folder, name = posixpath.split(part)
        links = {}
        for _, link in self._all(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship"):
            target = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
            if target in self._archive.parts:
                links[link.get("Id", "")] = _Link(posixpath.basename(link.get("Type", "")), target)
        return links

    def _all(self, part: str, *tags: str) -> Iterator[tuple[Sequence[Element], Element]]:
        """For a part of which something is kept from each element."""
        elements = self._archive.elements(part, *tags)
        return limits.XML_NODES.capped(elements, self._archive.place_of(part))


def _parts(links: dict[str, _Link], kind: str) -> list[str]:
    return [link.part for link in links.values() if link.kind == kind]


def _place(name: str) -> tuple[int, int]:
    if not name[-1:].isdecimal():
        raise ValueError(f"'{name}' is no cell")
    return coordinate_to_tuple(name.replace("$", ""))


def _text(string: Element) -> str:
    """Without the reading aids that Japanese text carries."""
    return "".join(unescape(run.findtext("t", "")) for run in (string, *string.findall("r")))
