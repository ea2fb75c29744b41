"""Links that work once. Only a hash of each token is stored, so a link is shown only once."""

import hashlib
import secrets
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from planner.teams.models import Invitation, Member, Role, User


class SpentInvitationError(Exception):
    """The link was used or withdrawn a moment ago."""


def invite(inviter: Member, role: Role, days: int, note: str = "") -> str:
    return _issue(
        Invitation(unit=inviter.unit, role=role, note=note, created_by=inviter.user), days
    )


@transaction.atomic
def invite_first_account() -> str:
    """A token that creates an account in no unit. It replaces any earlier one."""
    Invitation.objects.filter(unit=None).delete()
    return _issue(Invitation(), days=1)


def open_invitations() -> QuerySet[Invitation]:
    return Invitation.objects.filter(expires_at__gt=timezone.now())


def find_invitation(token: str) -> Invitation | None:
    return open_invitations().select_related("unit").filter(token_hash=hash_of(token)).first()


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    """Use the link up. A user who is new is saved only if that succeeds."""
    deleted, _ = open_invitations().filter(pk=invitation.pk).delete()
    if not deleted:
        raise SpentInvitationError
    if user.pk is None:
        user.save()
    if invitation.unit:
        invitation.unit.members.get_or_create(user=user, defaults={"role": invitation.role})


def _issue(invitation: Invitation, days: int) -> str:
    token = secrets.token_urlsafe(32)
    invitation.token_hash = hash_of(token)
    invitation.expires_at = timezone.now() + timedelta(days=days)
    invitation.save()
    return token


def hash_of(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
