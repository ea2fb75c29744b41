"""The timetable: solving and repairing it, deciding on proposals, and remedies."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from planner.centres.plan import Plan
from planner.centres.proposals import Overlay
from planner.centres.remedies import apply_remedy, diagnose
from planner.centres.sheets.timetable import TimetableSheet
from planner.centres.views.access import term_or_404
from planner.centres.views.term import term_page
from planner.grids import answer, grid_context, record
from planner.runs.deciding import accepted_proposal
from planner.runs.forms import RunForm
from planner.runs.models import Run
from planner.runs.service import run_and_proposals, start_run
from planner.teams.models import Role
from solvers.core import InputError
from solvers.tutoring import KIND


class SolveForm(RunForm):
    kind = KIND


def timetable(request: HttpRequest, centre_id: int, term_id: int) -> HttpResponse:
    """Shows a waiting proposal over the draft: the best, unless `view` names another."""
    member, term = term_or_404(request, centre_id, term_id)
    sheet, view = TimetableSheet(member, term), request.GET.get("view")
    if request.method == "POST" and view is None:
        return answer(request, sheet)
    plan = sheet.plan
    run, proposals = run_and_proposals(member, term.subject)
    overlays = [Overlay(plan, proposal) for proposal in proposals]
    if overlays and view != "draft":
        chosen = (each for each in overlays if str(each.proposal.pk) == view)
        sheet.overlay = next(chosen, overlays[0])
    if request.method == "POST":
        return answer(request, sheet)
    overlay = sheet.overlay
    address = f"{request.path}?view={overlay.proposal.pk}" if overlay else request.path
    return term_page(
        request,
        member,
        term,
        "timetable",
        plan=plan,
        run=run,
        overlay=overlay,
        overlays=overlays,
        proposal=overlay.proposal if overlay else next(iter(proposals), None),
        solve_form=SolveForm(),
        panel_template="centres/solving.html",
        **grid_context(sheet, address),
    )


def _hindrance(plan: Plan) -> str:
    if not plan.slots:
        return "The centre is never open. Set its hours under Opening hours."
    if not plan.tutors:
        return "There is nobody to plan yet. Add names under Tutors."
    if len(plan.silent) == len(plan.tutors):
        return "No tutor has answered yet. Send their links, or type their ranks under Preferences."
    return ""


@require_POST
def solve(request: HttpRequest, centre_id: int, term_id: int) -> HttpResponse:
    member, term = term_or_404(request, centre_id, term_id, Role.PLANNER)
    form, plan = SolveForm(request.POST), Plan(term)
    if refusal := _hindrance(plan) if form.is_valid() else form.refusal:
        messages.error(request, refusal)
        return redirect(term)
    is_repair = "repair" in request.POST and bool(plan.week)
    options = form.options
    if is_repair:
        # The other methods do not rank repairs.
        options["method"] = "auto"
    start_run(
        member=member,
        subject=term.subject,
        basis=plan.revision,
        purpose=Run.Purpose.REPAIR if is_repair else Run.Purpose.SOLVE,
        problem=plan.problem.replace(keep=plan.timetable) if is_repair else plan.problem,
        start=plan.timetable or None,
        **options,
    )
    return redirect(term)


@require_POST
@transaction.atomic
def settle(request: HttpRequest, centre_id: int, term_id: int) -> HttpResponse:
    member, term = term_or_404(request, centre_id, term_id, Role.PLANNER)
    sheet = TimetableSheet(member, term)
    sheet.lock()
    if proposal := accepted_proposal(request, member, term.subject, sheet.plan.revision):
        overlay = Overlay(sheet.plan, proposal)
        record(
            sheet, overlay.changes, f"Accepted a {'repair' if overlay.is_repair else 'proposal'}"
        )
    return redirect(term)


def remedies(request: HttpRequest, centre_id: int, term_id: int) -> HttpResponse:
    member, term = term_or_404(request, centre_id, term_id, Role.PLANNER)
    if request.method == "POST":
        try:
            apply_remedy(member, term, request.POST.get("remedy", ""))
        except InputError as error:
            messages.error(request, f"{error}, so nothing was changed.")
            return redirect(request.path)
        words = "Applied. Now solve again. You can undo it under Opening hours or Limits."
        messages.success(request, words)
        return redirect(f"{term.get_absolute_url()}?view=draft")
    plan = Plan(term)
    hindrance = _hindrance(plan)
    context = {"hindrance": hindrance} if hindrance else {"diagnosis": diagnose(plan)}
    return term_page(request, member, term, "remedies", tab="timetable", plan=plan, **context)
