"""A tutor's ranks and own limits as one flat mapping, so that they compare and merge alike."""

import re
from collections.abc import Iterable

from planner.centres.models import Term, Tutor
from planner.centres.slots import carried, key_of, parts_of, when_of
from solvers.core.wording import counted, listed
from solvers.tutoring.parts import DAYS, RANK_WORDS

# By slot, a rank; by limit, hours. None is an unanswered slot, or no limit of her own.
Choices = dict[str, float | None]

LIMITS = {
    "max_hours": "Most hours a day",
    "max_in_a_row": "Most hours in a row",
    "max_spread": "Most hours from first to last",
}
_SLOT = re.compile(rf"({'|'.join(DAYS)}) ([01][0-9]|2[0-3]):[0-5][0-9]")
_MOST_NAMED = 4


def is_slot(key: str) -> bool:
    return bool(_SLOT.fullmatch(key))


def choices_of(tutor: Tutor) -> Choices:
    ranks = {key: tutor.ranks.get(key) for key in map(key_of, tutor.term.week)}
    return ranks | {name: tutor.limits.get(name) for name in LIMITS}


def put_choices(tutor: Tutor, choices: Choices) -> None:
    """Changes the tutor without saving her."""
    tutor.ranks, tutor.limits = dict(tutor.ranks), dict(tutor.limits)
    for key, value in choices.items():
        store = tutor.limits if key in LIMITS else tutor.ranks
        if value is None:
            store.pop(key, None)
        else:
            store[key] = value


def unanswered(tutor: Tutor) -> list[str]:
    return [key for key in tutor.term.demand if key not in tutor.ranks]


def rescaled(choices: Choices, slot_minutes: int, term: Term) -> Choices:
    """For the term's present length of slot. Each takes the lowest rank that it overlaps."""
    if slot_minutes == term.slot_minutes:
        return choices
    slots = list(filter(is_slot, choices))
    parts = parts_of(term.demand, term.slot_minutes, slots, slot_minutes)
    ranks = carried({key: rank for key, rank in choices.items() if rank is not None}, parts, min)
    limits = {key: value for key, value in choices.items() if key in LIMITS}
    return limits | {slot: ranks.get(slot) for slot, own in parts.items() if any(own)}


def label(key: str) -> str:
    return LIMITS.get(key) or str(when_of(key))


def in_words(key: str, value: float | None) -> str:
    if key in LIMITS:
        return "not set" if value is None else counted(value, "hour")
    return "unanswered" if value is None else RANK_WORDS[int(value)]


def ordered(keys: Iterable[str]) -> list[str]:
    """Limits, then slots in the order of the week."""
    return sorted(keys, key=lambda key: (when_of(key).minute if is_slot(key) else -1, key))


def named(keys: Iterable[str]) -> str:
    """Such as "Monday 09:00, Monday 10:00 and 7 more"."""
    labels = [label(key) if is_slot(key) else label(key).lower() for key in ordered(keys)]
    if len(labels) > _MOST_NAMED + 1:
        labels[_MOST_NAMED:] = [f"{len(labels) - _MOST_NAMED} more"]
    return listed(labels)
