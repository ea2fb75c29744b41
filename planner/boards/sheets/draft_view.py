"""A draft, or a proposal over it, as the grid shows it."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

from django.core.paginator import Page

from planner.boards.drafts import Addresses, Content, Spot, row_type_of
from planner.boards.proposals import Overlay
from planner.boards.sheets.base import MOST_NOTICES, Window, is_wide
from planner.boards.workings import Workings
from planner.grids import (
    Cell,
    Column,
    LegendEntry,
    Mark,
    Notice,
    PaletteEntry,
    Row,
    View,
    version_of,
)
from planner.site.fields import as_sentence
from solvers.core import Breach
from solvers.core.tabled import Decision
from solvers.core.tabled.rows import key_names, written

_MOST_IN_PALETTE = 12
_PINNED = LegendEntry("pinned", "Pinned")
_LOCKED = Cell(marks=("locked",))


class _Line(NamedTuple):
    key: str
    down: list[str]
    # By the key of the grid's column.
    spots: dict[str, Spot]


class DraftView:
    def __init__(
        self, workings: Workings, table: str, window: Window, overlay: Overlay | None
    ) -> None:
        self._workings, self._window, self._overlay = workings, window, overlay
        self._draft = overlay.draft if overlay else workings.draft
        self._addresses = Addresses(workings.kind.solution_type)
        self._layout = self._addresses.layouts[table]

    @cached_property
    def page(self) -> "Page[list[Decision]]":
        """Each line of the grid as its rows, which are several where a key runs across."""
        row_type, lines = row_type_of(self._layout), defaultdict(list)
        keys = [name for name in key_names(row_type) if name != row_type.across]
        down = attrgetter(*keys)
        for row in self._draft.solution.rows(self._layout.name):
            lines[down(row)].append(row)

        def texts(rows: list[Decision]) -> list[str]:
            cells = (getattr(row, name) for row in rows for name in row_type.decided())
            return list(map(written, (*(getattr(rows[0], name) for name in keys), *cells)))

        return self._window.of(list(lines.values()), texts)

    @cached_property
    def _lines(self) -> list[_Line]:
        addresses, lines = self._addresses, []
        for rows in self.page:
            spots = [spot for row in rows for spot in addresses.spots(row)]
            by_column = {addresses.of(spot)[1]: spot for spot in spots}
            lines.append(_Line(addresses.of(spots[0])[0], addresses.split(spots[0])[0], by_column))
        return lines

    def view(self) -> View:
        spots = {key: spot for line in self._lines for key, spot in line.spots.items()}
        palette = self._palette()
        return View(
            title=self._layout.title,
            corner=next(iter(self._layout.columns.values())).heading,
            columns=[self._column(key, spot) for key, spot in spots.items()],
            rows=[self._row(line, list(spots)) for line in self._lines],
            headlines=self._draft.score.headlines,
            notices=list(self._notices()) if self._draft.is_started else [],
            all_clear="Nothing: every rule is kept."
            if self._draft.is_started
            else "Choose Solve, or fill in and pin what is already settled.",
            palette=palette,
            legend=[LegendEntry("changed", "Changed") if self._overlay else _PINNED],
            hint="Type the beginning of a name, or paste from a spreadsheet.",
            pinnable=True,
            empty="No row holds that text.",
            read_only=self._overlay is not None,
        )

    def _column(self, key: str, spot: Spot) -> Column:
        column, across = self._layout.columns[spot.column], self._addresses.split(spot)[1]
        decided, wide = row_type_of(self._layout).decided(), is_wide(column)
        if not across:
            return Column(key, column.heading, wide=wide)
        if len(decided) > 1:
            is_first = spot.column == decided[0]
            return Column(key, column.heading, _short(across), starts_week=is_first, wide=wide)
        return Column(key, _short(across))

    def _row(self, line: _Line, columns: list[str]) -> Row:
        *section, label = map(_short, line.down)
        cells = [self._cell(line.spots[key]) if key in line.spots else _LOCKED for key in columns]
        return Row(line.key, label, cells, section=", ".join(section))

    def _cell(self, spot: Spot) -> Cell:
        content = self._draft.contents.get(spot, Content())
        marks: tuple[Mark, ...] = ("pinned",) if content.pinned else ()
        cell = Cell(content.text, version_of(list(content) if any(content) else None), marks=marks)
        if self._overlay and self._workings.draft.is_started and spot in self._overlay.changes:
            return cell._replace(marks=(*marks, "changed"), was=self._overlay.changes[spot][0])
        return cell

    def _palette(self) -> list[PaletteEntry]:
        """Where every cell takes the same few names."""
        columns = [self._layout.columns[name] for name in row_type_of(self._layout).decided()]
        if len(lists := {column.refers for column in columns}) > 1 or not (refers := lists.pop()):
            return []
        names = self._workings.problem.names(refers)
        return [PaletteEntry(name, "") for name in names] if len(names) <= _MOST_IN_PALETTE else []

    def _notices(self) -> Iterator[Notice]:
        shown = {spot for line in self._lines for spot in line.spots.values()}
        for spot, cause in self._draft.faults.items():
            if spot in shown:
                addresses = [self._addresses.of(spot)]
                yield Notice("Counts as empty", as_sentence(cause), "must", addresses)
        found = [(each, self._spots(each, shown)) for each in self._draft.score.breaches]
        found.sort(key=lambda each: (not each[0].hard, not each[1], -each[0].cost))
        for breach, spots in found[:MOST_NOTICES]:
            addresses = list(map(self._addresses.of, spots))
            yield Notice(breach.rule, breach.sentence, "must" if breach.hard else "wish", addresses)

    def _spots(self, breach: Breach, shown: set[Spot]) -> list[Spot]:
        spots = (spot for place in breach.places for spot in self._addresses.spots(*place))
        return [spot for spot in spots if spot in shown]


def _short(key: str) -> str:
    if len(key) == 10:
        with suppress(ValueError):
            day = date.fromisoformat(key)
            return f"{day:%a} {day.day} {day:%b}"
    return key
