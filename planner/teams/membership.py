"""Changing who belongs to a unit, without ever leaving it ownerless."""

from django.db import transaction

from planner.teams.models import Invitation, Member, Role, Unit


class LastOwnerError(Exception):
    def __init__(self, unit: Unit) -> None:
        super().__init__(f"{unit} needs an owner. Make someone else an owner first.")


@transaction.atomic
def change_role(member: Member, role: Role) -> None:
    if role != Role.OWNER:
        _step_down(member)
    Member.objects.filter(pk=member.pk).update(role=role)


@transaction.atomic
def remove_member(member: Member) -> None:
    _step_down(member)
    member.delete()


def _step_down(member: Member) -> None:
    # The lock makes two owners who step down at once take turns.
    unit = Unit.objects.select_for_update(no_key=True).get(pk=member.unit_id)
    if not unit.members.filter(role=Role.OWNER).exclude(pk=member.pk).exists():
        raise LastOwnerError(unit)
    # Otherwise a former owner could come back through a link of their own.
    Invitation.objects.filter(unit=unit, created_by=member.user_id).delete()
