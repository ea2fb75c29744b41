"""Starting a solve, and deciding on its proposal."""

import secrets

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
from solvers.ward import KIND


@require_POST
def solve(request: HttpRequest, ward_id: int, period_id: int) -> HttpResponse:
    member, period = period_or_404(request, ward_id, period_id, Role.PLANNER)
    form, plan = SolveForm(request.POST), Plan(period)
    if not form.is_valid():
        name, errors = next(iter(form.errors.items()))
        messages.error(request, f"{form[name].label}: {errors[0]}")
    elif not plan.setup.people:
        messages.error(request, "There is nobody to roster yet. Add names under People.")
    else:
        options = form.cleaned_data
        keeps_past = period.is_under_way and plan.is_planned and not options["change_past"]
        start_run(
            member=member,
            subject=period.subject,
            kind=KIND,
            basis=plan.revision,
            problem=plan.keeping_past() if keeps_past else plan.problem,
            start=plan.roster if plan.is_planned else None,
            method=options["method"],
            seconds=options["seconds"],
            seed=secrets.randbelow(2**31) if options["seed"] is None else options["seed"],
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
