"""Checks on what follows what. A breach counts if the day that completes it is under the rule."""

from collections.abc import Iterator
from itertools import pairwise

from solvers.core.wording import counted, hours, number
from solvers.ward.problem.fields import minutes_in
from solvers.ward.problem.rules import (
    DaysOffAfter,
    Forbidden,
    Preferred,
    RestRule,
    RunRule,
    SeriesGap,
)
from solvers.ward.problem.rules.sequences import steps_in_words
from solvers.ward.problem.shifts import in_words
from solvers.ward.problem.timeline import Active
from solvers.ward.score.row import Finding, Row


def check_run(rule: RunRule, row: Row, active: Active) -> Iterator[Finding]:
    problem, least, most = row.problem, rule.least, rule.most
    codes = problem.codes(rule.shifts)
    for run in row.series_of(codes):
        if run.stop < 0:
            continue
        if most is not None and len(run) > most:
            excess = [day for day in run[most:] if day >= 0 and day in active]
            if excess:
                words = f"{_run_in_words(rule, row, run)}; the most is {most}"
                yield Finding(run, len(excess), words)
        if least and len(run) < least:
            # A run that meets an absence or an unknown day is not known to be short.
            ends = row.days_with(problem.anything - codes - problem.absences)
            if run.start - 1 in ends and run.stop in ends and run.stop in active:
                words = f"{_run_in_words(rule, row, run)}; the least is {least}"
                yield Finding(run if run.stop else [0], least - len(run), words)


def check_series_gap(rule: SeriesGap, row: Row, active: Active) -> Iterator[Finding]:
    codes = row.problem.codes(rule.shifts)
    others = row.days_with(row.problem.anything - codes)
    for earlier, later in pairwise(row.series_of(codes)):
        gap = range(earlier.stop, later.start)
        if len(gap) < rule.days and others.issuperset(gap) and gap.stop >= 0 and gap.stop in active:
            words = (
                f"returns to {in_words(rule.shifts)} on {row.problem.day_name(gap.stop)} "
                f"after {counted(len(gap), 'day')}; the least is {rule.days}"
            )
            yield Finding([earlier[-1], gap.stop], rule.days - len(gap), words)


def check_rest(rule: RestRule, row: Row, active: Active) -> Iterator[Finding]:
    problem, timeline = row.problem, row.timeline
    cells, least, span = row.cells, minutes_in(rule.hours), timeline.clock.span
    untimed = row.days_with(problem.anything - problem.timed)
    for before, day in pairwise(sorted(row.days_with(problem.timed))):
        if day < 0 or day not in active:
            continue
        cell = cells[before] if before >= 0 else timeline.past_cell(before)
        earlier, later = cell and span(before, cell), span(day, cells[day])
        too_short = earlier and later and (rest := later[0] - earlier[1]) < least
        if too_short and untimed.issuperset(range(before + 1, day)):
            words = (
                f"rests {hours(max(rest, 0))} before {row.codes[day]} "
                f"on {problem.day_name(day)}; the least is {number(rule.hours)} h"
            )
            yield Finding([before, day], 1, words)


def check_forbidden(rule: Forbidden, row: Row, active: Active) -> Iterator[Finding]:
    for first in _occurrences(rule.steps, row):
        days = range(first, first + len(rule.steps))
        on_its_weekday = rule.weekday in (None, row.problem.weekday(first))
        if on_its_weekday and days[-1] >= 0 and days[-1] in active:
            when = row.problem.days_name(first, days[-1])
            yield Finding(days, 1, f"has {steps_in_words(rule.steps)} {when}, which is ruled out")


def check_preferred(rule: Preferred, row: Row, active: Active) -> Iterator[Finding]:
    problem = row.problem
    for first in _occurrences(rule.steps, row):
        for day, step in enumerate(rule.then, first + len(rule.steps)):
            if step == "*" or day in row.days_with(problem.codes(step)):
                continue
            if day >= 0 and day in active and row.codes[day] not in problem.absences:
                words = (
                    f"should have {in_words(step)} on {problem.day_name(day)}, "
                    f"after {steps_in_words(rule.steps)}"
                )
                yield Finding(range(first, day + 1), 1, words)
            break


def check_days_off_after(rule: DaysOffAfter, row: Row, active: Active) -> Iterator[Finding]:
    problem = row.problem
    codes = problem.codes(rule.shifts)
    resting = row.days_with(problem.anything - problem.work - codes)
    for series in row.series_of(codes):
        day = series.stop
        while day in resting:
            day += 1
        rest = day - series.stop
        if rest < rule.days and day >= 0 and day in active and row.codes[day] in problem.work:
            words = (
                f"works on {problem.day_name(day)}, {counted(rest, 'day')} off "
                f"after {in_words(rule.shifts)}; the least is {rule.days}"
            )
            yield Finding(range(series[-1], day + 1), rule.days - rest, words)


def _occurrences(steps: tuple[str, ...], row: Row) -> list[int]:
    """The days on which a succession begins."""
    firsts = row.days_with(row.problem.codes(steps[0]))
    for offset, step in enumerate(steps[1:], 1):
        if step != "*" and firsts:
            days = row.days_with(row.problem.codes(step))
            firsts = {first for first in firsts if first + offset in days}
    return sorted(firsts)


def _run_in_words(rule: RunRule, row: Row, run: range) -> str:
    return f"{rule.doing} for {counted(len(run), 'day')} {row.problem.days_name(run[0], run[-1])}"
