"""Creating and locking units, and reading their change log."""

from django.db import transaction

from planner.teams.models import Change, Member, Role, Unit, User

_MOST_CHANGES_SHOWN = 200


@transaction.atomic
def create_unit(name: str, kind: str, owner: User) -> Unit:
    unit = Unit.objects.create(name=name, kind=kind)
    Member.objects.create(unit=unit, user=owner, role=Role.OWNER)
    return unit


def lock_unit(unit_id: int) -> None:
    """Until the transaction ends."""
    Unit.objects.select_for_update(no_key=True).filter(pk=unit_id).first()


def latest_changes(unit: Unit, subject: str) -> list[tuple[Change, str]]:
    """Those under a subject such as "term:3", newest first, each with its page's name."""
    changes = unit.changes.filter(subject__startswith=f"{subject}:")
    newest = changes.select_related("author").defer("cells").order_by("-pk")[:_MOST_CHANGES_SHOWN]
    pages = (change.subject.rpartition(":")[2].replace("_", " ") for change in newest)
    return list(zip(newest, map(str.capitalize, pages), strict=True))
