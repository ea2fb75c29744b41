"""A period's pages."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from planner.grids import answer, grid_context
from planner.site.posting import posted
from planner.teams.models import Change, Member, Role
from planner.wards import periods
from planner.wards.agency import add_agency_nurse, remove_agency_nurse
from planner.wards.errands import ward_and_last_choices
from planner.wards.fairness import MEASURES, tallies
from planner.wards.forms.agency import AgencyForm
from planner.wards.forms.solving import SolveForm
from planner.wards.models import Period
from planner.wards.plan import Plan
from planner.wards.setups import SUBJECT, locked_ward
from planner.wards.sheets.base import PeriodSheet
from planner.wards.sheets.staff import StaffSheet
from planner.wards.sheets.weekly_cover import WeeklyCoverSheet
from planner.wards.views.access import period_or_404
from solvers.core import InputError
from solvers.ward.problem.rules import FairShare

_MOST_CHANGES_SHOWN = 200
_OF_STAFF = ("leave", "links", "transport")
_TABS = {
    "requests": "Requests",
    "cover": "Cover",
    "roster": "Roster",
    "previous": "Previous days",
    "relaxations": "Relaxations",
    "fairness": "Fairness",
    "publish": "Publish",
    "history": "History",
}


def period_page(
    request: HttpRequest, member: Member, period: Period, tab: str, template: str, **context: Any
) -> HttpResponse:
    ward, choices = ward_and_last_choices(period)
    context |= {
        "member": member,
        "period": period,
        "tab": tab,
        "tabs": _TABS.items(),
        "solve_form": SolveForm(initial=choices),
        "is_behind": periods.is_behind(period, ward),
        "lacks_staff_changes": periods.lacks_staff_changes(period, ward),
    }
    return render(request, template, context)


def sheet(
    request: HttpRequest, ward_id: int, period_id: int, sheet_type: type[PeriodSheet]
) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id)
    shown = sheet_type(member, period)
    if request.method == "POST":
        return answer(request, shown)
    context = grid_context(shown, request.path)
    return period_page(request, member, period, shown.name, "wards/grid.html", **context)


@require_safe
def fairness(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id)
    plan = Plan(period)
    context = {
        "tallies": tallies(plan) if plan.is_planned else [],
        "measures": MEASURES.values(),
        "unfair": [each for each in plan.inspection.score.breaches if each.rule == FairShare.title],
    }
    return period_page(request, member, period, "fairness", "wards/fairness.html", **context)


def _place_of(change: Change) -> str:
    name = change.subject.rpartition(":")[2]
    return "Set-up" if name == SUBJECT else _TABS.get(name, name.capitalize())


@require_safe
def history(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id)
    concerning = Q(subject__startswith=f"{period.subject}:")
    concerning |= Q(subject__in=[SUBJECT, StaffSheet.subject, WeeklyCoverSheet.subject, *_OF_STAFF])
    changes = member.unit.changes.filter(concerning).select_related("author").defer("cells")
    newest = changes.order_by("-pk")[:_MOST_CHANGES_SHOWN]
    listed = [(change, _place_of(change)) for change in newest]
    versions = period.versions.defer("setup", "roster").select_related("published_by")
    context = {
        "changes": listed,
        "by_link": "Link",
        "versions": versions.annotate(affected=Count("announcements")).order_by("-number"),
        "zone": period.setup["calendar"]["time_zone"],
    }
    return period_page(request, member, period, "history", "wards/history.html", **context)


def agency(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id, Role.PLANNER)
    plan, leaving = Plan(period), request.POST.get("remove", "")
    form = AgencyForm(None if leaving else posted(request), plan, request.GET.get("fills", ""))
    try:
        if leaving:
            remove_agency_nurse(member, period, leaving)
            messages.success(request, f"Removed {leaving}.")
            return redirect(period)
        if form.is_valid():
            add_agency_nurse(member, period, form.revised, form.open_shift)
            messages.success(request, f"{form.revised.name} has a row at the foot of the roster.")
            return redirect(period)
    except InputError as error:
        messages.error(request, str(error))
    staff = [person for person in plan.setup.people if person.agency]
    return period_page(
        request, member, period, "agency", "wards/agency.html", form=form, staff=staff
    )


@require_POST
def adopt_setup(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id, Role.PLANNER)
    adopt, what = periods.adopt_setup, "the ward’s present set-up"
    if "staff" in request.POST:
        adopt, what = periods.adopt_staff_changes, "joiners, leavers and changes of contract"
    try:
        with transaction.atomic():
            ward = locked_ward(member)
            period.refresh_from_db()
            adopt(period, ward)
            periods.log_change(member.user, period, f"Took on {what}")
        messages.success(request, f"This period has taken on {what}.")
    except InputError as error:
        messages.error(request, f"{error} Nothing was changed.")
    return redirect(period)


@require_POST
def delete(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id, Role.OWNER)
    periods.delete_period(period)
    messages.success(request, f"Deleted {period}.")
    return redirect(member.unit)
