"""Checks on rules that are tied to dates."""

from collections.abc import Iterator

from solvers.ward.problem.rules import CyclicPattern, OneBreak
from solvers.ward.problem.timeline import Active
from solvers.ward.score.row import Finding, Row


def check_one_break(rule: OneBreak, row: Row, active: Active) -> Iterator[Finding]:
    problem = row.problem
    breaks = [range(problem.day_of(first), problem.day_of(last) + 1) for first, last in rule.breaks]
    worked = [active.intersection(row.days_with(problem.work), days) for days in breaks]
    touches_period = any(day >= 0 for days in breaks for day in active.intersection(days))
    if all(worked) and touches_period:
        yield Finding(frozenset().union(*worked), 1, "works in each of the breaks on offer")


def check_pattern(rule: CyclicPattern, row: Row, active: Active) -> Iterator[Finding]:
    problem = row.problem
    for day, code in enumerate(row.codes):
        if day in active and code not in row.timeline.pattern_codes(rule, day) | problem.absences:
            step = rule.step_on(problem.date_of(day))
            words = f"has {code or 'a day off'} on {problem.day_name(day)}; the pattern says {step}"
            yield Finding([day], 1, words)
