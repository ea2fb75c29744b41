"""Fetching a plan for a page that only one kind of board has."""

from django.http import Http404, HttpRequest

from planner.boards.models import Plan
from planner.boards.views.access import plan_or_404
from planner.teams.models import Member, Role


def plan_of_kind(
    request: HttpRequest, board_id: int, plan_id: int, kind_name: str, role: Role = Role.PLANNER
) -> tuple[Member, Plan]:
    member, plan = plan_or_404(request, board_id, plan_id, role)
    if plan.board.kind_name != kind_name:
        raise Http404
    return member, plan
