"""What pages do with runs and proposals."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from planner.runs import tasks, transitions
from planner.runs.models import Proposal, Run
from planner.site.errors import TooManyError
from planner.teams.models import Member, Unit, User
from solvers.core import InputError, Kind
from solvers.core.validation import Part

DRAFT_CHANGED = "The draft has just changed. Look again, then choose."


def start_run(
    *,
    member: Member,
    subject: str,
    kind: Kind[Any, Any],
    problem: Any,
    start: Any = None,
    basis: str = "",
    purpose: Run.Purpose = Run.Purpose.SOLVE,
    errand: str = "",
    terms: Part | None = None,
    asked: Mapping[str, Any] | None = None,
    parent: Run | None = None,
    priority: int = 0,
    method: str = "auto",
    seconds: float,
    seed: int = 0,
) -> Run:
    """Queue a solve in place of the subject's pending proposals, or return the one under way.

    A run with a parent adds to the parent's proposals instead, and a parent has only one.
    One with a priority takes the place of a run under way, too.
    """
    run = Run(
        unit=member.unit,
        subject=subject,
        purpose=purpose,
        parent=parent,
        priority=priority,
        asked=dict(asked or {}),
        requested_by=member.user,
        kind=kind.name,
        errand=errand,
        terms={} if terms is None else terms.model_dump(mode="json"),
        method=method,
        seconds=seconds,
        seed=seed,
        basis=basis,
        problem=kind.dump_problem(problem),
        start=None if start is None else kind.dump_solution(start),
    )
    with transaction.atomic():
        # Two clicks at once take turns here.
        Unit.objects.select_for_update(no_key=True).get(pk=member.unit_id)
        if parent:
            if child := child_of(parent):
                return child
        elif not priority and (latest := latest_run(member.unit, subject)) and latest.is_live:
            return latest
        else:
            _drop_the_rest(run, member.user)
        _check_room(run)
        run.save()
        transaction.on_commit(tasks.wake_worker)
    return run


def _check_room(run: Run) -> None:
    # Counted apart, so that a queue of solves never shuts out a repair.
    alike = Run.objects.live().filter(unit=run.unit_id, priority=run.priority)
    if alike.count() >= settings.MOST_RUNS_OF_A_UNIT:
        raise TooManyError(
            f"{run.unit} has {settings.MOST_RUNS_OF_A_UNIT} solves waiting, which is the most "
            "it may. Wait for one to end, or stop one."
        )


def request_stop(run: Run) -> None:
    """End the run and keep its best solution: at once if it waits, or else at its next beat."""
    row = Run.objects.filter(pk=run.pk)
    with transaction.atomic():
        row.live().update(stop_requested=True)
        transitions.end(row.queued())
    run.refresh_from_db(fields=["state", "stop_requested"])


def latest_run(unit: Unit, subject: str) -> Run | None:
    return Run.objects.light().filter(unit=unit, subject=subject, parent=None).order_by("pk").last()


def child_of(run: Run) -> Run | None:
    return Run.objects.light().filter(parent=run).first()


def run_and_proposals(member: Member, subject: str) -> tuple[Run | None, list[Proposal]]:
    """The latest run, and what it leaves this member to decide."""
    run = latest_run(member.unit, subject)
    return run, pending_proposals(run) if run and member.can_plan else []


def pending_proposals(run: Run) -> list[Proposal]:
    """Best first."""
    return list(run.proposals.filter(state=Proposal.State.PENDING).order_by("pk"))


def pending_proposal(run: Run) -> Proposal | None:
    return next(iter(pending_proposals(run)), None)


def awaited_steps(units: Sequence[int]) -> dict[str, str]:
    """By subject, what its run asks of a planner."""
    runs = Run.objects.filter(unit__in=units).values_list("subject", flat=True)
    waiting = runs.filter(proposals__state=Proposal.State.PENDING)
    solving = Run.objects.live().filter(unit__in=units).values_list("subject", flat=True)
    return dict.fromkeys(waiting, "Review the proposal") | dict.fromkeys(solving, "Watch the solve")


def settle_proposal(
    proposal: Proposal | None, user: User, *, accept: bool, is_as_seen: bool
) -> Proposal | None:
    """Gives what was accepted. `is_as_seen` says whether the draft is as the page showed it."""
    if proposal and accept and not is_as_seen:
        raise InputError(DRAFT_CHANGED)
    if proposal is None or not decide(proposal, user, accept=accept):
        raise InputError("That proposal has already been accepted or discarded.")
    return proposal if accept else None


def decide(proposal: Proposal, user: User, *, accept: bool) -> bool:
    """Record a decision, unless one came first. Apply the solution in the same transaction.

    The subject's other proposals are discarded either way.
    """
    state = Proposal.State.ACCEPTED if accept else Proposal.State.DISCARDED
    decided = _settle(user, state, pk=proposal.pk)
    if decided:
        _drop_the_rest(proposal.run, user)
    proposal.refresh_from_db(fields=["state", "decided_by", "decided_at"])
    return decided


def _drop_the_rest(run: Run, user: User) -> None:
    """Leave the run's subject with nothing under way and nothing to decide."""
    runs = Run.objects.filter(unit=run.unit_id, subject=run.subject)
    transitions.abandon(runs)
    _settle(user, Proposal.State.DISCARDED, run_id__in=runs.values("pk"))


def _settle(user: User, state: Proposal.State, **which: Any) -> bool:
    pending = Proposal.objects.filter(state=Proposal.State.PENDING, **which)
    return bool(pending.update(state=state, decided_by=user, decided_at=timezone.now()))
