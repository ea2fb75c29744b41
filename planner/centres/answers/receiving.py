"""Taking in a form, whatever has happened since it was opened."""

from typing import NamedTuple

from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone

from planner.centres.answers.choices import (
    Choices,
    choices_of,
    is_slot,
    named,
    put_choices,
    rescaled,
)
from planner.centres.answers.drafts import Draft, changes_of, own_choices
from planner.centres.models import Answer, Term, Tutor
from planner.centres.storage import locked, log_change
from planner.teams.models import User
from solvers.core.wording import counted


class Receipt(NamedTuple):
    answer: Answer
    is_repeat: bool


def is_past_deadline(term: Term) -> bool:
    return term.deadline is not None and timezone.now() > term.deadline


@transaction.atomic
def receive(tutor: Tutor, sent: Draft) -> Receipt:
    """Save what she changed, except where someone else has changed the same thing."""
    term = locked(tutor.term)
    tutor = get_object_or_404(term.tutors, pk=tutor.pk)
    draft = sent.fitted_to(term)
    base = draft.base
    if earlier := tutor.answers.filter(page=draft.page).last():
        # The page was sent before, so only what she has changed since then is news.
        sent_before = rescaled(earlier.choices, earlier.slot_minutes, term)
        if sent_before == draft.choices:
            return Receipt(earlier, is_repeat=True)
        base = base | {key: sent_before[key] for key in sent_before.keys() - earlier.clashes}

    stored = tutor.ranks | choices_of(tutor)
    current = stored | own_choices(tutor)
    edits = {key: value for key, value in draft.choices.items() if value != base.get(key)}
    moved = {key for key, value in draft.choices.items() if current.get(key) != value}
    moved = {key for key in moved if current.get(key) != base.get(key)}
    merged = current | {key: value for key, value in edits.items() if key not in moved}

    is_late = is_past_deadline(term)
    changes = {key: value for key, value in merged.items() if value != stored.get(key)}
    tutor.answers.filter(state=Answer.State.WAITING).update(state=Answer.State.REPLACED)
    answer = tutor.answers.create(
        page=draft.page,
        state=Answer.State.WAITING if is_late and changes else Answer.State.SAVED,
        slot_minutes=term.slot_minutes,
        choices=draft.choices,
        changes=changes,
        clashes={key: value for key, value in edits.items() if key in moved},
        remarks=_remarks(term, sent, draft.choices, moved - edits.keys()),
    )
    if answer.state == Answer.State.WAITING:
        summary = f"{tutor} answered after the deadline"
    else:
        summary = f"{tutor} answered{' again' if tutor.answered_at else ''}"
        _apply(tutor, answer)
    log_change(term, None, "answers", f"{summary}: {_count(changes)}")
    return Receipt(answer, is_repeat=False)


@transaction.atomic
def decide(term: Term, answer_id: int, author: User, *, take: bool) -> bool:
    """Take or leave a late answer. False if it is no longer waiting."""
    term = locked(term)
    waiting = Answer.objects.filter(tutor__term=term, state=Answer.State.WAITING)
    if not (answer := waiting.filter(pk=answer_id).first()):
        return False
    answer.state = Answer.State.TAKEN if take else Answer.State.LEFT
    answer.save(update_fields=["state"])
    if take:
        _apply(answer.tutor, answer)
    summary = f"{'Took' if take else 'Left'} the late answer of {answer.tutor}"
    log_change(term, author, "tutors", f"{summary}: {_count(answer.changes)}")
    return True


def _apply(tutor: Tutor, answer: Answer) -> None:
    put_choices(tutor, changes_of(answer))
    tutor.answered_at, tutor.answered_by = answer.sent_at, None
    tutor.save(update_fields=["ranks", "limits", "answered_at", "answered_by"])


def _count(changes: Choices) -> str:
    slots = sum(map(is_slot, changes))
    amounts = {"slot": slots, "limit": len(changes) - slots}
    counts = [counted(amount, noun) for noun, amount in amounts.items() if amount]
    return f"{' and '.join(counts) or 'nothing'} changed"


def _remarks(term: Term, sent: Draft, choices: Choices, kept: set[str]) -> list[str]:
    remarks = []
    if sent.slot_minutes != term.slot_minutes:
        remarks.append(
            f"Slots now last {term.slot_minutes} minutes. Your choices were carried over."
        )
    if opened := term.demand.keys() - choices.keys():
        remarks.append(f"The opening hours have changed. New times: {named(opened)}.")
    if closed := set(filter(is_slot, choices)) - term.demand.keys():
        remarks.append(
            f"The centre is no longer open on {named(closed)}. "
            "Your choices are kept, in case it opens then again."
        )
    if kept:
        remarks.append(
            "While this form was open, you or the centre changed "
            f"{named(kept)} elsewhere. Those changes were kept."
        )
    return remarks
