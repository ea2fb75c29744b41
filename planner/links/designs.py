"""A shift design as a ward's shifts and weekly cover."""

import re
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from itertools import count
from typing import Any

from planner.teams.models import Member, User
from planner.wards.models import Ward
from planner.wards.presets import PRESETS
from planner.wards.setups import change_setup, create_ward
from planner.wards.storage import tables_of
from solvers.core import limits
from solvers.core.values import WEEKDAYS
from solvers.shift_design.in_use import ShiftInUse
from solvers.ward import problem
from solvers.ward.problem import Cover, Shift
from solvers.ward.problem.shifts import has_own_meaning

_NIGHTS = "nights"


def found_ward(owner: User, name: str, time_zone: str, design: Sequence[ShiftInUse]) -> Ward:
    """With the usual rules of three shifts a day, and nobody yet."""
    usual = PRESETS["three"].setup([], time_zone)
    others = [shift for shift in usual.shifts if shift.kind != "shift"]
    shifts = _as_shifts(design, others)
    nights = [shift.code for shift in shifts if shift.passes_midnight]
    tables = tables_of(usual) | {
        "shifts": [*shifts, *others],
        "shift_sets": [each.replace(shifts=nights) for each in usual.shift_sets if nights],
        "rules": [each for each in usual.rules if nights or getattr(each, "shifts", "") != _NIGHTS],
        "cover": _cover(design, shifts),
    }
    return create_ward(name, owner, problem.Ward(**tables))


def adopt_design(member: Member, design: Sequence[ShiftInUse], source: str) -> None:
    """Shifts that the design lacks stay, as rosters and rules name them, but lose their cover."""

    def revise(setup: problem.Ward) -> dict[str, Any]:
        shifts = _as_shifts(design, setup.shifts)
        codes = {shift.code for shift in shifts}
        added = [shift for shift in shifts if shift.code not in setup.shift_by_code]
        nights = tuple(shift.code for shift in added if shift.passes_midnight)
        unused = [s.code for s in setup.shifts if s.kind == "shift" and s.code not in codes]
        return {
            "shifts": [*setup.shifts, *added],
            "shift_sets": [
                each.replace(shifts=each.shifts + nights) if each.name == _NIGHTS else each
                for each in setup.shift_sets
            ],
            "cover": [
                *_cover(design, shifts),
                *(need for need in setup.cover if need.shift in codes and any(need.line[1:])),
                *(
                    Cover(shift=code, on=day, maximum=0, maximum_weight=None)
                    for code in unused
                    for day in WEEKDAYS
                ),
            ],
        }

    change_setup(member, revise, f"Took the shifts and cover from {source}")


def _as_shifts(design: Sequence[ShiftInUse], present: Sequence[Shift]) -> list[Shift]:
    """One for each of the design's: a present one with the same hours, or else a new one."""
    limits.SHIFTS.check(len(design), "The design")
    by_hours = {(each.start, each.end): each for each in reversed(present) if each.kind == "shift"}
    taken, shifts = {each.code.casefold() for each in present}, []
    for each in design:
        end = (datetime.combine(date.min, each.start) + timedelta(minutes=each.minutes)).time()
        if (each.start, end) not in by_hours:
            code = _free_code(each.name, taken)
            name = f"{each.type_name[:50]} {each.start:%H:%M}".strip()
            by_hours[each.start, end] = Shift(code=code, name=name, start=each.start, end=end)
            taken.add(code.casefold())
        shifts.append(by_hours[each.start, end])
    return shifts


def _free_code(name: str, taken: set[str]) -> str:
    code = re.sub(r"\W", "", name)[:4]
    stem = code.rstrip("0123456789") or "S"
    codes = (f"{stem}{number}" if number else code for number in count())
    return next(c for c in codes if c and c.casefold() not in taken and not _is_reserved(c))


def _is_reserved(code: str) -> bool:
    return code.lower() == "not" or has_own_meaning(code.lower())


def _cover(design: Sequence[ShiftInUse], shifts: Sequence[Shift]) -> list[Cover]:
    workers: dict[tuple[str, str], int] = {}
    for each, shift in zip(design, shifts, strict=True):
        for day, heads in zip(WEEKDAYS, each.workers, strict=True):
            workers[shift.code, day] = workers.get((shift.code, day), 0) + heads
    return [
        Cover(shift=code, on=day, minimum=heads, maximum=heads)
        for (code, day), heads in workers.items()
    ]
