"""What is on a tutor's form: her choices, and those that the form began with."""

import hashlib
import json
from dataclasses import dataclass, replace
from uuid import UUID, uuid4

from planner.centres.answers.choices import Choices, choices_of, rescaled
from planner.centres.models import Answer, Term, Tutor


@dataclass(frozen=True)
class Draft:
    page: UUID
    slot_minutes: int
    base: Choices
    choices: Choices

    @property
    def digest(self) -> str:
        return hashlib.sha256(json.dumps(self.choices, sort_keys=True).encode()).hexdigest()

    def fitted_to(self, term: Term) -> "Draft":
        return replace(
            self,
            slot_minutes=term.slot_minutes,
            base=rescaled(self.base, self.slot_minutes, term),
            choices=rescaled(self.choices, self.slot_minutes, term),
        )


def waiting_answer(tutor: Tutor) -> Answer | None:
    return tutor.answers.filter(state=Answer.State.WAITING).last()


def changes_of(answer: Answer) -> Choices:
    return _fitted(answer, answer.changes)


def clashes_of(answer: Answer) -> Choices:
    return _fitted(answer, answer.clashes)


def _fitted(answer: Answer, part: Choices) -> Choices:
    term, minutes = answer.tutor.term, answer.slot_minutes
    # If halves have become hours since, an hour also depends on its unchanged half.
    whole = rescaled(answer.choices | part, minutes, term)
    return {key: whole[key] for key in rescaled(part, minutes, term)}


def own_choices(tutor: Tutor) -> Choices:
    """As she sees them: with her late answer, while it waits."""
    waiting = waiting_answer(tutor)
    return choices_of(tutor) | (changes_of(waiting) if waiting else {})


def new_draft(tutor: Tutor, unsaved: Choices) -> Draft:
    shown = choices_of(tutor).keys()
    base = {key: value for key, value in own_choices(tutor).items() if key in shown}
    return Draft(uuid4(), tutor.term.slot_minutes, base, base | unsaved)


def reopened(tutor: Tutor, draft: Draft) -> Draft:
    """A draft that comes back unsent, with any slots that have opened since."""
    fresh, draft = new_draft(tutor, {}), draft.fitted_to(tutor.term)
    return replace(draft, base=fresh.base | draft.base, choices=fresh.choices | draft.choices)
