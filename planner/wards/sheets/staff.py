"""Everyone's contract, skills, groups and dates in one grid, to paste or fill many at once."""

from collections.abc import Mapping, Sequence

from planner.grids import Address, Cell, Column, Edit, Row, Value, View, version_of
from planner.grids.refusals import CELLS_GONE, as_input_errors
from planner.wards.models import Ward
from planner.wards.sheets.setup import SetupSheet
from planner.wards.storage import row_keys
from solvers.core import InputError
from solvers.core.validation import match_name
from solvers.core.values import read_list
from solvers.ward.problem import Person

_COLUMNS = {
    "contract": "Contract",
    "skill": "Main skill",
    "other_skills": "Alternative skills",
    "groups": "Groups",
    "start": "First day",
    "end": "Last day",
}
_DATES = ("start", "end")


class StaffSheet(SetupSheet):
    subject = "people"

    def load(self, ward: Ward | None = None) -> None:
        super().load(ward)
        keys = row_keys(self.ward.pk, self.setup)
        self._people = {keys[person.name]: person for person in self.setup.people}

    def read(self, addresses: Sequence[Address]) -> dict[Address, Value]:
        if not all(key in self._people and field in _COLUMNS for key, field in addresses):
            raise InputError(CELLS_GONE)
        return {(key, field): _value(self._people[key], field) for key, field in addresses}

    def revise(self, address: Address, current: Value, edit: Edit) -> Value:
        field, text = address[1], edit.text
        if not text:
            return None
        if field == "contract":
            contracts = self.setup.names("contract")
            if not (contract := match_name(text, contracts)):
                known = f"use {', '.join(contracts)}" if contracts else "add it under People"
                raise InputError(f"there is no contract '{text}'; {known}")
            return contract
        if field not in _DATES:
            known_names = self.setup.groups if field == "groups" else self.setup.skills
            text = ", ".join(match_name(word, known_names) or word for word in read_list(text))
        with as_input_errors():
            return _value(Person.model_validate({"name": "anyone", field: text}), field)

    def write(self, values: Mapping[Address, Value]) -> None:
        people = []
        for key, person in self._people.items():
            changes = {
                field: values[key, field] or (None if field in _DATES else "")
                for field in _COLUMNS
                if (key, field) in values
            }
            with as_input_errors(person.name):
                people.append(person.replace(**changes))
        self.store(people=people)

    def describe(self, address: Address) -> str:
        return f"{self._people[address[0]].name}, {_COLUMNS[address[1]].lower()}"

    def view(self) -> View:
        self.load()
        rows = []
        for key, person in self._people.items():
            values = (_value(person, field) for field in _COLUMNS)
            rows.append(Row(key, person.name, [Cell(v or "", version_of(v)) for v in values]))
        contracts = ", ".join(self.setup.names("contract")) or "none yet"
        return View(
            title="People",
            columns=[Column(field, heading, wide=True) for field, heading in _COLUMNS.items()],
            rows=rows,
            hint="Put commas between skills or groups, and write dates as 2027-03-01. "
            f"Contracts: {contracts}.",
            empty="Nobody yet. Add names under People.",
        )


def _value(person: Person, field: str) -> str | None:
    value = getattr(person, field)
    return (", ".join(value) if isinstance(value, tuple) else str(value)) if value else None
