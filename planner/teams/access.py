"""The one way for a view to fetch a unit and check who is asking."""

from django.core.exceptions import PermissionDenied
from django.db.models import BigIntegerField
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from planner.teams.models import Member, Role, User


def signed_in_user(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise Http404
    return request.user


def check_storable(row_id: int) -> None:
    """An address can hold a larger number than the database takes."""
    if row_id > BigIntegerField.MAX_BIGINT:
        raise Http404


def member_or_404(request: HttpRequest, unit_id: int, role: Role = Role.VIEWER) -> Member:
    """The user's membership. Outsiders cannot tell a unit from one that does not exist."""
    user = signed_in_user(request)
    check_storable(unit_id)
    member = get_object_or_404(Member.objects.select_related("unit"), unit_id=unit_id, user=user)
    member.user = user
    if not member.is_at_least(role):
        allowed = "owners" if role == Role.OWNER else "planners and owners"
        raise PermissionDenied(
            f"You are a {member.role} of {member.unit}, and only {allowed} can do this. "
            "An owner can change your role."
        )
    return member
