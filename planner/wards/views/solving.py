"""Starting a solve, and deciding on its proposal."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from planner.grids import record
from planner.runs.service import decide, start_run
from planner.teams.models import Role
from planner.wards.forms.planning import SolveForm
from planner.wards.plan import Plan
from planner.wards.proposals import Overlay, run_and_proposal
from planner.wards.sheets.roster import RosterSheet
from planner.wards.views.access import period_or_404


@require_POST
def solve(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id, Role.PLANNER)
    form, plan = SolveForm(request.POST), Plan(period)
    if not form.is_valid():
        messages.error(request, form.refusal)
    elif not plan.setup.people:
        messages.error(request, "There is nobody to roster yet. Add names under People.")
    else:
        change_past = form.cleaned_data["change_past"]
        keeps_past = period.is_under_way and plan.is_planned and not change_past
        start_run(
            member=member,
            subject=period.subject,
            basis=plan.revision,
            problem=plan.keeping_past() if keeps_past else plan.problem,
            start=plan.roster if plan.is_planned else None,
            **form.options,
        )
    return redirect(period)


@require_POST
def settle(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id, Role.PLANNER)
    accept = "accept" in request.POST
    with transaction.atomic():
        sheet = RosterSheet(member, period)
        sheet.lock()
        _, proposal = run_and_proposal(member, period)
        if proposal is None or str(proposal.pk) != request.POST.get("proposal"):
            messages.warning(request, "That proposal has already been accepted or discarded.")
        elif accept and sheet.plan.revision != request.POST.get("revision"):
            messages.warning(request, "The draft has just changed. Look again, then accept.")
        elif decide(proposal, member.user, accept=accept) and accept:
            record(sheet, Overlay(sheet.plan, proposal).changes, "Accepted a proposal")
    return redirect(period)
