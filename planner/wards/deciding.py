"""Accepting or discarding a proposal, whichever errand it came from."""

from django.db import transaction

from planner.grids import record
from planner.runs.models import Proposal
from planner.runs.service import settle_proposal
from planner.teams.models import Member
from planner.wards.errands import question_subject
from planner.wards.models import Period
from planner.wards.proposals import Overlay
from planner.wards.relaxing.service import relax
from planner.wards.sheets.roster import RosterSheet


def waiting_proposal(member: Member, period: Period, proposal_id: str) -> Proposal | None:
    """The proposal that a page names, if it is still this member's to decide."""
    if not (member.can_plan and proposal_id.isdecimal() and len(proposal_id) < 19):
        return None
    waiting = Proposal.objects.filter(
        pk=int(proposal_id),
        state=Proposal.State.PENDING,
        run__unit=member.unit,
        run__subject__in=[period.subject, question_subject(member, period)],
    )
    return waiting.select_related("run").defer("run__problem", "run__start").first()


@transaction.atomic
def settle(
    member: Member, period: Period, proposal_id: str, *, accept: bool, seen: str
) -> Overlay | None:
    """Gives what was accepted. `seen` is the revision of the draft that the choice was made on."""
    sheet = RosterSheet(member, period)
    sheet.lock()
    named, is_as_seen = waiting_proposal(member, period, proposal_id), sheet.plan.revision == seen
    proposal = settle_proposal(named, member.user, accept=accept, is_as_seen=is_as_seen)
    if proposal is None:
        return None
    overlay = Overlay(sheet.plan, proposal)
    changes, title, easings = overlay.changes, overlay.title, overlay.account.easings
    if easings:
        relax(member, period, easings, "No roster could keep every Must")
    summary = "Applied a repair" if proposal.run.errand == "repair" else "Accepted a proposal"
    record(sheet, changes, f"{summary}: {title}" if title else summary)
    return overlay
