"""A period's stored cells, put together as the solver's problem and roster."""

from collections.abc import Iterator
from datetime import timedelta
from functools import cached_property

from planner.grids import Value
from planner.grids.values import digest
from planner.teams.models import Person as StaffMember
from planner.wards.models import Period
from planner.wards.past import Carried, carried_by, history_of
from planner.wards.storage import WEIGHTS, Rows, cell_of, need_fields, read_sheets
from solvers.ward.problem import (
    Cell,
    CoverLine,
    CoverOverride,
    Person,
    Pin,
    Problem,
    Request,
    Roster,
    Ward,
)
from solvers.ward.score import Inspection


class Plan:
    """Reads each thing once, when it is first needed. Make a new one after a write."""

    def __init__(self, period: Period) -> None:
        self.period = period
        self.columns = [(period.start + timedelta(day)).isoformat() for day in range(period.days)]
        self.day_by_column = {column: day for day, column in enumerate(self.columns)}

    @cached_property
    def setup(self) -> Ward:
        return Ward.model_validate(self.period.setup)

    @cached_property
    def sheets(self) -> dict[str, Rows]:
        return read_sheets(self.period)

    @cached_property
    def keys(self) -> dict[str, str]:
        """Each person's row key, which survives a change of name."""
        ids = dict(StaffMember.objects.filter(unit=self.period.ward_id).values_list("name", "pk"))
        return {person.name: str(ids[person.name]) for person in self.setup.people}

    def cells(self, sheet: str, name: str) -> dict[str, Value]:
        return self.sheets[sheet].get(self.keys[name], {})

    @cached_property
    def roster(self) -> Roster:
        return {
            name: tuple(map(cell_of, map(self.cells("roster", name).get, self.columns)))
            for name in self.keys
        }

    @property
    def is_planned(self) -> bool:
        """Whether anyone has a shift yet, pins aside."""
        rows = self.sheets["roster"].values()
        shifts = self.setup.cover_shifts
        return any(v.get("code") in shifts and "pinned" not in v for r in rows for v in r.values())

    def is_fixed(self, person: Person, cell: Cell, value: Value) -> bool:
        """Whether solving leaves a cell alone: pinned, or such that only a planner enters it."""
        if not cell.code:
            return "pinned" in value
        by_hand = cell.start or cell.end or cell.extra_minutes or person.agency
        return bool("pinned" in value or by_hand or cell.code not in self.setup.cover_shifts)

    @cached_property
    def template(self) -> Problem:
        """The set-up over the period's days, with nothing entered."""
        fields = {name: getattr(self.setup, name) for name in Ward.model_fields}
        return Problem(**fields, start=self.period.start, days=self.period.days)

    @cached_property
    def problem(self) -> Problem:
        histories = (
            history_of(self.setup, self.period, name, self.cells("previous", name), self.carried)
            for name in self.keys
        )
        return self.template.replace(
            overrides=tuple(self._overrides()),
            requests=tuple(self._requests()),
            pins=tuple(self._pins()),
            history=tuple(filter(None, histories)),
        )

    @cached_property
    def inspection(self) -> Inspection:
        return Inspection(self.problem, self.roster)

    @cached_property
    def _earlier(self) -> list[tuple[int, int]]:
        periods = Period.objects.filter(ward=self.period.ward_id, start__lt=self.period.start)
        return list(periods.values_list("pk", "revision"))

    @cached_property
    def revision(self) -> str:
        """Changes whenever the problem or the roster does."""
        return digest([self.period.revision, self._earlier])

    @cached_property
    def carried(self) -> Carried:
        """What the period before leaves each person, worked out again when any earlier one changes."""
        if not self._earlier:
            return {}
        if self.period.carried_from != digest(self._earlier):
            earlier = Period.objects.filter(pk__in=[pk for pk, _ in self._earlier])
            _carry_forward([*earlier, self.period])
        return {entry["person"]: entry for entry in self.period.carried}

    def _pins(self) -> Iterator[Pin]:
        for person in self.setup.people:
            row = self.roster[person.name]
            for column, value in self.cells("roster", person.name).items():
                day = self.day_by_column[column]
                if self.is_fixed(person, row[day], value):
                    yield Pin(person=person.name, day=day, cell=row[day])

    def _requests(self) -> Iterator[Request]:
        for name in self.keys:
            for column, wishes in sorted(self.cells("requests", name).items()):
                for wish in wishes:
                    yield Request(person=name, day=self.day_by_column[column], **wish)

    def _overrides(self) -> Iterator[CoverOverride]:
        """An override keeps the template's weights, unless it was imported with its own."""
        for key, cells in sorted(self.sheets["cover"].items()):
            line = CoverLine(*key.split("|"))
            for column, value in sorted(cells.items()) if line in self.template.cover_lines else ():
                day = self.day_by_column[column]
                weights = need_fields(self.template.template_needs.get((line, day)), WEIGHTS)
                yield CoverOverride(**line._asdict(), day=day, **weights | value)


def _carry_forward(periods: list[Period]) -> None:
    """Refresh each period's cache in order of date, so that none has to reach further back."""
    for position, period in enumerate(periods[1:], 1):
        basis = digest([(each.pk, each.revision) for each in periods[:position]])
        if period.carried_from != basis:
            before = Plan(periods[position - 1])
            adjoins = before.period.end + timedelta(1) == period.start
            period.carried = carried_by(before.inspection) if adjoins and before.is_planned else []
            period.carried_from = basis
            Period.objects.filter(pk=period.pk).update(carried=period.carried, carried_from=basis)
