"""The authority on what a roster breaks and costs. It reads the rules as they are stated."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from solvers.core import Breach, Headline, InputError, Score
from solvers.ward.problem import Cell, History, Problem, Roster
from solvers.ward.problem.cover import heads_by_shift
from solvers.ward.problem.revision import Revision
from solvers.ward.problem.rules import Pair
from solvers.ward.problem.timeline import Active, timelines
from solvers.ward.score import amounts, dated, sequences, weekends
from solvers.ward.score.cells import check_cells
from solvers.ward.score.changes import check_changes
from solvers.ward.score.cover import check_cover, count_heads
from solvers.ward.score.row import Finding, Row
from solvers.ward.score.team import Team, check_main_skill

Check = Callable[[Any, Row, Active], Iterator[Finding]]

_CHECKS: dict[str, Check] = {
    "hours": amounts.check_hours,
    "contract hours": amounts.check_contract_hours,
    "count": amounts.check_count,
    "run": sequences.check_run,
    "series gap": sequences.check_series_gap,
    "rest": sequences.check_rest,
    "forbidden": sequences.check_forbidden,
    "preferred": sequences.check_preferred,
    "days off after": sequences.check_days_off_after,
    "weekends": weekends.check_weekend_count,
    "weekends off": weekends.check_weekends_off,
    "weekend run": weekends.check_weekend_run,
    "whole weekends": weekends.check_whole_weekends,
    "same weekend shift": weekends.check_same_shift,
    "one break": dated.check_one_break,
    "pattern": dated.check_pattern,
    "main skill": check_main_skill,
}


def score(problem: Problem, roster: Roster) -> Score:
    """What a roster breaks and costs. One that does not fit the problem is an InputError."""
    if strangers := roster.keys() - problem.person_by_name.keys():
        raise InputError(f"'{min(strangers)}' is not on the staff")
    inspection = Inspection(problem, roster)
    for name, row in inspection.rows.items():
        if unknown := set(row.codes) - problem.anything:
            raise InputError(f"there is no shift '{min(unknown)}'", f"the row of {name}")
    return inspection.score


class Inspection:
    """A roster's score, with the rows and head counts that it was worked out from."""

    def __init__(
        self, problem: Problem, roster: Roster, earlier: "Inspection | None" = None
    ) -> None:
        """An `earlier` one of the same problem saves checking the rows that have not changed."""
        for person in problem.people:
            if len(roster.get(person.name, ())) != problem.days:
                raise InputError(f"the roster needs {problem.days} cells for {person.name}")
        self.problem = problem
        self.rows: dict[str, Row]
        self._sharing: Team
        self.heads = count_heads(problem, roster)
        self._found: dict[str, list[Breach]] = {}
        if earlier is None or earlier.problem is not problem:
            self.rows = {name: Row(each, roster[name]) for name, each in timelines(problem).items()}
            # Shares do not depend on the roster, so they are worked out once.
            self._sharing = Team(self.rows)
            return
        changed = [name for name, row in earlier.rows.items() if row.cells != roster[name]]
        self.rows = earlier.rows | {n: Row(earlier.rows[n].timeline, roster[n]) for n in changed}
        self._sharing, self._found = earlier._sharing, earlier._found.copy()
        for name in changed:
            for each in (name, *self._paired.get(name, ())):
                self._found.pop(each, None)

    @cached_property
    def score(self) -> Score:
        breaches = list(check_cover(self.problem, self.heads))
        team = Team(self.rows)
        for name, row in self.rows.items():
            if name not in self._found:
                self._found[name] = list(self._check_rows([row], team))
            breaches += self._found[name]
        if isinstance(self.problem, Revision):
            roster = {name: row.cells for name, row in self.rows.items()}
            breaches += check_changes(self.problem, roster)
        cost = sum(breach.cost for breach in breaches)
        return Score(tuple(breaches), cost, self._headlines(breaches, cost))

    def breaches_around(self, name: str, cells: tuple[Cell, ...]) -> list[Breach]:
        """What someone's row would break with these cells, with the rows that are paired to it."""
        rows = self.rows | {name: Row(self.rows[name].timeline, cells)}
        concerned = dict.fromkeys([name, *self._paired.get(name, ())])
        return list(self._check_rows((rows[each] for each in concerned), Team(rows)))

    def breaches_after(self, history: History) -> list[Breach]:
        """What someone's row would break, had the period before ended like this."""
        row = self.rows[history.person]
        row = Row(replace(row.timeline, history=history), row.cells)
        return list(self._check_rows([row], Team(self.rows | {history.person: row})))

    @cached_property
    def _paired(self) -> dict[str, list[str]]:
        """Those whose rules name each partner."""
        paired = defaultdict(list)
        for name, row in self.rows.items():
            for rule, _ in row.timeline.rules:
                if isinstance(rule, Pair):
                    paired[rule.partner].append(name)
        return paired

    def _check_rows(self, rows: Iterable[Row], team: Team) -> Iterator[Breach]:
        checks: dict[str, Check] = {
            **_CHECKS,
            "pair": team.check_pair,
            "fair share": self._sharing.check_fair_share,
        }
        for row in rows:
            yield from check_cells(row)
            yield from _check_rules(row, checks)

    def _headlines(self, breaches: list[Breach], cost: int) -> tuple[Headline, ...]:
        short = {at: need.minimum - self.heads[at] for at, need in self.problem.needs.items()}
        open_shifts = heads_by_shift({at: max(0, gap) for at, gap in short.items()}).total()
        hard = sum(breach.hard for breach in breaches)
        answers = [granted for row in self.rows.values() for _, granted in row.answers]
        return (
            Headline.counting(open_shifts, "open shift{s}", is_bad=True),
            Headline.counting(hard, "must-rule{s} broken", is_bad=True),
            Headline(f"{sum(answers)} of {len(answers)}", "requests granted"),
            Headline.counting(cost, "penalty point{s}"),
        )


def _check_rules(row: Row, checks: dict[str, Check]) -> Iterator[Breach]:
    name = row.person.name
    for rule, active in row.timeline.rules:
        for days, amount, words in checks[rule.rule](rule, row, active):
            yield Breach(
                rule=rule.title,
                who=name,
                cells=tuple([(name, day) for day in sorted(days) if day >= 0]),
                amount=amount,
                cost=amount * (rule.weight or 0),
                hard=rule.weight is None,
                sentence=f"{name} {words}.",
            )
