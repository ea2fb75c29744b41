"""The limits that a rule on amounts sets one person, once prorated and reduced by the past."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

from solvers.ward.problem.fields import minutes_in
from solvers.ward.problem.rules import ContractHours, CountRule, HoursRule, WeekendCount
from solvers.ward.problem.timeline import Active, Timeline
from solvers.ward.problem.ward import Codes


class Allowance(NamedTuple):
    """`already` plus the amount on `days` must lie between `least` and `most`."""

    window: range
    days: list[int]
    already: int
    least: int | None
    most: int | None


def contract_minutes(timeline: Timeline, active: Active | None = None) -> int:
    weekly = timeline.weekly_minutes
    return round(sum(weekly[day] for day in weekly if active is None or day in active) / 7)


def contract_allowances(
    rule: ContractHours, timeline: Timeline, active: Active
) -> Iterator[Allowance]:
    if days := [day for day in timeline.weekly_minutes if day in active]:
        target = contract_minutes(timeline, active)
        yield Allowance(
            range(timeline.problem.days),
            days,
            _balance(timeline, days),
            None if rule.under is None else target - minutes_in(rule.under),
            None if rule.over is None else target + minutes_in(rule.over),
        )


def hours_allowances(rule: HoursRule, timeline: Timeline, active: Active) -> Iterator[Allowance]:
    least, most = (
        None if hours is None else minutes_in(hours) for hours in (rule.least, rule.most)
    )
    longest = max((shift.minutes for shift in timeline.problem.shifts), default=0)
    for window, days in _windows(rule, timeline, active):
        if rule.per == "period":
            share = Fraction(len(days), len(window))
            limits = _prorated(least, share, most, share)
            yield Allowance(window, days, _balance(timeline, days), *limits)
            continue
        past = {
            d: cell for d in window if d < 0 and d in active and (cell := timeline.past_cell(d))
        }
        already = sum(timeline.minutes(day, cell) for day, cell in past.items())
        unknown = len(window) - len(days) - len(past)
        yield Allowance(window, days, already, least and least - unknown * longest, most)


def count_allowances(rule: CountRule, timeline: Timeline, active: Active) -> Iterator[Allowance]:
    problem = timeline.problem
    codes = problem.codes(rule.shifts)
    excused = {day for day in timeline.away if timeline.pins[day].code not in codes}
    for window, days in _windows(rule, timeline, active):
        present = len(days) - len(excused.intersection(days))
        if rule.per == "period":
            shares = Fraction(present, len(window)), Fraction(len(days), len(window))
            yield Allowance(
                window, days, 0, *_prorated(rule.least, shares[0], rule.most, shares[1])
            )
            continue
        past = [timeline.possible(day) for day in window if day < 0 and day in active]
        already = sum(held <= codes for held in past)
        missed = sum(held.isdisjoint(codes | problem.absences) for held in past)
        unknown = len(window) - present - already - missed
        yield Allowance(window, days, already, rule.least and rule.least - unknown, rule.most)


def weekends_under(timeline: Timeline, active: Active) -> list[dict[int, Codes]]:
    """The parts of each weekend that lie in the period and under a rule."""
    weekends = (
        {day: codes for day, codes in weekend.items() if day >= 0 and day in active}
        for weekend in timeline.problem.weekends
    )
    return [weekend for weekend in weekends if weekend]


def weekend_limits(
    rule: WeekendCount, timeline: Timeline, active: Active
) -> tuple[int | None, int | None]:
    weekends = weekends_under(timeline, active)
    present = [weekend for weekend in weekends if not timeline.away.issuperset(weekend)]
    total = len(timeline.problem.weekends) or 1
    shares = Fraction(len(present), total), Fraction(len(weekends), total)
    return _prorated(rule.least, shares[0], rule.most, shares[1])


def _windows(
    rule: HoursRule | CountRule, timeline: Timeline, active: Active
) -> Iterator[tuple[range, list[int]]]:
    problem = timeline.problem
    if rule.days:
        windows = [range(last + 1 - rule.days, last + 1) for last in range(problem.days)]
    elif rule.per == "week":
        mondays = range(-problem.date_of(0).weekday(), problem.days, 7)
        windows = [range(monday, monday + 7) for monday in mondays]
    else:
        windows = [range(problem.days)]
    for window in windows:
        if days := [day for day in window if day >= 0 and day in active]:
            yield window, days


def _balance(timeline: Timeline, days: list[int]) -> int:
    """The balance counts once: under the contract that the period starts with."""
    return minutes_in(timeline.history.balance) if days[0] == timeline.staffed[0] else 0


def _prorated(
    least: int | None, least_share: Fraction, most: int | None, most_share: Fraction
) -> tuple[int | None, int | None]:
    return least and floor(least * least_share), most and ceil(most * most_share)
