"""Slots as they are stored: by day and start, so that a change of opening hours loses nothing."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import time
from functools import cache
from typing import TypeVar

from solvers.core.wording import listed
from solvers.tutoring import When

DAY_MINUTES = 24 * 60

Held = TypeVar("Held")


def key_of(when: When) -> str:
    """Such as "Mon 09:00"."""
    return f"{when.day} {when.start.hour:02}:{when.start.minute:02}"


@cache
def when_of(key: str) -> When:
    day, start = key.split()
    return When(day, time.fromisoformat(start))


def in_order(keys: Iterable[str]) -> list[When]:
    return sorted(map(when_of, keys), key=lambda when: when.minute)


def minutes_of(clock: time) -> int:
    return clock.hour * 60 + clock.minute


def clock(minutes: int) -> str:
    """Minutes from midnight as "09:30". The day ends at "24:00"."""
    return f"{minutes // 60:02}:{minutes % 60:02}"


def joined(spans: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """Spans of minutes in order, with those that touch or overlap made one."""
    whole: list[tuple[int, int]] = []
    for start, end in sorted(spans):
        if whole and start <= whole[-1][1]:
            whole[-1] = (whole[-1][0], max(end, whole[-1][1]))
        else:
            whole.append((start, end))
    return whole


def spans_in_words(spans: Iterable[Sequence[int]]) -> str:
    return listed(f"{clock(start)} to {clock(end)}" for start, end in spans)


def parts_of(
    slots: Iterable[str], slot_minutes: int, old: Iterable[str], old_minutes: int
) -> dict[str, list[str | None]]:
    """For each slot, the old slots that it overlaps, and None for any time that none covered."""
    by_minute = {minute: key for key in old for minute in _minutes_in(key, old_minutes)}
    return {
        slot: list(dict.fromkeys(map(by_minute.get, _minutes_in(slot, slot_minutes))))
        for slot in slots
    }


def carried(
    values: Mapping[str, Held],
    parts: Mapping[str, list[str | None]],
    merge: Callable[[list[Held]], Held],
) -> dict[str, Held]:
    """Old slots' values on new slots. A slot gets one only if all of its parts had one."""
    return {
        slot: merge([values[part] for part in own if part])
        for slot, own in parts.items()
        if all(part in values for part in own)
    }


def _minutes_in(key: str, slot_minutes: int) -> range:
    start = when_of(key).minute
    return range(start, start + slot_minutes)
