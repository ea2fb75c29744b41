"""A small roster in memory, with just enough rules to use every part of the grid."""

from dataclasses import dataclass, field
from datetime import date, timedelta

from planner.grids import (
    Cell,
    Column,
    DetailField,
    LegendEntry,
    Notice,
    PaletteEntry,
    Row,
    Sheet,
    Total,
    View,
    version_of,
)
from solvers.core import Headline, InputError

SHIFTS = (
    PaletteEntry("E", "Early", "#fde9b0"),
    PaletteEntry("L", "Late", "#c8ecd9"),
    PaletteEntry("N", "Night", "#333f7d"),
    PaletteEntry("LD", "Long day", "#e0457b"),
    PaletteEntry("夜", "Late night", "#777"),
    PaletteEntry("AL", "Annual leave", marks=("absent",)),
)
NAMES = ("Amara Okoye", "Bea Lindqvist", "Carlos Ferreira", "Dana Haddad", "Eun-ji Seo")
DETAILS = (
    DetailField("end", "Ends at", "time", "Leave empty for the usual time."),
    DetailField("role", "Role", "select", choices=(("", "Any"), ("Lead", "Lead nurse"))),
    DetailField("note", "Note"),
)
LEGEND = (
    LegendEntry("pinned", "Pinned"),
    LegendEntry("granted", "Request granted"),
    LegendEntry("refused", "Request refused"),
    LegendEntry("absent", "Absent"),
)


@dataclass
class Roster:
    """Rows are keyed by name and columns by the day's number, from "1"."""

    names: list = field(default_factory=lambda: list(NAMES))
    days: int = 14
    shifts: tuple = SHIFTS
    values: dict = field(default_factory=dict)
    needs: dict = field(default_factory=lambda: {"N": 0})
    # Fields laid over a cell, and over the view.
    looks: dict = field(default_factory=dict)
    options: dict = field(default_factory=dict)
    free_text: bool = False
    views_built: int = 0

    def put(self, name, first_day, codes):
        for day, code in enumerate(codes.split(), first_day):
            if code != ".":
                self.values[name, str(day)] = {"code": code}

    def code(self, name, day):
        return self.values.get((name, str(day)), {}).get("code", "")

    def line(self, name, days):
        return " ".join(self.code(name, day) or "." for day in range(1, days + 1))


def date_of(day):
    return date(2027, 3, 1) + timedelta(int(day) - 1)


def column_of(day):
    when = date_of(day)
    weekday = when.weekday()
    name = f"{when:%A} {when.day} {when:%B}"
    return Column(str(day), str(when.day), f"{when:%a}", name, weekday > 4, weekday == 0, day == 26)


class SampleSheet(Sheet):
    def __init__(self, roster, member, subject="sample"):
        self.roster = roster
        self.member = member
        self.subject = subject
        self.days = [str(day) for day in range(1, roster.days + 1)]
        self.shifts = {shift.text: shift for shift in roster.shifts}

    def lock(self):
        """SQLite lets in one writer at a time by itself."""

    def read(self, addresses):
        if any(name not in self.roster.names or day not in self.days for name, day in addresses):
            raise InputError("That cell is not in this roster.")
        return {address: self.roster.values.get(address) for address in addresses}

    def revise(self, address, current, edit):
        value = dict(current or {})
        if edit.text is not None:
            value["code"] = edit.text if self.roster.free_text else edit.text.upper()
            self.check(value)
        elif edit.pinned is not None:
            value["pinned"] = edit.pinned
        elif "code" in value:
            value |= edit.details
        else:
            raise InputError("Only a shift has details.")
        return {name: part for name, part in value.items() if part} or None

    def check(self, value):
        if value and value.get("code", "") not in ("", *self.shifts) and not self.roster.free_text:
            raise InputError(f"There is no shift “{value['code']}”.")

    def write(self, values):
        for value in values.values():
            self.check(value)
        self.roster.values = {
            address: value for address, value in (self.roster.values | values).items() if value
        }

    def describe(self, address):
        return f"{address[0]}, {date_of(address[1]):%a} {address[1]}"

    def revision(self):
        roster = self.roster
        return str(hash(repr((roster.names, roster.values, roster.options))))

    def view(self):
        roster = self.roster
        roster.views_built += 1
        footer = [self.cover(code, need) for code, need in roster.needs.items()]
        gaps = [
            Notice(self.describe((row.label, day)), cell.description, "open", [(row.key, day)])
            for row in footer
            for day, cell in zip(self.days, row.cells, strict=True)
            if cell.marks
        ]
        parts = {
            "title": "Roster",
            "columns": [column_of(int(day)) for day in self.days],
            "total_columns": [Column(name, name) for name in ("Hours", "Nights", "W/ends")],
            "rows": [self.row(index, name) for index, name in enumerate(roster.names)],
            "footer": footer,
            "headlines": [Headline(str(len(gaps)), "open shifts", bool(gaps))],
            "notices": [*self.short_rests(), *gaps],
            "palette": roster.shifts,
            "legend": LEGEND,
            "hint": "Type a shift code, paste from a spreadsheet or drag to fill.",
            "pinnable": True,
            "detail_fields": DETAILS,
        }
        return View(**parts | roster.options)

    def row(self, index, name):
        codes = [self.roster.code(name, day) for day in self.days]
        hours = 8 * sum(map(bool, codes))
        totals = [
            Total(f"{hours}/160", hours > 160),
            Total(str(codes.count("N"))),
            Total(str(sum(map(bool, codes[5::7])))),
        ]
        cells = [self.cell((name, day)) for day in self.days]
        return Row(name, name, cells, totals, section="Staff" if index > 2 else "Senior nurses")

    def cell(self, address):
        value = self.roster.values.get(address, {})
        shift = self.shifts.get(value.get("code")) or PaletteEntry(value.get("code", ""), "")
        details = {part.name: value[part.name] for part in DETAILS if part.name in value}
        marks = shift.marks + ("pinned",) * ("pinned" in value) + ("annotated",) * bool(details)
        cell = Cell(
            shift.text,
            version_of(value or None),
            shift.colour,
            marks,
            sub=value.get("role", ""),
            description=shift.label,
            details=details or None,
        )
        return cell._replace(**self.roster.looks.get(address, {}))

    def cover(self, key, need):
        shift = self.shifts[key.split()[0]]
        cells = []
        for day in self.days:
            count = sum(self.roster.code(name, day) == shift.text for name in self.roster.names)
            short = Cell(
                f"{count}/{need}", marks=("short",), description=f"{count} of {need} nurses"
            )
            cells.append(short if count < need else Cell(str(count)))
        return Row(
            key,
            shift.label,
            cells,
            sub=f"needs {need}",
            section="Cover",
            chip=shift.text,
            colour=shift.colour,
        )

    def short_rests(self):
        code = self.roster.code
        return [
            Notice(name, "An early follows a night.", "must", [(name, day), (name, following)])
            for name in self.roster.names
            for day, following in zip(self.days, self.days[1:], strict=False)
            if (code(name, day), code(name, following)) == ("N", "E")
        ]
