"""Earlier solves side by side, and bringing one back."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe

from planner.boards.models import Plan
from planner.boards.proposals import Overlay
from planner.boards.sheets.draft import DraftSheet, words_for
from planner.boards.views.access import plan_or_404, plan_page
from planner.boards.workings import Workings
from planner.runs.models import Proposal
from planner.teams.models import Role
from solvers.core.values import is_count

_MOST_LISTED = 40
_MOST_COMPARED = 4
_MOST_DIFFERENCES = 200


def _proposals(plan: Plan) -> QuerySet[Proposal]:
    found = Proposal.objects.filter(run__unit=plan.board_id, run__subject=plan.subject)
    light = found.select_related("run__requested_by").defer("run__problem", "run__start")
    return light.order_by("-run", "pk")


def _numbers(texts: list[str]) -> list[int]:
    return [int(text) for text in texts if is_count(text) and len(text) < 18]


@require_safe
def runs(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_or_404(request, board_id, plan_id, Role.PLANNER)
    workings = Workings(plan)
    listed = list(_proposals(plan).defer("solution", "account")[:_MOST_LISTED])
    asked = _numbers(request.GET.getlist("with")) or [each.pk for each in listed[:2]]
    chosen = _proposals(plan).filter(pk__in=asked[:_MOST_COMPARED])
    context: dict[str, Any] = {"proposals": listed, "chosen": [each.pk for each in chosen]}
    if workings.problem is not None and chosen:
        overlays = [Overlay(workings, each) for each in chosen]
        drafts = [workings.draft, *(overlay.draft for overlay in overlays)]
        spots = list({spot: None for overlay in overlays for spot in overlay.changes})
        context |= {
            "overlays": overlays,
            "figures": list(zip(*(each.score.headlines for each in drafts), strict=True)),
            "differences": [
                (words_for(spot), [draft.text(spot) for draft in drafts])
                for spot in spots[:_MOST_DIFFERENCES]
            ],
            "spots": spots,
        }
    return plan_page(request, member, workings, "boards/runs.html", **context)


@require_POST
@transaction.atomic
def bring_back(request: HttpRequest, board_id: int, plan_id: int) -> HttpResponse:
    member, plan = plan_or_404(request, board_id, plan_id, Role.PLANNER)
    sheet = DraftSheet(member, plan)
    sheet.lock()
    proposal = _proposals(plan).filter(pk__in=_numbers(request.POST.getlist("proposal"))).first()
    if proposal is None or sheet.workings.problem is None:
        messages.error(request, "That result cannot be brought back, so nothing was changed.")
        return redirect(plan.url("runs"))
    sheet.adopt(Overlay(sheet.workings, proposal), f"Brought back result {proposal.pk}")
    messages.success(request, "That result is now the draft. Undo under Edit takes it back.")
    return redirect(f"{plan.get_absolute_url()}?view=draft")
