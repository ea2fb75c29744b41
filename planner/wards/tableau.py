"""A roster to look at and not to edit: on paper, on a phone, or before an import."""

from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from solvers.core.wording import number
from solvers.ward.formats.colours import ABSENT, colours_of, ink_on
from solvers.ward.formats.stretches import Entry, Stretch

_AWAY = "Away"


class Tile(NamedTuple):
    text: str = ""
    fill: str = ""
    title: str = ""

    @property
    def ink(self) -> str:
        return ink_on(self.fill)


class TableauRow(NamedTuple):
    name: str
    tiles: list[Tile]
    hours: str = ""


class Tableau(NamedTuple):
    """For wards/tableau.html."""

    # Each with whether it is a weekend or a holiday.
    days: list[tuple[date, bool]]
    rows: list[TableauRow]
    legend: list[Tile]

    @property
    def has_gaps(self) -> bool:
        return _UNPUBLISHED in self.legend


# An empty cell is a day off, so a day that no roster reaches needs a mark.
_UNPUBLISHED = Tile("?", "#ffffff", "Not published")


def tableau_of(stretch: Stretch, reasons_of: Collection[str]) -> Tableau:
    """Only the people in `reasons_of` show why they are absent."""
    colours, rows, legend = colours_of(stretch.shifts.values()), [], {}
    gaps = set(stretch.dates).difference(*stretch.rows.values())

    def tile(entry: Entry | None, *, with_reason: bool) -> Tile:
        if entry is None or (shift := entry.shift) is None:
            return Tile()
        if shift.kind == "absence" and not with_reason:
            legend[_AWAY] = Tile(_AWAY, ABSENT, "Absent")
            return legend[_AWAY]
        usual = f" {shift.start:%H:%M}–{shift.end:%H:%M}" if shift.start else ""
        legend[shift.code] = Tile(shift.code, colours.get(shift.code, ABSENT), shift.title + usual)
        if entry.cell.start or entry.cell.end:
            legend["*"] = Tile("*", "#ffffff", "Changed times")
            hours = f"{entry.cell.start or shift.start:%H:%M}–{entry.cell.end or shift.end:%H:%M}"
            return legend[shift.code]._replace(
                text=f"{shift.code}*", title=f"{shift.title} {hours}"
            )
        return legend[shift.code]

    for name, entries in stretch.rows.items():
        if any(each.day in each.timeline.staffed or each.cell.code for each in entries.values()):
            tiles = [
                _UNPUBLISHED
                if day in gaps
                else tile(entries.get(day), with_reason=name in reasons_of)
                for day in stretch.dates
            ]
            minutes = sum(entry.minutes for entry in entries.values())
            rows.append(TableauRow(name, tiles, number(round(minutes / 60, 1))))
    days = [(day, stretch.is_day_of_rest(day)) for day in stretch.dates]
    in_order = (legend[code] for code in (*stretch.shifts, _AWAY, "*") if code in legend)
    return Tableau(days, rows, [*in_order, *[_UNPUBLISHED] * bool(gaps)])
