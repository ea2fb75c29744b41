"""Rules on what follows what, as priced successions."""

from collections import defaultdict

from solvers.ward.primitives.builder import RowBuilder
from solvers.ward.primitives.shapes import price_of
from solvers.ward.problem import Cell, Codes
from solvers.ward.problem.fields import minutes_in
from solvers.ward.problem.rules import (
    DaysOffAfter,
    Forbidden,
    Preferred,
    RestRule,
    RunRule,
    SameWeekendShift,
    SeriesGap,
    WholeWeekends,
)
from solvers.ward.problem.timeline import Active


def lower_run(rule: RunRule, row: RowBuilder, active: Active) -> None:
    problem, price = row.problem, price_of(rule.weight)
    codes = problem.codes(rule.shifts)
    ends = problem.anything - codes - problem.absences
    if rule.most is not None:
        row.forbid([codes] * (rule.most + 1), price, active)
    least = rule.least or 0
    for length in range(1, least):
        row.forbid([ends, *[codes] * length, ends], price * (least - length), active)


def lower_series_gap(rule: SeriesGap, row: RowBuilder, active: Active) -> None:
    codes = row.problem.codes(rule.shifts)
    others = row.problem.anything - codes
    for gap in range(1, rule.days):
        row.forbid(
            [codes, *[others] * gap, codes], price_of(rule.weight) * (rule.days - gap), active
        )


def lower_forbidden(rule: Forbidden, row: RowBuilder, active: Active) -> None:
    reach = len(rule.steps) - 1
    if rule.weekday:
        active = frozenset(
            day for day in active if row.problem.weekday(day - reach) == rule.weekday
        )
    row.forbid(_steps(rule.steps, row), price_of(rule.weight), active)


def lower_preferred(rule: Preferred, row: RowBuilder, active: Active) -> None:
    so_far = _steps(rule.steps, row)
    for codes in _steps(rule.then, row):
        if codes is not None:
            otherwise = row.problem.anything - row.problem.absences - codes
            row.forbid([*so_far, otherwise], price_of(rule.weight), active)
        so_far.append(codes)


def lower_days_off_after(rule: DaysOffAfter, row: RowBuilder, active: Active) -> None:
    problem = row.problem
    codes = problem.codes(rule.shifts)
    resting = problem.anything - problem.work - codes
    for rest in range(rule.days):
        steps = [codes, *[resting] * rest, problem.work if rest else problem.work - codes]
        row.forbid(steps, price_of(rule.weight) * (rule.days - rest), active)


def lower_rest(rule: RestRule, row: RowBuilder, active: Active) -> None:
    """Pairs of shifts that lie too close, day by day: clocks and single cells' times change."""
    timeline, least = row.timeline, minutes_in(rule.hours)
    untimed = row.problem.anything - {shift.code for shift in row.problem.shifts if shift.start}
    # Two days more, as a shift may begin the day before its own and end the day after.
    reach = least // 1440 + 3
    spans = {day: _spans(row, day) for day in range(-reach, timeline.staffed.stop)}
    too_close: dict[tuple[str, int, Codes], list[int]] = defaultdict(list)
    for day in active.intersection(timeline.staffed):
        for lag in range(1, reach + 1):
            for code, (_, end) in spans[day - lag].items():
                if soon := [then for then, span in spans[day].items() if span[0] - end < least]:
                    too_close[code, lag, frozenset(soon)].append(day)
    for (code, lag, followers), days in sorted(too_close.items(), key=lambda item: item[0][:2]):
        steps = [frozenset({code}), *[untimed] * (lag - 1), followers]
        row.forbid(steps, price_of(rule.weight), days)


def lower_whole_weekends(rule: WholeWeekends, row: RowBuilder, active: Active) -> None:
    work, off = row.problem.work, frozenset({""})
    for steps in ((work, off), (off, work)):
        row.forbid(steps, price_of(rule.weight), _later_weekend_days(row, active))


def lower_same_shift(rule: SameWeekendShift, row: RowBuilder, active: Active) -> None:
    days = _later_weekend_days(row, active)
    for code in sorted(row.problem.work):
        row.forbid([frozenset({code}), row.problem.work - {code}], price_of(rule.weight), days)


def _later_weekend_days(row: RowBuilder, active: Active) -> list[int]:
    return [day for day in active if row.problem.weekday(day) in row.problem.calendar.weekend[1:]]


def _steps(steps: tuple[str, ...], row: RowBuilder) -> list[Codes | None]:
    return [None if step == "*" else row.problem.codes(step) for step in steps]


def _spans(row: RowBuilder, day: int) -> dict[str, tuple[int, int]]:
    """When each code that a day may hold would start and end."""
    timeline = row.timeline
    if day < 0:
        cells = [timeline.past_cell(day) or Cell()]
    elif day in timeline.pins:
        cells = [timeline.pins[day]]
    else:
        cells = [Cell(code) for code in row.problem.cover_shifts]
    return {cell.code: span for cell in cells if (span := timeline.clock.span(day, cell))}
