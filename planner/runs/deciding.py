"""The answer to a page's Accept or Discard."""

from django.contrib import messages
from django.http import HttpRequest

from planner.runs.models import Proposal
from planner.runs.service import run_and_proposals, settle_proposal
from planner.teams.models import Member
from solvers.core import InputError


def accepted_proposal(
    request: HttpRequest, member: Member, subject: str, revision: str
) -> Proposal | None:
    """Records the decision, or else says why not. The caller holds the lock on the draft."""
    waiting = {str(each.pk): each for each in run_and_proposals(member, subject)[1]}
    named, seen = waiting.get(request.POST.get("proposal", "")), request.POST.get("revision")
    try:
        accept = "accept" in request.POST
        return settle_proposal(named, member.user, accept=accept, is_as_seen=seen == revision)
    except InputError as error:
        messages.warning(request, str(error))
        return None
