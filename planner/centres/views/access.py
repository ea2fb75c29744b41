"""Fetching a centre or a term for someone who may see it."""

from django.db.models import BigIntegerField
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from planner.centres.models import Centre, Term
from planner.teams.access import member_or_404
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
    if term_id > BigIntegerField.MAX_BIGINT:
        raise Http404
    return member, get_object_or_404(Term, centre=centre_id, pk=term_id)
