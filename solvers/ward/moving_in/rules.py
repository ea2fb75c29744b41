"""The rules that a roster kept, as the scorer judges them."""

from collections.abc import Iterator, Sequence

from solvers.core.wording import counted, listed
from solvers.ward.moving_in.suggestions import Suggestion
from solvers.ward.problem import Problem, Roster
from solvers.ward.problem.fields import LEVELS
from solvers.ward.problem.rules import (
    ContractHours,
    CountRule,
    DaysOffAfter,
    FairShare,
    RestRule,
    Rule,
    RunRule,
    WeekendRun,
    WholeWeekends,
)
from solvers.ward.score import score

_MEDIUM, _LOW = LEVELS["medium"], LEVELS["low"]
# A wish counts as kept if it was broken at most once for every so many people.
_PEOPLE_PER_SLIP = 4
# With fewer nights to go round, someone may have had none by chance.
_TELLING_NIGHTS = 3
_WEEK = 7


def suggest_rules(problem: Problem, roster: Roster) -> Iterator[Suggestion]:
    nights = "nights" if problem.nights else ""
    # Each from the strictest to the mildest that is still worth having.
    ladders: list[list[Rule]] = [
        [RestRule(hours=hours) for hours in (11, 10, 9, 8) if problem.timed],
        [RunRule(most=days) for days in range(3, _WEEK + 1)],
        [RunRule(shifts=nights, most=days) for days in range(1, 6) if nights],
        [DaysOffAfter(shifts=nights, days=days) for days in (2, 1) if nights],
        [RunRule(least=2, weight=_MEDIUM)],
        [RunRule(shifts=nights, least=2, weight=_MEDIUM) for _ in nights[:1]],
        [RunRule(shifts="off", least=2, weight=_LOW)],
        [WholeWeekends(weight=_MEDIUM)],
        [WeekendRun(most=weekends, weight=_MEDIUM) for weekends in (1, 2) if problem.days >= 28],
    ]
    for ladder in filter(None, ladders):
        yield from _strictest_kept(problem, roster, ladder)
    yield from _without_nights(problem, roster)


def _strictest_kept(
    problem: Problem, roster: Roster, ladder: Sequence[Rule]
) -> Iterator[Suggestion]:
    slips = {}
    for rule in ladder:
        breaches = score(problem.replace(rules=[rule]), roster).breaches
        slips[rule] = sum(breach.rule == rule.title for breach in breaches)
        if not slips[rule]:
            yield Suggestion(rule.sentence(), "The sheet always keeps this.", (rule,))
            return
    # Rest and long runs are a matter of safety, so they are put to the planner all the same.
    rule = ladder[0] if isinstance(ladder[0], RestRule) else ladder[-1]
    is_nearly_kept = slips[rule] * _PEOPLE_PER_SLIP <= len(problem.people)
    if is_nearly_kept or rule.weight is None:
        evidence = f"The sheet breaks this {counted(slips[rule], 'time')}."
        is_advised = is_nearly_kept or isinstance(rule, RestRule) or rule == RunRule(most=_WEEK)
        yield Suggestion(rule.sentence(), evidence, (rule,), is_advised=is_advised)


def _without_nights(problem: Problem, roster: Roster) -> Iterator[Suggestion]:
    nights = {name: sum(c.code in problem.nights for c in row) for name, row in roster.items()}
    if sum(nights.values()) < _TELLING_NIGHTS * len(nights):
        return
    for name, row in roster.items():
        shifts = sum(cell.code in problem.cover_shifts for cell in row)
        if not nights[name] and 3 * shifts >= problem.days:
            rule = CountRule(person=name, shifts="nights", most=0)
            yield Suggestion(rule.sentence(), f"None of {shifts} shifts is a night.", (rule,))


def suggest_fairness(problem: Problem) -> Iterator[Suggestion]:
    """What one month cannot show, but hardly any ward would be without."""
    # Without a firm ceiling, open shifts would be filled with any amount of overtime.
    hours = ContractHours(under=8, over=8, weight=_MEDIUM), ContractHours(over=24)
    yield Suggestion(hours[0].sentence(), "And never more than 24 h over.", hours)
    shares = [
        *(FairShare(shifts="nights", weight=_MEDIUM) for _ in list(problem.nights)[:1]),
        FairShare(of="weekends", weight=_MEDIUM),
        FairShare(of="holidays", weight=_LOW),
        FairShare(of="refusals", weight=_MEDIUM),
    ]
    sentence = f"Everyone takes a fair share of {listed(each.shared for each in shares)}."
    yield Suggestion(sentence, "Each period evens out the ones before.", tuple(shares))
