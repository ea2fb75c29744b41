"""Opening hours as text, and what becomes of a term's slots when they change."""

import re
from collections.abc import Iterable

from planner.centres.models import Term, Tutor
from planner.centres.slots import (
    DAY_MINUTES,
    carried,
    clock,
    joined,
    minutes_of,
    parts_of,
    spans_in_words,
)
from solvers.core.values import read_clock, read_list

Span = tuple[int, int]


def read_spans(text: str) -> list[Span]:
    """Such as "9-12, 13:30 to 17:00"."""
    spans = []
    for item in read_list(text.replace(" and ", ",")):
        sides = re.split(r"\s*(?:[-–—]|\bto\b)\s*", item)
        if len(sides) != 2:
            raise ValueError(f"'{item}' is not a stretch of time such as 9:00-12:00")
        start, end = (minutes_of(read_clock(side)) for side in sides)
        if (end := end or DAY_MINUTES) <= start:
            raise ValueError(f"'{item}' does not end after it starts; use the 24-hour clock")
        spans.append((start, end))
    return joined(spans)


def opening_text(term: Term, day: str) -> str:
    starts = (minutes_of(when.start) for when in term.week if when.day == day)
    spans = joined((start, start + term.slot_minutes) for start in starts)
    return ", ".join(f"{clock(start)}-{clock(end)}" for start, end in spans)


def slots_in(day: str, spans: Iterable[Span], slot_minutes: int) -> list[str]:
    slots = []
    for start, end in spans:
        if (end - start) % slot_minutes:
            words = spans_in_words([(start, end)])
            raise ValueError(f"{words} does not divide into {slot_minutes}-minute slots")
        slots += [f"{day} {clock(minute)}" for minute in range(start, end, slot_minutes)]
    return slots


def reopen(term: Term, slots: list[str], slot_minutes: int, needed: int) -> None:
    """Give a locked term these slots, which need `needed` tutors where they are new.

    Answers for slots that close are kept, in case they open again.
    """
    if slot_minutes != term.slot_minutes:
        _recut(term, slots, slot_minutes)
    term.demand = {slot: term.demand.get(slot, needed) for slot in slots}
    term.save()


def _recut(term: Term, slots: list[str], slot_minutes: int) -> None:
    """Both halves of an hour take its value, and an hour takes the more cautious of its halves."""
    parts = parts_of(slots, slot_minutes, term.demand, term.slot_minutes)

    def highest(values: dict[str, int]) -> dict[str, int]:
        needs = carried(dict.fromkeys(term.demand, 0) | values, parts, max)
        return {slot: needed for slot, needed in needs.items() if needed}

    tutors = list(term.tutors.all())
    for tutor in tutors:
        tutor.ranks = carried(tutor.ranks, parts, min)
    Tutor.objects.bulk_update(tutors, ["ranks"])
    term.draft = {key: carried(cells, parts, _shared) for key, cells in term.draft.items()}
    term.draft = {
        key: {slot: cell for slot, cell in cells.items() if cell}
        for key, cells in term.draft.items()
    }
    term.subject_needs = {name: highest(needs) for name, needs in term.subject_needs.items()}
    term.demand, term.slot_minutes = carried(term.demand, parts, max), slot_minutes


def _shared(cells: list[dict[str, bool]]) -> dict[str, bool]:
    return {flag: True for flag in cells[0] if all(flag in cell for cell in cells)}
