"""The ward's weekly cover template."""

from collections.abc import Iterator, Mapping, Sequence

from planner.grids import Address, Cell, Column, Edit, Notice, Value, View
from planner.grids.refusals import CELLS_GONE, as_input_errors
from planner.wards.models import Ward
from planner.wards.sheets import needs
from planner.wards.sheets.base import line_row
from planner.wards.sheets.setup import SetupSheet
from planner.wards.storage import NUMBERS, need_fields
from solvers.core import InputError
from solvers.core.values import WEEKDAYS
from solvers.ward.problem import Cover, CoverLine
from solvers.ward.score.cover import line_title

_OCCASIONS = (*WEEKDAYS, "holiday")
_NO_NEED = {"minimum": 0, "preferred": None, "maximum": None}


class WeeklyCoverSheet(SetupSheet):
    subject = "weekly cover"

    def load(self, ward: Ward | None = None) -> None:
        super().load(ward)
        self._needs = {(need.line.key, need.on): need for need in self.setup.cover}

    def _need(self, address: Address) -> Cover:
        """A holiday without a need of its own starts from the line's weights."""
        line, occasion = address
        return self._needs.get(address) or self._needs[line, "Sunday"].replace(on=occasion)

    def _value(self, address: Address) -> Value:
        numbers = need_fields(self._needs.get(address), NUMBERS)
        return None if numbers == _NO_NEED and address[1] != "holiday" else numbers or None

    def read(self, addresses: Sequence[Address]) -> dict[Address, Value]:
        if not all((line, "Sunday") in self._needs and on in _OCCASIONS for line, on in addresses):
            raise InputError(CELLS_GONE)
        return {address: self._value(address) for address in addresses}

    def revise(self, address: Address, current: Value, edit: Edit) -> Value:
        with as_input_errors():
            numbers = needs.revised_numbers(self._need(address), edit)
        return None if numbers == _NO_NEED and address[1] != "holiday" else numbers

    def write(self, values: Mapping[Address, Value]) -> None:
        cover = dict(self._needs)
        for address, value in values.items():
            cover[address] = self._need(address).replace(**value or _NO_NEED)
            if value is None and address[1] == "holiday":
                del cover[address]
        self.store(cover=list(cover.values()))

    def describe(self, address: Address) -> str:
        return f"{line_title(self.setup, CoverLine(*address[0].split('|')))}, {address[1]}"

    def view(self) -> View:
        self.load()
        weekend = self.setup.calendar.weekend
        return View(
            title="Weekly cover",
            corner="Shift",
            columns=[
                Column(
                    on, on.capitalize(), shaded=on in weekend, holiday=on == "holiday", wide=True
                )
                for on in _OCCASIONS
            ],
            rows=[
                line_row(self.setup, line, cells=[self._cell((line.key, on)) for on in _OCCASIONS])
                for line in self.setup.cover_lines
            ],
            notices=list(self._conflicts()),
            hint=f"{needs.HINT} An empty holiday cell keeps that weekday’s cover.",
            detail_fields=needs.DETAILS,
            empty="No cover is set yet. Add a line for each shift.",
        )

    def _conflicts(self) -> Iterator[Notice]:
        for on in _OCCASIONS:
            stated = {need.line: need for need in self.setup.cover if need.on == on}
            yield from needs.conflicts(self.setup, stated, on, f"a {on}")

    def _cell(self, address: Address) -> Cell:
        if (value := self._value(address)) is None:
            return Cell(description="As on that weekday" if address[1] == "holiday" else "No need")
        return needs.need_cell(self._needs[address], value, wide=True)
