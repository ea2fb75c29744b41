"""How the roster looks: cells, totals, cover and what needs attention."""

from typing import Any

from planner.grids import (
    Cell,
    Column,
    DetailField,
    LegendEntry,
    Mark,
    Notice,
    PaletteEntry,
    Row,
    Total,
    View,
    version_of,
)
from planner.wards.plan import Plan
from planner.wards.proposals import worth_showing
from planner.wards.publishing.published import unpublished_cells
from planner.wards.relaxing.steps import cover_cells
from planner.wards.sheets.base import NOBODY, PeriodSheet
from planner.wards.sheets.roster_cover import cover_rows
from planner.wards.sheets.roster_notices import roster_notices
from planner.wards.workload import workload
from solvers.core import Breach, Headline
from solvers.core.wording import hours, number
from solvers.ward import problem
from solvers.ward.formats.colours import colours_of
from solvers.ward.problem.roster import write_cell
from solvers.ward.problem.rules import ContractHours, HoursRule
from solvers.ward.score import Inspection
from solvers.ward.totals import Totals, totals

_LEGEND = (
    LegendEntry("pinned", "Pinned"),
    LegendEntry("granted", "Request granted"),
    LegendEntry("refused", "Request refused"),
    LegendEntry("absent", "Absent"),
    LegendEntry("added", "Added shift"),
    LegendEntry("annotated", "Note or changed times"),
)
_HINT = "Type a shift code, paste from a spreadsheet or drag to fill."
_FIRST_STEPS = (
    "Nothing yet. Enter leave and training here, pin any shift that must stay, "
    "check Requests and Cover, then choose Solve."
)
_DETAILS = (
    DetailField("start", "Changed start", "time"),
    DetailField(
        "end", "Changed end", "time", "Hours follow these times. Leave empty for the usual."
    ),
    DetailField("extra", "Hours credited besides", "number", "Such as 4 for half a day’s leave."),
    DetailField("note", "Note"),
)


def roster_view(sheet: PeriodSheet, proposed: Inspection | None) -> View:
    plan, setup = sheet.plan, sheet.plan.setup
    inspection = proposed or plan.inspection
    started = bool(proposed) or plan.is_planned
    painter, nights = _Painter(plan, started=started), setup.nights
    breaches = inspection.score.breaches if started else _among_entries(inspection)
    off_hours = {b.who for b in breaches if b.rule in (HoursRule.title, ContractHours.title)}
    rows, night_counts = [], []
    for person, section in sheet.people_by_section():
        summed = totals(inspection.rows[person.name])
        night_counts += [summed.nights] * (not person.agency)
        shown = _totals(summed, has_nights=bool(nights), alarming=person.name in off_hours)
        cells = painter.cells(inspection, person.name)
        rows.append(Row(plan.keys[person.name], person.name, cells, shown, section=section))
    headlines = worth_showing(inspection.score) if started else workload(plan.problem).headlines
    if nights and night_counts and started:
        spread = dict.fromkeys(map(str, (min(night_counts), max(night_counts))))
        headlines.insert(-1, Headline("–".join(spread), "nights each"))
    notices = roster_notices(sheet, breaches, with_links=not proposed)
    if plan.period.published and not proposed and (unseen := unpublished_cells(plan)):
        sentence = "Staff do not see your latest changes until you choose Publish."
        notices.insert(0, Notice("Not published", sentence, "open"))
        headlines.append(Headline(str(unseen), f"unpublished change{'s' * (unseen != 1)}", True))
    roles = [("", "Main skill"), *((skill, skill) for skill in setup.skills)]
    colours = colours_of(setup.shifts)
    steps = plan.relaxed.in_force.values()
    relaxed = {at: step.sentence for step in steps for at in cover_cells(step.departure)}
    legend = [
        *[LegendEntry("changed", "Changed")] * bool(proposed),
        *_LEGEND,
        *[LegendEntry("relaxed", "Cover relaxed")] * bool(relaxed),
    ]
    return View(
        title="Proposed roster" if proposed else "Roster",
        columns=sheet.day_columns(),
        rows=rows,
        total_columns=[
            Column("hours", "Hours"),
            *[Column("nights", "Nights")] * bool(nights),
            Column("weekends", "W/ends", name="Weekends"),
        ],
        footer=list(cover_rows(inspection, relaxed, started=started)),
        headlines=headlines,
        notices=notices,
        all_clear="Nothing: every rule is kept." if started else _FIRST_STEPS,
        palette=[
            PaletteEntry(s.code, s.title, colours.get(s.code, ""), painter.kind_marks(s.code))
            for s in setup.shifts
        ],
        instant=True,
        legend=legend,
        hint=_HINT if sheet.member.can_plan and not proposed else "Choose a cell to read about it.",
        pinnable=True,
        detail_fields=[
            *[DetailField("role", "Role", "select", choices=roles)] * plan.template.has_roles,
            *_DETAILS,
        ],
        empty=NOBODY,
        read_only=bool(proposed),
    )


