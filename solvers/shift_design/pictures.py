"""A design on the wall: its cover, its shifts, and what more or fewer shifts would give."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from solvers.core.tabled.pictures import Bar, Curve, Entry, Gantt, Matrix, Picture, Series
from solvers.core.wording import counted, hours
from solvers.shift_design.in_use import ShiftInUse, shifts_in_use
from solvers.shift_design.parts import DAY, DAYS, Design, clock_at, minute_of
from solvers.shift_design.problem import Problem
from solvers.shift_design.score import deviation

_DAY_NAMES = [day.capitalize() for day in DAYS]


def pictures(problem: Problem, design: Design, account: Mapping[str, Any]) -> Iterator[Picture]:
    shifts = shifts_in_use(problem, design)
    yield _supply(problem, design)
    yield _day(shifts)
    yield _staffing(shifts)
    # One design alone shows no trade-off.
    if len(account.get("trade_off", ())) > 1:
        yield _trade_off(account, (len(shifts), deviation(problem, design)))


def _supply(problem: Problem, design: Design) -> Curve:
    def steps(workers: Sequence[int]) -> list[tuple[float, float]]:
        turns = [0, *(n for n in range(1, len(workers)) if workers[n] != workers[n - 1])]
        points = [(slot * problem.options.slot_minutes / 60, workers[slot]) for slot in turns]
        return [*points, (7 * 24, workers[-1])]

    series = [
        Series("Needed", steps(problem.needed), "area"),
        Series("On duty", steps(problem.present(design.shifts)), "steps"),
    ]
    ticks: dict[float, str] = {24 * day: name for day, name in enumerate(_DAY_NAMES)}
    caption = f"Too many and too few come to {counted(deviation(problem, design), 'worker-hour')}."
    return Curve("Supply and demand", "Day, from midnight", "Workers", series, ticks, caption)


def _day(shifts: Sequence[ShiftInUse]) -> Gantt:
    lanes = []
    for each in shifts:
        start = minute_of(each.start)
        entry = Entry(_times(each), hours(each.minutes), each.type_name, not each.type_name)
        lanes.append((each.name, [Bar(start / 60, (start + each.minutes) / 60, entry)]))
    first = int(min((bar.start for _, [bar] in lanes), default=0))
    last = max((bar.end for _, [bar] in lanes), default=DAY / 60)
    marks = range(first, math.ceil(last) + 2, 2)
    return Gantt("The shifts", lanes, {hour: f"{hour % 24:02}:00" for hour in marks})


def _staffing(shifts: Sequence[ShiftInUse]) -> Matrix:
    entries = {}
    for row, each in enumerate(shifts):
        entries[row, 0] = Entry(_times(each), tone=each.type_name, alarming=not each.type_name)
        entries |= {(row, n): Entry(str(count)) for n, count in enumerate(each.workers, 1) if count}
    for day in range(7):
        entries[len(shifts), day + 1] = Entry(str(sum(each.workers[day] for each in shifts)))
    rows = [*(each.name for each in shifts), "All"]
    return Matrix(
        "Workers on each shift",
        rows,
        ["Hours", *_DAY_NAMES],
        entries,
        "Shift",
        shaded_rows=[len(shifts)],
        shaded_columns=[6, 7],
        caption="A shift counts on the day on which it begins.",
    )


def _trade_off(account: Mapping[str, Any], shown: tuple[int, float]) -> Curve:
    points = [(shifts, deviated) for shifts, deviated in account["trade_off"]]
    series = [Series("Best found", points)]
    if (least := account.get("least_deviation")) is not None:
        ends = [(points[0][0], least), (points[-1][0], least)]
        series.append(Series("With any number of shifts", ends))
    marks = range(points[0][0], points[-1][0] + 1, 1 + points[-1][0] // 20)
    caption = (
        f"This design has {counted(shown[0], 'shift')} and {counted(shown[1], 'worker-hour')} "
        "too many or too few."
    )
    return Curve(
        "Fewer shifts or a closer fit",
        "Shifts",
        "Worker-hours too many or too few",
        series,
        {shifts: str(shifts) for shifts in marks},
        caption,
    )


def _times(shift: ShiftInUse) -> str:
    return f"{shift.start:%H:%M}–{clock_at(minute_of(shift.start) + shift.minutes):%H:%M}"
