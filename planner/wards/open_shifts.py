"""Closing one open shift, by calling someone in or by doing without."""

from django.db import transaction

from planner.grids import record
from planner.runs.service import DRAFT_CHANGED
from planner.teams.models import Member
from planner.wards.agency import OpenShift
from planner.wards.models import Period
from planner.wards.relaxing.service import relax
from planner.wards.sheets.roster import RosterSheet
from planner.wards.storage import with_cell
from solvers.core import InputError
from solvers.ward.explaining.candidates import who_can_cover
from solvers.ward.problem.easings import CoverEasing


@transaction.atomic
def assign(member: Member, period: Period, shift: OpenShift, name: str, seen: str) -> None:
    sheet = _sheet_as_seen(member, period, seen)
    plan, (line, day) = sheet.plan, shift
    cells = {each.name: each.cell for each in who_can_cover(plan.problem, plan.roster, line, day)}
    if (cell := cells.get(name)) is None:
        raise InputError("That person cannot take this shift.")
    address = (plan.keys[name], plan.columns[day])
    value = with_cell(sheet.read([address])[address], cell)
    record(sheet, {address: value}, f"Set {sheet.describe(address)} to {cell.code}")


@transaction.atomic
def run_short(member: Member, period: Period, shift: OpenShift, reason: str, seen: str) -> None:
    """Lower the minimum to the people who are there."""
    plan, (line, day) = _sheet_as_seen(member, period, seen).plan, shift
    need, heads = plan.problem.needs[shift], plan.inspection.heads[shift]
    easing = CoverEasing(
        line=line, day=day, minimum=heads, preferred=need.preferred, maximum=need.maximum
    )
    relax(member, period, [easing], reason)


def _sheet_as_seen(member: Member, period: Period, seen: str) -> RosterSheet:
    sheet = RosterSheet(member, period)
    sheet.lock()
    if sheet.plan.revision != seen:
        raise InputError(DRAFT_CHANGED)
    return sheet
