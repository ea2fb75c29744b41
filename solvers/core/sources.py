"""Files as readers see them, whether they came from a disk or an upload."""

import codecs
import io
import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import charset_normalizer

from solvers.core import limits
from solvers.core.errors import InputError
from solvers.core.values import storable, tidied

TABLE_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt")

_MARKED_ENCODINGS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (rb"([^\0]\0){3}", "utf-16-le"),
    (rb"(\0[^\0]){3}", "utf-16-be"),
)
# What Windows saves as "ANSI" outside western Europe and the Americas.
_CODE_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "cp950", "gbk"]
# A roster has too few sentences for detection, but other bytes hardly ever spell only these.
_SCRIPTS = {
    "cp949": ("euc_kr", re.compile(r"[\uac00-\ud7a3]{6,}")),
    "cp932": (
        "shift_jis",
        re.compile(r"(?=.*[一-翿])[\u3000-\u9fff\uff01-\uff5e○◎△×]{6,}"),
    ),
}
# Three accents in a row, a byte that cp1252 lacks, or a sign such as £ or ³ within a word.
_SIGN = rb"[\x83\x86-\x89\x8b\x9b\xa2-\xa9\xac\xaf\xb1-\xb3\xb6\xb8\xb9\xbc-\xbe]"
_NOT_WESTERN = re.compile(
    rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]|%b[A-Za-z]|[A-Za-z]%b" % (_SIGN, _SIGN)
)
_CODE_FENCE = re.compile(r"^```\w*$", re.MULTILINE)


@dataclass(frozen=True)
class Source:
    name: str
    content: bytes
    # What its one table is called, whatever the name of the file or the sheet.
    table_name: str = ""
    # What had to be taken on trust, noted as the content is read as text.
    doubts: list[str] = field(default_factory=list, init=False, compare=False)

    @property
    def is_workbook(self) -> bool:
        return self.content.startswith(b"PK\x03\x04") or self.is_old_workbook

    @property
    def is_old_workbook(self) -> bool:
        return self.content.startswith(b"\xd0\xcf\x11\xe0")

    @cached_property
    def ends_abruptly(self) -> bool:
        """Whether the last line is unfinished, as it is in a file that was cut off."""
        return not self.is_workbook and not self.text.rstrip(" \t").endswith("\n")

    @cached_property
    def text(self) -> str:
        """The content with Unix line ends, in whichever encoding it was saved."""
        text = self._decode().replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
        if "\0" in text:
            line = text.count("\n", 0, text.index("\0")) + 1
            cause = f"this is not a text file or a workbook; line {line} has a zero byte"
            raise InputError(cause, self.name)
        if not text.strip():
            raise InputError("the file is empty", self.name)
        text = _CODE_FENCE.sub("", text)
        if last_line := text.rpartition("\n")[2].strip():
            self.doubts.append(
                f"ends in {last_line[-20:]!r} with no line break; is that all of it?"
            )
        return text

    def lines(self) -> Iterator[tuple[str, str]]:
        """The place and the tidied text of each line that is not blank."""
        filled = (each for each in enumerate(io.StringIO(self.text), 1) if not each[1].isspace())
        for count, (number, line) in enumerate(filled, 1):
            place = f"{self.name}, line {number}"
            limits.ROWS.check(count, place)
            limits.CELL_LENGTH.check(len(line), place)
            yield place, tidied(line)

    def _decode(self) -> str:
        marked = (name for mark, name in _MARKED_ENCODINGS if re.match(mark, self.content))
        encoding = next(marked, "")
        if not encoding and b"\0" in self.content:
            # Binary, as `text` goes on to say.
            encoding = "latin-1"
        with suppress(UnicodeDecodeError):
            return self.content.decode(encoding or "utf-8")
        text = self.content.decode(encoding or "utf-8", "replace")
        damaged = text.count("\ufffd")
        if encoding or len(text) - len(text.encode("ascii", "ignore")) >= 2 * damaged:
            line = text.count("\n", 0, text.index("\ufffd")) + 1
            cause = "a character is damaged or cut off; correct it and save the file as UTF-8"
            raise InputError(cause, f"{self.name}, line {line}")
        code_page = self._guess_code_page()
        self.doubts.append(f"is not UTF-8 and was read as {code_page}; are its names right?")
        return self.content.decode(code_page)

    def _guess_code_page(self) -> str:
        # Western text has few accents, which gives detection too little to go on.
        if not _NOT_WESTERN.search(self.content):
            return "cp1252"
        for code_page, (strict, script) in _SCRIPTS.items():
            with suppress(UnicodeDecodeError):
                if script.fullmatch(re.sub(r"[\x00-\x7f]", "", self.content.decode(strict))):
                    return code_page
        guess = charset_normalizer.from_bytes(self.content, cp_isolation=_CODE_PAGES).best()
        # Without a language to confirm it, a guess would quietly garble people's names.
        if guess is None or not guess.coherence:
            raise InputError("this is not text in a known encoding; save it as UTF-8", self.name)
        return guess.encoding


def check_ending(source: Source, last: str, others: Collection[str], place: str) -> None:
    """Refuse an unfinished last line whose last value is only the beginning of those like it."""
    if source.ends_abruptly and last not in others and any(o.startswith(last) for o in others):
        ending = f"in '{last}'" if last else "before its last value"
        cause = f"the file ends {ending} and looks cut off; if it is whole, end the line"
        raise InputError(cause, place)


def open_sources(paths: Iterable[str | Path]) -> list[Source]:
    """Read files, and for a folder the files in it."""
    sources, tally = [], limits.Tally()
    for path in map(Path, paths):
        try:
            files = sorted(filter(_is_content, path.iterdir())) if path.is_dir() else [path]
            if not files:
                raise InputError("the folder is empty", str(path))
            for file in files:
                sources.append(source := _opened(file))
                tally.add(limits.TABLES, 1, str(path))
                tally.add(limits.ALL_FILES, len(source.content), str(path))
        except OSError as error:
            raise InputError(error.strerror or "cannot be read", str(path)) from error
    return sources


def _opened(path: Path) -> Source:
    # A pipe has no size to ask for.
    with path.open("rb") as file:
        content = file.read(limits.FILE.most + 1)
    limits.FILE.check(len(content), path.name)
    return Source(storable(path.name), content)


def _is_content(path: Path) -> bool:
    """Something large, such as a scan, may lie beside the tables."""
    if not path.is_file() or path.name.startswith((".", "~$")):
        return False
    return path.suffix.lower() in TABLE_SUFFIXES or path.stat().st_size <= limits.FILE.most
