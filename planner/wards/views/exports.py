"""A period's draft as files."""

from django.http import Http404, HttpRequest, HttpResponse

from planner.site.downloads import download
from planner.wards.plan import Plan
from planner.wards.views.access import period_or_404
from solvers.core.spreadsheets import csv_bytes, workbook_bytes
from solvers.ward.formats.assignments import as_assignments
from solvers.ward.formats.grid import as_grid
from solvers.ward.formats.tables import as_tables


def export(request: HttpRequest, ward_id: int, period_id: int, name: str) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id)
    plan = Plan(period)
    if name == "roster.csv":
        content = csv_bytes(as_grid(plan.problem, plan.roster))
    elif name == "assignments.csv":
        notes = {
            (person, plan.day_by_column[column]): value.get("note", "")
            for person in plan.keys
            for column, value in plan.cells("roster", person).items()
        }
        content = csv_bytes(as_assignments(plan.problem, plan.roster, notes))
    elif name == "tables.xlsx":
        content = workbook_bytes(as_tables(plan.problem))
    else:
        raise Http404
    return download(member.unit, f"{period.start}-{name}", content)
