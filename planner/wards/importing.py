"""Making a ward and its first period from a problem."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from django.db import transaction

from planner.grids import Address, Value
from planner.teams.models import User
from planner.wards.models import Period, Ward
from planner.wards.past import CARRIED_FIGURES, RUN_COUNTERS, day_text, past_columns
from planner.wards.periods import create_period
from planner.wards.plan import Plan
from planner.wards.setups import create_ward
from planner.wards.storage import NUMBERS, WEIGHTS, need_fields, value_of, write_cells
from solvers.core import InputError
from solvers.core.sources import Source
from solvers.registry import recognise
from solvers.ward import KIND
from solvers.ward.problem import Cover, Problem


@transaction.atomic
def import_files(
    owner: User, name: str, sources: Sequence[Source], start: date
) -> tuple[Period, bool]:
    """Gives the period, and whether it is new: the same import again changes nothing."""
    if (kind := recognise(sources)) is not KIND:
        raise InputError(f"These are {kind.name} tables, not a ward’s.")
    problem = KIND.read(sources)
    if problem.start is None:
        if start.weekday():
            raise InputError("This file has no dates and begins on a Monday, so choose a Monday.")
        problem = problem.replace(start=start)
    content = hashlib.sha256(problem.model_dump_json().encode()).hexdigest()
    earlier = Ward.objects.filter(imported_from=content, unit__name=name, unit__members__user=owner)
    if period := Period.objects.filter(ward__in=earlier, start=problem.date_of(0)).first():
        return period, False
    return store_problem(owner, name, problem, imported_from=content), True


@transaction.atomic
def store_problem(owner: User, name: str, problem: Problem, imported_from: str = "") -> Period:
    # A line needs a place in the template, even if only single dates use it.
    unlisted = set(problem.cover_lines) - {need.line for need in problem.cover}
    setup = problem.replace(
        cover=[*problem.cover, *(Cover(**each._asdict()) for each in sorted(unlisted))]
    )
    ward = create_ward(name, owner, setup, imported_from=imported_from)
    period = create_period(ward, problem.date_of(0), problem.days)
    plan = Plan(period)
    pins = {
        (plan.keys[pin.person], plan.columns[pin.day]): value_of(
            pin.cell,
            note=pin.cell.note,
            pinned=not plan.is_fixed(problem.person_by_name[pin.person], pin.cell, {}),
        )
        for pin in problem.pins
    }
    write_cells(period, "roster", pins)
    write_cells(period, "requests", _requests(plan, problem))
    write_cells(period, "cover", _overrides(plan, problem))
    write_cells(period, "previous", _history(plan, problem))
    return period


def _requests(plan: Plan, problem: Problem) -> dict[Address, Value]:
    cells: dict[Address, Value] = defaultdict(list)
    for request in problem.requests:
        address = plan.keys[request.person], plan.columns[request.day]
        cells[address].append({"shifts": request.shifts, "weight": request.weight})
    return cells


def _overrides(plan: Plan, problem: Problem) -> dict[Address, Value]:
    cells = {}
    for need in problem.overrides:
        usual = need_fields(plan.template.template_needs[need.line, need.day], WEIGHTS)
        own = {
            name: weight
            for name, weight in need_fields(need, WEIGHTS).items()
            if weight != usual[name]
        }
        cells[need.line.key, plan.columns[need.day]] = need_fields(need, NUMBERS) | own
    return cells


def _history(plan: Plan, problem: Problem) -> dict[Address, Value]:
    cells: dict[Address, Value] = {}
    for history in problem.history:
        columns = past_columns(plan.period, len(history.days))
        values: dict[str, Value] = dict(zip(columns, map(day_text, history.days), strict=True))
        values |= history.model_dump(
            include={*RUN_COUNTERS, *CARRIED_FIGURES}, exclude_defaults=True
        )
        cells |= {(plan.keys[history.person], column): value for column, value in values.items()}
    return cells
