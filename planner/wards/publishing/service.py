"""Freezing a roster, and bringing a frozen one back into the draft."""

from typing import Any

from django.db import transaction

from planner.grids import record
from planner.runs.service import DRAFT_CHANGED
from planner.teams.models import Member
from planner.wards.leave import cells_on_leave
from planner.wards.models import Announcement, Period, Version
from planner.wards.periods import log_change
from planner.wards.plan import Plan
from planner.wards.publishing.duties import differences
from planner.wards.publishing.published import Published, latest_of
from planner.wards.sheets.roster import RosterSheet
from planner.wards.storage import Rows, locked_period
from solvers.core import InputError
from solvers.core.wording import counted


@transaction.atomic
def publish_draft(member: Member, period: Period, seen: str) -> Version:
    """`seen` is the revision of the draft that the planner was shown."""
    plan = Plan(locked_period(period))
    if plan.revision != seen:
        raise InputError(DRAFT_CHANGED)
    return publish(member, plan.period, plan.period.setup, plan.sheets["roster"])


def publish(member: Member, period: Period, setup: dict[str, Any], roster: Rows) -> Version:
    """For a caller that holds the ward's lock. Nothing is mailed until that is let go."""
    version = Version(
        period=period,
        number=period.published + 1,
        published_by=member.user,
        setup=setup,
        roster=roster,
    )
    affected = differences(latest_of(period), Published(version))
    if not affected:
        raise InputError("Nobody’s days have changed, so there is nothing to publish.")
    version.save()
    period.published = version.number
    period.save(update_fields=["published"])
    Announcement.objects.bulk_create(
        Announcement(version=version, person_id=int(key), changes=changes)
        for key, _, changes in affected
    )
    summary = f"Published version {version.number} for {counted(len(affected), 'nurse')}"
    log_change(member.user, period, summary, "publishing")
    return version


@transaction.atomic
def restore(member: Member, version: Version) -> bool:
    """Into the draft, as one change that can be undone. False if the draft is already so."""
    sheet = RosterSheet(member, version.period)
    sheet.lock()
    values = {
        (key, column): version.roster.get(key, {}).get(column)
        for key in sheet.plan.keys.values()
        for column in sheet.plan.columns
    }
    for address in cells_on_leave(sheet.plan):
        del values[address]
    return bool(record(sheet, values, f"Restored version {version.number}"))
