"""A plan as its kind sees it: the problem, what is wrong with it, and the draft's score."""

import threading
from functools import cached_property
from typing import Any, NamedTuple

from cachetools import LRUCache, cached

from planner.boards.drafts import Draft
from planner.boards.models import Plan
from solvers.core.tabled import Finding
from solvers.core.tabled.parsing import Reading, parse
from solvers.core.tabled.rows import Place
from solvers.core.tabled.tables import Fault


class Trouble(NamedTuple):
    """A fault or a finding, at the cells of the plan's tables that it concerns."""

    sentence: str
    cells: tuple[Fault, ...]
    is_serious: bool = True


class _Checked(NamedTuple):
    reading: Reading[Any]
    findings: list[Finding]


@cached(LRUCache(8), key=lambda plan: (plan.pk, plan.tables_version), lock=threading.Lock())
def _checked(plan: Plan) -> _Checked:
    kind = plan.board.kind
    reading = parse(kind.problem_type, plan.tables)
    return _Checked(reading, [] if reading.tables is None else list(kind.check(reading.tables)))


@cached(LRUCache(4), key=lambda plan: (plan.pk, plan.revision), lock=threading.Lock())
def _draft(plan: Plan) -> Draft:
    return Draft(plan.board.kind, _checked(plan).reading.tables, plan.draft)


class Workings:
    """Works each thing out once. Make a new one after a write."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.kind = plan.board.kind

    @cached_property
    def problem(self) -> Any:
        """None while the tables have faults."""
        return _checked(self.plan).reading.tables

    @cached_property
    def faults(self) -> list[Fault]:
        return _checked(self.plan).reading.faults

    @cached_property
    def findings(self) -> list[Trouble]:
        reading, findings = _checked(self.plan)
        rows = reading.rows.items() if findings else ()
        typed = {row: (table, number) for table, some in rows for number, row in some.items()}

        def cells(places: tuple[Place, ...]) -> tuple[Fault, ...]:
            return tuple(Fault("", *typed[row], column) for row, column in places if row in typed)

        return [Trouble(each.sentence, cells(each.places), each.is_impossible) for each in findings]

    @cached_property
    def draft(self) -> Draft:
        """Only for a plan that has a problem."""
        return _draft(self.plan)
