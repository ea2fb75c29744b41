"""What can be said of a term before it is planned."""

from collections.abc import Iterator

from solvers.cases.docket import obstacle
from solvers.cases.parts import MOST_DAYS, Case
from solvers.cases.problem import Problem
from solvers.core.tabled import Finding
from solvers.core.validation import folded
from solvers.core.wording import counted, some_of


def check(problem: Problem) -> Iterator[Finding]:
    unhearable = set()
    for case in problem.cases:
        if reason := obstacle(problem, case) or _too_long(problem, case):
            unhearable.add(case.case)
            verdict = "must be heard, but cannot" if case.must_hear else "cannot be heard"
            yield Finding(f"{case.case} {verdict}. {reason}.", (case.at("case"),), case.must_hear)
    yield from _overload(problem, unhearable)
    types = set(problem.types.values())
    for row in problem.rates:
        if folded(row.type) not in types:
            yield Finding(f"No case is of the type {row.type}.", (row.at("type"),), False)


def _too_long(problem: Problem, case: Case) -> str:
    if any(
        each.days >= case.fewest_days and problem.may_hear(each, case) for each in problem.panels
    ):
        return ""
    return f"It needs {counted(case.fewest_days, 'day')}, more than its panels sit"


def _overload(problem: Problem, unhearable: set[str]) -> Iterator[Finding]:
    """The first day by which the cases that must be heard need more days than all panels have."""
    cases = (problem.cases[n] for n in problem.hearing_order if problem.cases[n].must_hear)
    musts = [each for each in cases if each.case not in unhearable]
    needed = 0
    for count, case in enumerate(musts, 1):
        needed += case.fewest_days
        days = sum(min(panel.days, case.deadline or MOST_DAYS) for panel in problem.panels)
        if needed > days and count > 1:
            names, when = some_of(each.case for each in musts[:count]), f" by day {case.deadline}"
            cause = f"need {needed} days, and the panels have {days}{when * bool(case.deadline)}"
            places = tuple(each.at("must_hear") for each in musts[:count])
            yield Finding(f"{names} must be heard, but {cause}.", places)
            return
