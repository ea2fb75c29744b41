"""A period's draft as files."""

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from planner.wards.plan import Plan
from planner.wards.views.access import period_or_404
from solvers.core.spreadsheets import csv_bytes, workbook_bytes
from solvers.ward.formats.assignments import as_assignments
from solvers.ward.formats.grid import as_grid
from solvers.ward.formats.tables import as_tables

_CSV = "text/csv; charset=utf-8"
_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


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
    file_name = f"{slugify(member.unit.name, allow_unicode=True) or 'ward'}-{period.start}-{name}"
    return HttpResponse(
        content,
        content_type=_CSV if name.endswith(".csv") else _WORKBOOK,
        headers={"Content-Disposition": content_disposition_header(True, file_name)},
    )
