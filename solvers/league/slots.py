"""Slots are numbered from 1, and a list of them may hold ranges."""

import re
from collections.abc import Iterable
from itertools import groupby
from typing import Annotated

from pydantic import AfterValidator, Field

from solvers.core.values import Whole, from_text, is_count, read_list, read_whole
from solvers.core.wording import some_of

MOST_SLOTS = 200


def read_slots(text: str) -> list[int]:
    slots: list[int] = []
    for item in read_list(text):
        ends = re.fullmatch(r"(\d{1,3}) ?(?:-|–|to) ?(\d{1,3})", item)
        if not (ends or is_count(item)):
            raise ValueError(f"'{item}' is neither a slot's number nor a range such as 1 to 5")
        first, last = map(read_whole, ends.groups() if ends else (item, item))
        if last < first:
            raise ValueError(f"'{item}' ends before it begins")
        slots += range(first, last + 1)
    return slots


def named(slots: Iterable[int]) -> str:
    """Such as "slots 1–3 and 7", of slots that are counted from zero."""
    every, words = list(slots), []
    for _, pairs in groupby(enumerate(every), lambda pair: pair[1] - pair[0]):
        first, *rest = (slot + 1 for _, slot in pairs)
        words.append(f"{first}–{rest[-1]}" if rest else str(first))
    return f"slot{'s' * (len(every) > 1)} {some_of(words)}" if every else "no slot"


SlotNumber = Annotated[Whole, Field(ge=1, le=MOST_SLOTS)]
Slots = Annotated[
    tuple[SlotNumber, ...],
    from_text(read_slots),
    AfterValidator(lambda slots: tuple(sorted(set(slots)))),
]
