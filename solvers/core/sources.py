"""Files as readers see them, whether they came from a disk or an upload."""

import codecs
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import charset_normalizer

from solvers.core.errors import InputError

_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class Source:
    name: str
    content: bytes

    @property
    def is_workbook(self) -> bool:
        return self.content.startswith(b"PK\x03\x04")

    @cached_property
    def text(self) -> str:
        """The content with Unix line ends, in whichever encoding it was saved."""
        text = self._decode()
        if "\0" in text:
            raise InputError("this is not a text file or an .xlsx workbook", self.name)
        return text.replace("\r\n", "\n").replace("\r", "\n")

    def _decode(self) -> str:
        marked = (name for mark, name in _MARKED_ENCODINGS if self.content.startswith(mark))
        encoding = next(marked, "utf-8-sig")
        if encoding == "utf-8-sig" and b"\0" in self.content[:2]:
            encoding = "utf-16-be" if self.content[0] == 0 else "utf-16-le"
        with suppress(UnicodeDecodeError):
            return self.content.decode(encoding)
        # Western text has few accents, which gives detection too little to go on.
        if encoding == "utf-8-sig" and not re.search(rb"[\x80-\xff]{3}", self.content):
            with suppress(UnicodeDecodeError):
                return self.content.decode("cp1252")
        guess = charset_normalizer.from_bytes(self.content).best()
        if guess is None:
            raise InputError("this is not text in a known encoding; save it as UTF-8", self.name)
        return str(guess)


def open_sources(paths: Iterable[str | Path]) -> list[Source]:
    """Read files, and for a folder the files in it."""
    sources = []
    for path in map(Path, paths):
        try:
            files = sorted(filter(_is_content, path.iterdir())) if path.is_dir() else [path]
            if not files:
                raise InputError("the folder is empty", str(path))
            sources += [Source(file.name, file.read_bytes()) for file in files]
        except OSError as error:
            raise InputError(error.strerror or "cannot be read", str(path)) from error
    return sources


def _is_content(path: Path) -> bool:
    return path.is_file() and not path.name.startswith((".", "~$"))
