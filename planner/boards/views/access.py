"""Fetching a board or a plan for someone who may see it, and the frame of a plan's pages."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from planner.boards.models import Board, Plan
from planner.boards.workings import Workings
from planner.teams.access import check_storable, member_or_404
from planner.teams.models import Member, Role


def board_or_404(
    request: HttpRequest, board_id: int, role: Role = Role.VIEWER
) -> tuple[Member, Board]:
    member = member_or_404(request, board_id, role)
    return member, get_object_or_404(Board, pk=board_id)


def plan_or_404(
    request: HttpRequest, board_id: int, plan_id: int, role: Role = Role.VIEWER
) -> tuple[Member, Plan]:
    member = member_or_404(request, board_id, role)
    check_storable(plan_id)
    plans = Plan.objects.select_related("board")
    return member, get_object_or_404(plans, board=board_id, pk=plan_id)


def plan_page(
    request: HttpRequest, member: Member, workings: Workings, template: str, **context: Any
) -> HttpResponse:
    """The template extends boards/plan_base.html, and `tab` is its name unless one is given."""
    tab = template.rpartition("/")[2].removesuffix(".html")
    frame = {"member": member, "plan": workings.plan, "kind": workings.kind, "tab": tab}
    return render(request, template, frame | {"workings": workings} | context)
