"""What each person's row adds up to, and what it hands on to the next period."""

from typing import NamedTuple

from solvers.ward.problem import Cell, Codes, History, Ward
from solvers.ward.problem.allowances import contract_minutes, hours_allowances
from solvers.ward.problem.rules import HoursRule, RunRule
from solvers.ward.problem.shifts import clock_minutes
from solvers.ward.score.row import Row

DAYS_CARRIED = 62


class Totals(NamedTuple):
    minutes: int
    # Zero where no contract states its hours.
    contract_minutes: int
    nights: int
    weekends: int
    holidays: int
    requests: int
    refused: int


def night_shifts(ward: Ward) -> Codes:
    """The set called nights, or else the shifts that run past midnight."""
    for shift_set in ward.shift_sets:
        if shift_set.name.lower() == "nights":
            return ward.codes(shift_set.name)
    return frozenset(
        shift.code
        for shift in ward.shifts
        if shift.start and shift.end and 0 < clock_minutes(shift.end) <= clock_minutes(shift.start)
    )


def totals(row: Row, nights: Codes) -> Totals:
    problem = row.problem
    return Totals(
        minutes=sum(row.minutes),
        contract_minutes=contract_minutes(row.timeline),
        nights=sum(code in nights for code in row.codes),
        weekends=sum(
            any(0 <= day < problem.days and row.codes[day] in codes for day, codes in parts.items())
            for parts in problem.weekends
        ),
        holidays=sum(row.codes[day] in codes for day, codes in problem.holiday_work.items()),
        requests=len(row.answers),
        refused=sum(not granted for _, granted in row.answers),
    )


def next_history(row: Row) -> History:
    """How the next period finds someone. Cells state their times, in case the shifts change."""
    timeline, problem = row.timeline, row.problem
    days = [*timeline.history.days, *row.cells][-DAYS_CARRIED:]
    run = timeline.weekends_run
    for weekend in problem.weekends:
        if max(weekend) < problem.days:
            run = run + 1 if row.works(weekend) else 0
    return History(
        person=row.person.name,
        days=tuple(cell and _with_times(cell, problem) for cell in days),
        weekends_run=run,
        balance=max(-9999, min(closing_balance(row) / 60, 9999)),
    )


def days_that_matter(ward: Ward) -> int:
    """How far back any of a ward's rules looks, and at least two weeks."""
    reaches = [14]
    for rule in ward.rules:
        steps = len(getattr(rule, "steps", ())) + len(getattr(rule, "then", ()))
        run = max(rule.least or 0, rule.most or 0) if isinstance(rule, RunRule) else 0
        breaks = DAYS_CARRIED * (rule.rule == "one break")
        reaches.append(1 + max(steps, run, breaks, getattr(rule, "days", None) or 0))
    return max(reaches)


def _with_times(cell: Cell, ward: Ward) -> Cell:
    shift = ward.shift_by_code.get(cell.code)
    if shift is None:
        return cell
    return cell._replace(role="", start=cell.start or shift.start, end=cell.end or shift.end)


def closing_balance(row: Row) -> int:
    """Minutes beyond the contract or, where it states no hours, outside the period's limits."""
    timeline = row.timeline
    if timeline.weekly_minutes:
        worked = sum(row.minutes[day] for day in timeline.weekly_minutes)
        return round(timeline.history.balance * 60) + worked - contract_minutes(timeline)
    balance = 0
    for rule, active in timeline.rules:
        if isinstance(rule, HoursRule) and rule.per == "period":
            for _, days, already, least, most in hours_allowances(rule, timeline, active):
                worked = already + sum(row.minutes[day] for day in days)
                over = 0 if most is None else max(0, worked - most)
                balance = max(balance, over or min(0, worked - (least or 0)), key=abs)
    return balance
