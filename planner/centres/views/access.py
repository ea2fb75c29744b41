"""Fetching a centre or a term for someone who may see it."""

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from planner.centres.models import Centre, Term
from planner.teams.access import check_storable, member_or_404
from planner.teams.models import Member, Role


def centre_or_404(
    request: HttpRequest, centre_id: int, role: Role = Role.VIEWER
) -> tuple[Member, Centre]:
    member = member_or_404(request, centre_id, role)
    return member, get_object_or_404(Centre, pk=centre_id)


def term_or_404(
    request: HttpRequest, centre_id: int, term_id: int, role: Role = Role.VIEWER
) -> tuple[Member, Term]:
    member = member_or_404(request, centre_id, role)
    check_storable(term_id)
    return member, get_object_or_404(Term, centre=centre_id, pk=term_id)
