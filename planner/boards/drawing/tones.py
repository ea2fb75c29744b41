"""Colours for entries. They only help the eye: every entry also has its text."""

from solvers.core.tabled.pictures import Entry

# As many as boards/pictures.css has.
_COLOURS = 12


class Tones:
    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}

    def classes(self, entry: Entry) -> str:
        if entry.alarming:
            return "is-alarming"
        if not entry.tone:
            return ""
        return f"tone-{self._numbers.setdefault(entry.tone, len(self._numbers)) % _COLOURS}"
