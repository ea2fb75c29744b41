"""The draft: seeing and editing it, solving and repairing it, and deciding on proposals."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe

from planner.boards.drawing import Wall
from planner.boards.drawing.handles import Handles
from planner.boards.forms import SolveForm
from planner.boards.proposals import Overlay
from planner.boards.sheets.base import Window
from planner.boards.sheets.draft import DraftSheet
from planner.boards.views.access import plan_or_404, plan_page
from planner.boards.workings import Workings
from planner.grids import answer, grid_context
from planner.runs.deciding import accepted_proposal
from planner.runs.models import Run
from planner.runs.service import run_and_proposals, start_run
from planner.teams.models import Member, Role

_MOST_BREACHES_SHOWN = 8


def _solving(member: Member, workings: Workings, view: str | None) -> dict[str, Any]:
    """A waiting proposal is shown over the draft: the best, unless `view` names another."""
    run, proposals = run_and_proposals(member, workings.plan.subject)
    overlays = [Overlay(workings, each) for each in proposals if workings.problem is not None]
    chosen = (each for each in overlays if str(each.proposal.pk) == view)
    overlay = next(chosen, overlays[0]) if overlays and view != "draft" else None
    return {
        "run": run,
        "overlay": overlay,
        "overlays": overlays,
        "proposal": overlay.proposal if overlay else next(iter(proposals), None),
        "solve_form": SolveForm(workings.kind),
        "offers_repair": workings.problem is not None and workings.draft.is_started,
    }


@require_safe
def result(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_or_404(request, board_id, plan_id)
    workings = Workings(plan)
    context = _solving(member, workings, request.GET.get("view"))
    if workings.problem is not None:
        overlay = context["overlay"]
        draft = overlay.draft if overlay else workings.draft
        account = overlay.proposal.account if overlay else plan.account
        if overlay or draft.is_started:
            pictures = workings.kind.pictures(workings.problem, draft.solution, account)
            can_move = workings.kind.moves and member.can_plan and not overlay
            handles = Handles(draft.score, plan.url("move") if can_move else "", request.GET)
            breaches = sorted(draft.score.breaches, key=lambda each: (not each.hard, -each.cost))
            context |= {
                "wall": Wall(list(pictures), request.GET, handles),
                "score": draft.score,
                "breaches": breaches[:_MOST_BREACHES_SHOWN],
                "unlisted": max(0, len(breaches) - _MOST_BREACHES_SHOWN),
                "unread": len(draft.faults),
            }
    return plan_page(request, member, workings, "boards/result.html", **context)


def edit(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_or_404(request, board_id, plan_id)
    sheet = DraftSheet(member, plan, request.GET.get("table", ""), Window.asked(request.GET))
    if sheet.table not in sheet.addresses.layouts:
        raise Http404
    view = request.GET.get("view")
    if request.method == "POST" and view in (None, "draft"):
        return answer(request, sheet)
    context = _solving(member, sheet.workings, view)
    sheet.overlay = context["overlay"]
    if request.method == "POST":
        return answer(request, sheet)
    query = request.GET.copy()
    query["view"] = str(sheet.overlay.proposal.pk) if sheet.overlay else "draft"
    return plan_page(
        request,
        member,
        sheet.workings,
        "boards/edit.html",
        layout=sheet.addresses.layouts[sheet.table],
        layouts=sheet.addresses.layouts.values(),
        page=None if sheet.workings.problem is None else sheet.shown().page,
        panel_template="boards/solving.html",
        **context,
        **grid_context(sheet, f"{request.path}?{query.urlencode()}"),
    )


@require_POST
def solve(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_or_404(request, board_id, plan_id, Role.PLANNER)
    workings = Workings(plan)
    if not (form := SolveForm(workings.kind, request.POST)).is_valid():
        messages.error(request, form.refusal)
        return redirect(plan)
    if (problem := workings.problem) is None:
        messages.error(request, "Nothing was solved, as the tables have faults.")
        return redirect(plan.url("check"))
    draft, options = workings.draft, form.options
    is_repair = "repair" in request.POST and draft.is_started
    cost = form.cleaned_data["change_cost"] or problem.usual_change_cost
    if is_repair or any(content.pinned for content in draft.contents.values()):
        problem = problem.steered(draft.solution, cost if is_repair else 0)
    # A paper's method begins in its own way, so that methods can be compared.
    goes_on = draft.is_started and (is_repair or options["method"] == "auto")
    start_run(
        member=member,
        subject=plan.subject,
        basis=plan.revision,
        purpose=Run.Purpose.REPAIR if is_repair else Run.Purpose.SOLVE,
        problem=problem,
        start=draft.solution if goes_on else None,
        **options,
    )
    return redirect(plan)


@require_POST
@transaction.atomic
def settle(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_or_404(request, board_id, plan_id, Role.PLANNER)
    sheet = DraftSheet(member, plan)
    sheet.lock()
    if proposal := accepted_proposal(request, member, plan.subject, sheet.plan.revision):
        overlay = Overlay(sheet.workings, proposal)
        sheet.adopt(overlay, f"Accepted a {'repair' if overlay.is_repair else 'proposal'}")
    return redirect(plan)
