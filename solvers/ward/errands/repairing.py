"""Mending a roster that people already live by, with as little change as pays."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from pydantic import ValidationInfo, field_validator

from solvers.core import Budget, InputError, Result
from solvers.core.values import date_readings, read_date
from solvers.core.wording import counted
from solvers.ward import score
from solvers.ward.errands.changes import changes_in_words, keeping_marks, related_only
from solvers.ward.errands.steps import Steps, first_of
from solvers.ward.errands.terms import Account, RepairTerms
from solvers.ward.problem import Person, Problem, Roster
from solvers.ward.problem.revision import changed_cells, frozen, revision_of
from solvers.ward.score.cover import OPEN_SHIFT

# The least charge that there is, which mostly settles ties.
_PERSON_COST = 1
# Of the time left. The rest is for scoring and describing, and for a pause of the garbage
# collector, which can last a quarter of a second.
_FIRST_SHARE, _LAST_SHARE = 0.8, 0.4
# About twice what building a model takes.
_SECONDS_A_CELL = 1e-4
_MOST_GAPS = 4


class Terms(RepairTerms):
    @field_validator("first_day", mode="before")
    @classmethod
    def _may_be_a_date(cls, given: Any, info: ValidationInfo) -> Any:
        if not isinstance(given, str) or given.strip().lstrip("+-").isdecimal():
            return given
        if not date_readings(given):
            raise ValueError(f"'{given}' is not a date or a day's number")
        if not info.context or not info.context.start:
            raise ValueError("this problem has no dates, so count its days from 0")
        return max(0, info.context.day_of(read_date(given)))


def carry_out(
    problem: Problem, current: Roster, terms: RepairTerms, budget: Budget, method: str
) -> Result[Roster]:
    if terms.first_day >= problem.days:
        last = problem.day_name(problem.days - 1)
        raise InputError(f"there is nothing left to change, as the period ends on {last}")
    repair = _Repair(Steps(problem, budget, method), current, terms)
    if terms.most_repairs == 1:
        return repair.best()
    ranked = sorted(repair.different_ones(), key=repair.rank)[: terms.most_repairs]
    broken = [repair.rank(roster)[0] for roster in ranked]
    # One that breaks more of people's own Musts than it has to is no repair.
    return first_of([repair.described(each) for each in ranked[: broken.count(broken[0])]])


class _Repair:
    def __init__(self, steps: Steps, current: Roster, terms: RepairTerms) -> None:
        self.steps, self.problem, self.current, self.terms = steps, steps.problem, current, terms
        self.charged = revision_of(self.problem, current, terms.change_cost)
        self._cells = len(self.problem.people) * self.problem.days
        breaches = score(self.problem, current).breaches
        ahead = [
            each
            for each in breaches
            if not each.cells or max(day for _, day in each.cells) >= terms.first_day
        ]
        # Those whose own rows have to change, and the days on which others may have to step in.
        self.stricken = {each.who for each in ahead if each.hard and not each.yields}
        marked = (each for each in ahead if each.hard or each.yields)
        self.troubled = {day for each in marked for _, day in each.cells}
        if terms.troubled_days:
            # An absence may span days on which nobody is missed.
            off_cover = (each for each in ahead if each.who not in self.problem.person_by_name)
            self.troubled.update(day for each in off_cover for _, day in each.cells)
            self.troubled.intersection_update(terms.troubled_days)

    def rank(self, roster: Roster) -> tuple[int, ...]:
        people = {name for name, _ in changed_cells(self.problem, self.current, roster)}
        return (*score(self.charged, roster).rank, len(people))

    def best(self) -> Result[Roster]:
        """The least cost and charges, and then the fewest people."""
        first = self._solve(self.current, _FIRST_SHARE, person_cost=0, is_shown=True)
        found = [first.solution]
        if self.rank(first.solution)[-1] > 1 and self._has_time():
            found.append(self._solve(first.solution, _LAST_SHARE).solution)
        roster = min(found, key=self.rank)
        notes = (self._size(roster), *changes_in_words(self.problem, self.current, roster))
        result = replace(self.steps.result(roster), notes=notes)
        # Only with every day free does a proof hold for the problem as it was given.
        is_proven = first.status == "optimal" or (
            first.status == "infeasible" and not self.terms.first_day
        )
        return replace(result, status=first.status) if is_proven else result

    def different_ones(self) -> Iterator[Roster]:
        """Running short, a direct replacement and a chain of swaps, as far as they differ."""
        short = self.current
        if self.stricken:
            short = self._within(short, 0.3, lambda person, _: person.name in self.stricken)
            self.troubled.update(day for _, day in self._changed(short))
        direct = self._within(short, 0.2, lambda _, day: day in self.troubled)
        chain = self._within(direct, 0.65, lambda *_: True)
        found = [each for each in (direct, chain) if each != short]
        if found and found[0] == found[-1] and self._has_time():
            # The best has been shown. What if those whom it calls on say no?
            called = {name for name, _ in self._changed(chain)} - self.stricken
            other = self._within(short, _LAST_SHARE, lambda p, _: p.name not in called)
            found = [chain, other]
        yield short
        yield from (each for each in found if self.rank(each) < self.rank(short))

    def described(self, roster: Roster) -> Result[Roster]:
        changed = self._changed(roster)
        sentences = changes_in_words(self.problem, self.current, roster)
        result = self.steps.result(roster)
        gaps = [
            each.sentence
            for each in result.score.breaches
            if each.rule == OPEN_SHIFT and each.cells[0][1] in self.troubled
        ]
        stand_ins = [(name, day) for name, day in changed if name not in self.stricken]
        if not stand_ins:
            way = "Run short" if gaps else "Mend the rows" if changed else "Leave it as it is"
        elif not any(roster[name][day].code for name, day in stand_ins):
            way = "Days off"
        else:
            is_direct = all(day in self.troubled for _, day in stand_ins)
            way = "Direct replacement" if is_direct else "Chain of swaps"
        unsaid = [gap for gap in gaps if not any(gap in each for each in sentences)]
        sentences[-1:-1] = unsaid[:_MOST_GAPS]
        title = f"{way}: {self._size(roster)}" if changed else way
        account = Account(title=title, sentences=tuple(sentences))
        return replace(result, account=account.model_dump(mode="json"))

    def _size(self, roster: Roster) -> str:
        people = len({name for name, _ in self._changed(roster)})
        changes = counted(len(self._changed(roster)), "change")
        return f"{people} {'person' if people == 1 else 'people'}, {changes}"

    def _has_time(self) -> bool:
        """For one more solve, which has to build its model before it can notice the clock."""
        return not self.steps.over() and self.steps.remaining() > self._cells * _SECONDS_A_CELL

    def _changed(self, roster: Roster) -> list[tuple[str, int]]:
        return changed_cells(self.problem, self.current, roster)

    def _within(
        self, start: Roster, share: float, is_free: Callable[[Person, int], bool]
    ) -> Roster:
        roster = self._solve(start, share, is_free).solution
        if not self.terms.troubled_days:
            return roster
        return related_only(self.problem, self.current, roster, self.troubled, self.stricken)

    def _solve(
        self,
        start: Roster,
        share: float,
        is_free: Callable[[Person, int], bool] = lambda *_: True,
        *,
        person_cost: int = _PERSON_COST,
        is_shown: bool = False,
    ) -> Result[Roster]:
        problem, current = self.problem, self.current

        def may_change(person: Person, day: int) -> bool:
            by_hand = problem.is_by_hand(person, current[person.name][day])
            is_open = day >= self.terms.first_day and (not by_hand or (person.name, day) in pinned)
            return is_open and is_free(person, day)

        def marked(roster: Roster) -> Roster:
            return keeping_marks(problem, current, roster)

        pinned = {(pin.person, pin.day) for pin in problem.pins}
        held = frozen(problem, start, may_change)
        revision = revision_of(held, current, self.terms.change_cost, person_cost, self.troubled)
        result = self.steps.solve(revision, start, share, marked if is_shown else None)
        return replace(result, solution=marked(result.solution))
