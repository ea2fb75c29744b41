"""A period's stored cells, put together as the solver's problem and roster."""

from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from threading import Lock
from typing import Any

from cachetools import LRUCache, cached

# Not the standard one, whose locks deadlock two requests when one plan reads an earlier plan.
from django.utils.functional import cached_property
from pydantic_core import to_json

from planner.grids import Value
from planner.grids.values import digest
from planner.wards.models import Period, Relaxation
from planner.wards.past import Carried, carried_by, history_of, past_columns
from planner.wards.relaxing.steps import Relaxed
from planner.wards.storage import (
    WEIGHTS,
    Rows,
    cell_of,
    need_fields,
    read_sheets,
    row_keys,
    tables_of,
)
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
from solvers.ward.totals import days_that_matter

# About 60 usual periods, or one of a year for 150 nurses.
_CELLS_KEPT = 60_000


class Plan:
    """Reads each thing once, when it is first needed. Make a new one after a write."""

    def __init__(self, period: Period) -> None:
        self.period = period
        self.columns = [(period.start + timedelta(day)).isoformat() for day in range(period.days)]
        self.day_by_column = {column: day for day, column in enumerate(self.columns)}

    @property
    def stored_setup(self) -> dict[str, Any]:
        return self.period.setup  # type: ignore[no-any-return]

    @cached_property
    def _parsed(self) -> tuple[Ward, Problem]:
        return _parse(to_json(self.stored_setup), self.period.start, self.period.days)

    @property
    def setup(self) -> Ward:
        return self._parsed[0]

    @property
    def template(self) -> Problem:
        """The set-up over the period's days, with nothing entered."""
        return self._parsed[1]

    @cached_property
    def sheets(self) -> dict[str, Rows]:
        return read_sheets(self.period)

    @cached_property
    def keys(self) -> dict[str, str]:
        return row_keys(self.period.ward_id, self.setup)

    def cells(self, sheet: str, name: str) -> dict[str, Value]:
        return self.sheets[sheet].get(self.keys[name], {})

    @cached_property
    def roster(self) -> Roster:
        return {
            name: tuple(map(cell_of, map(self.cells("roster", name).get, self.columns)))
            for name in self.keys
        }

    @cached_property
    def is_planned(self) -> bool:
        """Whether the roster has been begun. A few pinned shifts are only preparation."""
        shifts = self.setup.cover_shifts
        values = (value for row in self.sheets["roster"].values() for value in row.values())
        pinned = ["pinned" in value for value in values if value.get("code") in shifts]
        return not all(pinned) or len(pinned) >= self.period.days

    def is_fixed(self, person: Person, cell: Cell, value: Value) -> bool:
        """Whether solving leaves a cell alone: pinned, or such that only a planner enters it."""
        if not cell.code:
            return "pinned" in value
        by_hand = cell.is_adjusted or person.agency
        return bool("pinned" in value or by_hand or cell.code not in self.setup.cover_shifts)

    @cached_property
    def entries(self) -> dict[str, Any]:
        """The tables that the period's grids add to its set-up."""
        past = past_columns(self.period, days_that_matter(self.setup))
        histories = (
            history_of(self.setup, past, name, self.cells("previous", name), self.carried)
            for name in self.keys
        )
        return {
            "overrides": tuple(self._overrides()),
            "requests": tuple(self._requests()),
            "pins": self._pins,
            "history": tuple(filter(None, histories)),
        }

    @cached_property
    def relaxations(self) -> list[Relaxation]:
        """Those that have not been undone, oldest first."""
        return list(self.period.relaxations.filter(undone_at=None).select_related("author"))

    @cached_property
    def relaxed(self) -> Relaxed:
        stated = [self.sheets[name] for name in ("requests", "cover", "previous")]
        steps = [(each.pk, each.steps) for each in self.relaxations]
        basis = to_json([self.period.pk, self._earlier, self.keys, stated, steps])
        return _relaxed_of(_Statement(id(self.template), basis, self._pins, self))

    @property
    def problem(self) -> Problem:
        """With the relaxations that are in force."""
        return self.relaxed.problem

    def keeping(self, days: Container[int]) -> Problem:
        """The problem with these days pinned as they are rostered."""
        kept = [
            Pin(person=name, day=day, cell=cell)
            for name, row in self.roster.items()
            for day, cell in enumerate(row)
            if day in days
        ]
        others = [pin for pin in self.problem.pins if pin.day not in days]
        return self.problem.replace(pins=[*kept, *others])

    @cached_property
    def inspection(self) -> Inspection:
        return self.relaxed.inspect(self.roster)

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
        """What the period before leaves each person, redone when any earlier period changes."""
        if not self._earlier:
            return {}
        if self.period.carried_from != digest(self._earlier):
            earlier = Period.objects.filter(pk__in=[pk for pk, _ in self._earlier])
            _carry_forward([*earlier, self.period])
        return {entry["person"]: entry for entry in self.period.carried}

    @cached_property
    def _pins(self) -> tuple[Pin, ...]:
        pins, shifts = [], self.setup.cover_shifts
        for person in self.setup.people:
            row = self.roster[person.name]
            for column, value in self.cells("roster", person.name).items():
                # Nearly all are a shift's code alone.
                if len(value) == 1 and value.get("code") in shifts and not person.agency:
                    continue
                day = self.day_by_column[column]
                if self.is_fixed(person, row[day], value):
                    cell = row[day]._replace(note=value.get("note", ""))
                    pins.append(Pin(person=person.name, day=day, cell=cell))
        return tuple(pins)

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


def forget_problems() -> None:
    """For a process whose database is replaced under it, so that revisions repeat."""
    _relaxed_of.cache_clear()


def _weight(problem: Problem) -> int:
    """Even the largest is kept, alone."""
    return min(max(len(problem.people) * problem.days, 500), _CELLS_KEPT)


@dataclass(frozen=True)
class _Statement:
    """All that a problem is made from. Holding the plan keeps its template's id from reuse."""

    template: int
    entries: bytes
    pins: tuple[Pin, ...]
    plan: Plan = field(compare=False)


@cached(LRUCache(_CELLS_KEPT, lambda relaxed: _weight(relaxed.problem)), lock=Lock())
def _relaxed_of(statement: _Statement) -> Relaxed:
    """Kept between requests, as most edits of a roster leave its problem as it was."""
    plan = statement.plan
    return Relaxed(plan.template.replace(**plan.entries), plan.sheets["cover"], plan.relaxations)


@cached(LRUCache(_CELLS_KEPT, lambda parsed: _weight(parsed[1])), lock=Lock())
def _parse(stored: bytes, start: date, days: int) -> tuple[Ward, Problem]:
    """Kept between requests, as a set-up is frozen and is read for every edit of a cell."""
    setup = Ward.model_validate_json(stored)
    return setup, Problem(**tables_of(setup), start=start, days=days)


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
