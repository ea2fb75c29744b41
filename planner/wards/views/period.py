"""A period's pages."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from planner.grids import answer, grid_context
from planner.teams.models import Member, Role
from planner.wards import periods
from planner.wards.forms.planning import SolveForm
from planner.wards.forms.staff import AgencyForm
from planner.wards.models import Period, Ward
from planner.wards.plan import Plan
from planner.wards.proposals import run_and_proposal
from planner.wards.setups import SUBJECT, locked_ward
from planner.wards.sheets.base import PeriodSheet
from planner.wards.sheets.roster import RosterSheet
from planner.wards.sheets.weekly_cover import WeeklyCoverSheet
from planner.wards.views.access import period_or_404, posted
from solvers.core import InputError
from solvers.ward.totals import night_shifts, totals

_MOST_CHANGES_SHOWN = 200
_TABS = {
    "requests": "Requests",
    "cover": "Cover",
    "roster": "Roster",
    "previous": "Previous days",
    "fairness": "Fairness",
    "history": "History",
}


def _page(
    request: HttpRequest, member: Member, period: Period, tab: str, **context: Any
) -> HttpResponse:
    context |= {
        "member": member,
        "period": period,
        "tab": tab,
        "tabs": _TABS.items(),
        "solve_form": SolveForm(),
        "is_behind": Ward.objects.filter(
            pk=member.unit_id, revision__gt=period.ward_revision
        ).exists(),
    }
    return render(request, f"wards/{'grid' if 'grid' in context else tab}.html", context)


def sheet(
    request: HttpRequest, ward_id: int, period_id: int, sheet_type: type[PeriodSheet]
) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id)
    shown = sheet_type(member, period)
    if request.method == "POST":
        return answer(request, shown)
    return _page(request, member, period, shown.name, **grid_context(shown, request.path))


def roster(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    """Shows a waiting proposal over the draft. Edits always go to the draft."""
    member, period = period_or_404(request, ward_id, period_id)
    view = request.GET.get("view")
    if request.method == "POST" and view != "proposal":
        return answer(request, RosterSheet(member, period))
    run, proposal = run_and_proposal(member, period)
    shown = RosterSheet(member, period, None if view == "draft" else proposal)
    if request.method == "POST":
        return answer(request, shown)
    context = grid_context(shown, request.path + "?view=proposal" * bool(shown.overlay))
    context |= {"run": run, "proposal": proposal, "overlay": shown.overlay}
    return _page(request, member, period, "roster", panel_template="wards/solving.html", **context)


def fairness(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id)
    plan = Plan(period)
    nights, rows = night_shifts(plan.setup), []
    for name, row in plan.inspection.rows.items():
        if row.timeline.staffed and not row.person.agency:
            summed = totals(row, nights)
            hours = {"worked": summed.minutes / 60, "contract": summed.contract_minutes / 60}
            rows.append(
                {"name": name, "carried": row.timeline.history.balance} | hours | summed._asdict()
            )
    unfair = [each for each in plan.inspection.score.breaches if each.rule == "Fair share"]
    return _page(request, member, period, "fairness", rows=rows * plan.is_planned, unfair=unfair)


def history(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id)
    concerning = Q(subject__startswith=f"{period.subject}:")
    concerning |= Q(subject__in=[SUBJECT, WeeklyCoverSheet.subject])
    changes = member.unit.changes.filter(concerning).select_related("author").defer("cells")
    newest = changes.order_by("-pk")[:_MOST_CHANGES_SHOWN]
    listed = [(change, change.subject.rpartition(":")[2]) for change in newest]
    zone = period.setup["calendar"]["time_zone"]
    return _page(request, member, period, "history", changes=listed, zone=zone)


def agency(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id, Role.PLANNER)
    setup, dropped = Plan(period).setup, request.POST.get("remove", "")
    form = AgencyForm(None if dropped else posted(request), setup, None)
    if dropped or form.is_valid():
        try:
            periods.set_agency_staff(member, period, None if dropped else form.revised, dropped)
        except InputError as error:
            messages.error(request, str(error))
        else:
            done = "is removed" if dropped else "has a row at the foot. Type their shifts there"
            messages.success(request, f"{dropped or form.revised.name} {done}.")
            return redirect(period)
    staff = [person for person in setup.people if person.agency]
    return _page(request, member, period, "agency", form=form, staff=staff)


@require_POST
def adopt_setup(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id, Role.PLANNER)
    try:
        with transaction.atomic():
            ward = locked_ward(member)
            period.refresh_from_db()
            periods.adopt_setup(period, ward)
            periods.log_change(member, period, "Took on the ward’s present set-up")
        messages.success(request, "This period now uses the ward’s present set-up.")
    except InputError as error:
        messages.error(request, f"{error} Nothing was changed.")
    return redirect(period)


@require_POST
def delete(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id, Role.OWNER)
    periods.delete_period(period)
    messages.success(request, f"Deleted {period}.")
    return redirect(member.unit)
