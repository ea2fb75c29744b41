"""Slots as they are stored: by day and start, so that a change of opening hours loses nothing."""

from collections.abc import Iterable, Sequence
from datetime import time
from functools import cache

from solvers.core.wording import listed
from solvers.tutoring import When

DAY_MINUTES = 24 * 60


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
