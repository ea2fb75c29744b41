"""Weekly hours, and the wishes for a day: the centre's and each tutor's own."""

from collections.abc import Mapping
from functools import cached_property

from planner.centres.models import Tutor
from planner.centres.problems import problem_of
from planner.centres.sheets.base import TermSheet, put, put_within
from planner.grids import Address, Cell, Column, Edit, LegendEntry, Row, Value, View, version_of
from planner.grids.refusals import as_input_errors
from solvers.core.values import read_number
from solvers.core.wording import number
from solvers.tutoring.parts import DAYS, Limits

WEEKLY = "|hours"
_CENTRE = "centre"
# Each limit's heading, and its name in full.
_LIMITS = {
    "max_hours": ("A day", "most hours a day"),
    "max_in_a_row": ("In a row", "most hours in a row"),
    "max_spread": ("Spread", "most hours from first to last"),
}


class LimitsSheet(TermSheet):
    """A column's key is a day, empty for every day, and a limit: "Mon|max_hours"."""

    name = "limits"

    @cached_property
    def _columns(self) -> dict[str, Column]:
        days = ["", *dict.fromkeys(when.day for when in self.plan.term.week)]
        columns = [Column(WEEKLY, "A week", "Contract", "hours a week")]
        columns += [
            Column(
                f"{day}|{limit}",
                heading,
                above=day or "Any day",
                name=f"{words} on {day}" if day else words,
                shaded=position % 2 == 0,
                starts_week=limit == "max_hours",
            )
            for position, day in enumerate(days)
            for limit, (heading, words) in _LIMITS.items()
        ]
        return {column.key: column for column in columns}

    def has(self, address: Address) -> bool:
        row, column = address
        is_row = column.startswith(DAYS) if row == _CENTRE else row in self.plan.tutors
        return is_row and column in self._columns

    def value(self, address: Address) -> Value:
        row, (day, limit) = address[0], address[1].split("|")
        if row == _CENTRE:
            stored = self.plan.term.day_limits.get(day, {}).get(limit)
        elif address[1] == WEEKLY:
            stored = self.plan.tutors[row].hours
        else:
            tutor = self.plan.tutors[row]
            stored = (tutor.day_limits.get(day, {}) if day else tutor.limits).get(limit)
        # 5 and 5.0 would be two versions of one cell.
        return None if stored is None else float(stored)

    def revise(self, address: Address, current: Value, edit: Edit) -> Value:
        if edit.text is None:
            return current
        limit = address[1].split("|")[1]
        with as_input_errors():
            if address[1] != WEEKLY:
                return getattr(Limits.model_validate({limit: edit.text or None}), limit)
            if not edit.text:
                raise ValueError("a tutor needs weekly hours; type 0 for none")
            return self._checked(self.plan.tutors[address[0]], read_number(edit.text))

    def _checked(self, tutor: Tutor, hours: float) -> float:
        problem_of(self.plan.term, [Tutor(name=tutor.name, contract=tutor.contract, hours=hours)])
        return hours

    def store(self, values: Mapping[Address, Value]) -> None:
        term, tutors = self.plan.term, self.plan.tutors
        for (row, column), hours in values.items():
            day, limit = column.split("|")
            if column == WEEKLY:
                # An undo may bring back hours that the slots no longer divide.
                with as_input_errors():
                    tutors[row].hours = self._checked(tutors[row], hours)
            elif day:
                owner = term if row == _CENTRE else tutors[row]
                put_within(owner.day_limits, day, limit, hours)
            else:
                put(tutors[row].limits, limit, hours)
        term.save(update_fields=["day_limits"])
        changed = {tutors[row] for row, _ in values if row != _CENTRE}
        Tutor.objects.bulk_update(changed, ["hours", "limits", "day_limits"])
        # Limits alone are no answer: she is still asked for her ranks.
        wishes = {tutors[row] for row, column in values if row != _CENTRE and column != WEEKLY}
        self.save_on_behalf((tutor for tutor in wishes if tutor.answered_at), [])

    def describe(self, address: Address) -> str:
        who = "The centre" if address[0] == _CENTRE else self.plan.tutors[address[0]].name
        return f"{who}, {self._columns[address[1]].name}"

    def view(self) -> View:
        rows = [Row(_CENTRE, "The centre", self._cells(_CENTRE), section="For everyone")]
        rows += [
            Row(key, tutor.name, self._cells(key), sub=tutor.contract, section="Their own")
            for key, tutor in self.plan.tutors.items()
        ]
        return View(
            title="Limits",
            corner="Tutor",
            columns=list(self._columns.values()),
            rows=rows,
            legend=[LegendEntry("inherited", "From her own for any day, or else the centre’s")],
            hint="Type the most hours. Spread runs from a day’s first hour to its last. "
            "Daily limits are wishes, priced under Costs.",
        )

    def _cells(self, row: str) -> list[Cell]:
        return [self._cell(row, column) for column in self._columns]

    def _cell(self, row: str, column: str) -> Cell:
        if not self.has((row, column)):
            return Cell(marks=("locked",))
        if (own := self.value((row, column))) is not None:
            return Cell(number(own), version_of(own))
        for wider in ((row, column[column.index("|") :]), (_CENTRE, column)):
            if self.has(wider) and (hours := self.value(wider)) is not None:
                return Cell(number(hours), marks=("inherited",), edit="")
        return Cell()