def _among_entries(inspection: Inspection) -> tuple[Breach, ...]:
    """An empty roster lacks everything. Only a Must broken by what was entered is worth saying."""
    entered = {(pin.person, pin.day) for pin in inspection.problem.pins}
    breaches = inspection.score.breaches
    return tuple(b for b in breaches if b.hard and b.cells and entered.issuperset(b.cells))


class _Painter:
    """A roster has thousands of cells but few different ones, so each look is made once."""

    def __init__(self, plan: Plan, *, started: bool) -> None:
        self._plan = plan
        self._started = started
        self._colours = colours_of(plan.setup.shifts)
        self._looks: dict[tuple[Any, ...], Cell] = {}

    def kind_marks(self, code: str) -> tuple[Mark, ...]:
        return ("absent",) if code in self._plan.setup.absences else ()

    def cells(self, inspection: Inspection, name: str) -> list[Cell]:
        plan, row = self._plan, inspection.rows[name]
        stored, staffed = plan.cells("roster", name), row.timeline.staffed
        # An empty roster has neither granted nor refused anything.
        answers = row.answers if self._started else []
        refused = {request.day for request, granted in answers if not granted}
        asked: dict[int, tuple[Mark, ...]] = {
            request.day: ("refused" if request.day in refused else "granted",)
            for request, _ in answers
        }
        cells = []
        for day, (cell, draft) in enumerate(zip(row.cells, plan.roster[name], strict=True)):
            value = stored.get(plan.columns[day])
            marks = asked.get(day, ())
            if value and "pinned" in value and day in row.timeline.pins:
                marks += ("pinned",)
            if day not in staffed and not value:
                marks += ("locked",)
            note = value.get("note", "") if value else ""
            # Over an empty draft every shift is a change, and marking them all says nothing.
            was = write_cell(draft) if cell != draft and plan.is_planned else None
            look = (cell, version_of(value), marks, note, was)
            if (made := self._looks.get(look)) is None:
                made = self._looks[look] = self._make_look(*look)
            cells.append(made)
        return cells

    def _make_look(
        self, cell: problem.Cell, version: str, marks: tuple[Mark, ...], note: str, was: str | None
    ) -> Cell:
        shift = self._plan.setup.shift_by_code.get(cell.code)
        details = {
            "role": cell.role,
            "start": f"{cell.start:%H:%M}" if cell.start else "",
            "end": f"{cell.end:%H:%M}" if cell.end else "",
            "extra": number(cell.extra_minutes / 60) if cell.extra_minutes else "",
            "note": note,
        }
        words = [shift.title if shift else "Not on the staff" if "locked" in marks else ""]
        if shift and shift.start and (cell.start or cell.end):
            words.append(f"{cell.start or shift.start:%H:%M} to {cell.end or shift.end:%H:%M}")
        words += [
            cell.role and f"as {cell.role}",
            details["extra"] and f"{details['extra']} h credited",
        ]
        marks += self.kind_marks(cell.code)
        if note or cell.is_adjusted:
            marks += ("annotated",)
        if cell.added:
            marks += ("added",)
        if was is not None:
            marks += ("changed",)
        return Cell(
            text=cell.code,
            version=version,
            colour=self._colours.get(cell.code, ""),
            marks=marks,
            sub=cell.role[:3],
            edit=write_cell(cell) if cell.role or cell.is_adjusted else None,
            description=", ".join(filter(None, [*words, note])),
            details={name: text for name, text in details.items() if text} or None,
            was=was,
        )


def _totals(summed: Totals, *, has_nights: bool, alarming: bool) -> list[Total]:
    worked, title = number(round(summed.minutes / 60, 1)), hours(summed.minutes)
    if summed.contract_minutes:
        worked += f"/{round(summed.contract_minutes / 60)}"
        title += f" of a contract of {hours(summed.contract_minutes)}"
    nights = [Total(str(summed.nights))] * has_nights
    return [Total(worked, alarming, title), *nights, Total(str(summed.weekends))]
