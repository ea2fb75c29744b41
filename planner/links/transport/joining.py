"""Inviting wards, and their joining and leaving."""

import secrets
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from planner.boards.models import Board
from planner.boards.storage import log_change
from planner.links.models import WardInvitation, WardLink
from planner.teams.invitations import hash_of
from planner.teams.models import Change, Member, User
from planner.teams.units import lock_unit
from solvers.core import InputError
from solvers.transport.problem import MOST_WARDS

INVITATION_DAYS = 14


def invite_wards(board: Board) -> str:
    """Gives a token, which replaces any earlier one. Only its hash is kept."""
    token, expiry = secrets.token_urlsafe(32), timezone.now() + timedelta(INVITATION_DAYS)
    fields = {"token_hash": hash_of(token), "expires_at": expiry}
    WardInvitation.objects.update_or_create(board=board, defaults=fields)
    return token


def open_invitations() -> QuerySet[WardInvitation]:
    return WardInvitation.objects.filter(expires_at__gt=timezone.now())


def inviting_board(token: str) -> Board | None:
    invitation = open_invitations().filter(token_hash=hash_of(token)).first()
    return invitation.board if invitation else None


@transaction.atomic
def join(planner: Member, board: Board) -> WardLink:
    """`planner` is one of the ward's own."""
    lock_unit(board.pk)
    if board.ward_links.exclude(pk=planner.unit_id).count() >= MOST_WARDS:
        raise InputError(f"{board} has {MOST_WARDS} wards, which is the most it may")
    link, is_new = WardLink.objects.get_or_create(ward=planner.unit, defaults={"board": board})
    if link.board_id != board.pk:
        raise InputError(f"{planner.unit} shares another board’s transport. Leave that first")
    if is_new:
        _log_for_both(link, planner.user, f"Linked {link} to {board}")
    return link


@transaction.atomic
def unlink(link: WardLink, author: User) -> None:
    """Its nurses' homes go too. A proposal that it already has stays its own to decide."""
    lock_unit(link.board_id)
    _log_for_both(link, author, f"Unlinked {link} from {link.board}")
    link.delete()


def log_for_ward(link: WardLink, author: User, summary: str) -> None:
    Change.objects.create(unit_id=link.pk, author=author, subject="transport", summary=summary)


def _log_for_both(link: WardLink, author: User, summary: str) -> None:
    log_for_ward(link, author, summary)
    if latest := link.board.plans.only("board").last():
        log_change(latest, author, summary)
