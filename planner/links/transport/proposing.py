"""Handing each ward its agreed roster, as an ordinary proposal."""

from django.db import transaction
from django.db.models.functions import Now

from planner.links.models import Party
from planner.links.transport.briefs import Brief
from planner.links.transport.turns import PERIOD_DELETED, withdraw
from planner.runs.models import Proposal, Run
from planner.runs.progress import Progress
from planner.runs.transitions import abandon
from planner.teams.units import lock_unit
from planner.wards.proposals import NEGOTIATED
from solvers.core.wording import counted
from solvers.transport.negotiation.centre import Centre
from solvers.ward import KIND
from solvers.ward.errands.terms import Account, PlanTerms, Scope


def propose_agreed() -> None:
    agreed = Party.objects.filter(state=Party.State.AGREED)
    for party_id, ward_id in list(agreed.values_list("pk", "link")):
        with transaction.atomic():
            lock_unit(ward_id)
            if party := agreed.light().filter(pk=party_id).first():
                _propose(party)


def _propose(party: Party) -> None:
    """It waits rather than displace a solve or a proposal of the ward's own."""
    if party.period is None:
        withdraw(party, PERIOD_DELETED)
        return
    subject = party.period.subject
    runs = Run.objects.filter(unit=party.link_id, subject=subject)
    pending = Proposal.objects.filter(run__in=runs, state=Proposal.State.PENDING)
    own = runs.exclude(errand=NEGOTIATED).exclude(parent__errand=NEGOTIATED)
    if own.live().exists() or pending.filter(run__in=own).exists():
        return
    abandon(runs)
    pending.update(state=Proposal.State.DISCARDED, decided_at=Now())
    brief, [roster] = Brief.model_validate(party.brief), party.rosters.values()
    score = KIND.score(brief.problem, KIND.load_solution(roster))
    run = Run.objects.create(
        unit_id=party.link_id,
        subject=subject,
        kind=KIND.name,
        errand=NEGOTIATED,
        terms=PlanTerms(scope=Scope(first_day=brief.days_kept)).model_dump(mode="json"),
        seconds=party.negotiation.seconds,
        basis=brief.revision,
        state=Run.State.DONE,
        ended_at=Now(),
        progress=Progress(preparing=False, notes=(_note(party),)).model_dump(mode="json"),
        problem=party.brief["problem"],
    )
    party.proposal = run.proposals.create(
        solution=roster,
        status=score.status,
        hard=score.hard,
        objective=score.objective,
        account=Account(title="Shared transport").model_dump(mode="json"),
    )
    party.state, party.brief, party.rosters = Party.State.PROPOSED, {}, {}
    party.save(update_fields=["proposal", "state", "brief", "rosters"])


def _note(party: Party) -> str:
    ledger = Centre.model_validate(party.negotiation.centre).ledger
    _, lacking, _ = ledger.rank(ledger.best)
    if lacking:
        return f"Even if every ward accepts, the rides are {counted(lacking, 'seat')} short."
    if uncounted := party.negotiation.uncounted():
        return f"The limits are met only without the {counted(uncounted, 'ward')} left out."
    return "If every ward accepts, the rides are within their limits."
