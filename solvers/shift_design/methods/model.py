"""The exact model, in CP-SAT: the workers on each day of every shift that could be used."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntVar, LinearExpr, LinearExprT

from solvers.core.arrays import Integers
from solvers.core.cpsat import Values, run_cpsat
from solvers.core.search import Search
from solvers.core.wording import counted, listed
from solvers.shift_design.methods.week import Week, staffed
from solvers.shift_design.parts import Design


class Candidate(NamedTuple):
    # The anchored line that would get these hours, or the first free one.
    line: int
    start: int
    length: int
    used: IntVar
    workers: list[IntVar]


class Model:
    """Unless it is `strict`, the Musts on staffing are only very costly."""

    def __init__(self, week: Week, search: Search[Design], *, strict: bool = True) -> None:
        self._week, self._search, self._strict = week, search, strict
        self._model = cp_model.CpModel()
        self._costs: list[LinearExprT] = []
        self._candidates: list[Candidate] = []
        self._cover: dict[int, list[IntVar]] = defaultdict(list)
        self._over: list[IntVar] = []
        self._under: list[IntVar] = []

    def build(self) -> bool:
        """Whether there was time to."""
        week = self._week
        for line, spans in enumerate([*week.choices, week.spans]):
            first = len(self._candidates)
            for start, length in spans.tolist():
                if self._search.over():
                    return False
                self._add_candidate(line, start, length)
            if line < len(week.anchored):
                self._keep_the_draft(line, self._candidates[first:])
        for slot in range(len(week.needed)):
            if self._search.over():
                return False
            self._meet_the_demand(slot)
        self._limit_shifts_and_duties()
        self._model.minimize(LinearExpr.sum(self._costs))
        return True

    def tighten(self) -> None:
        """Where demand rises, a shift starts or there is a gap, and so for falls and ends."""
        week, over, under = self._week, self._over, self._under
        starting, ending = defaultdict(list), defaultdict(list)
        for each in self._candidates:
            starting[each.start].append(each.used)
            ending[(each.start + each.length) % week.day].append(each.used)
        for slot, rise in enumerate((week.needed - np.roll(week.needed, 1)).tolist()):
            if rise:
                gap = over[slot - 1] + under[slot] if rise > 0 else under[slot - 1] + over[slot]
                turning = LinearExpr.sum((starting if rise > 0 else ending)[slot % week.day])
                self._model.add(gap + abs(rise) * turning >= abs(rise))

    def solve(
        self, plan: Integers, workers: int, seconds: float = math.inf
    ) -> cp_model.CpSolverStatus:
        """From this plan, until the time is up. Offers what it finds and records what it proves."""
        search = self._search
        self._hint(plan)
        status, solver = run_cpsat(
            self._model, search, self._offer, seconds=seconds, workers=workers
        )
        if status == cp_model.INFEASIBLE:
            search.prove_infeasible()
            search.notes.append(self._conflict())
        elif self._strict and math.isfinite(solver.best_objective_bound):
            search.prove_bound(max(0, math.ceil(solver.best_objective_bound - 1e-6)))
        return status

    def _add_candidate(self, line: int, start: int, length: int) -> None:
        week, model, options = self._week, self._model, self._week.problem.options
        slots = week.slots(start, length)
        # A worker beyond the peak can only keep the draft, avoid variation or make up duties.
        limits = np.maximum(week.needed[slots].max(axis=1), week.drafted[line, 2:]).clip(1)
        if options.duty_cost > options.over_cost * week.step * length:
            limits = limits.clip(week.problem.duty_limits[0])
        used, workers = model.new_bool_var(""), []
        for limit, covered in zip(limits.tolist(), slots.tolist(), strict=True):
            workers.append(model.new_int_var(0, limit, ""))
            model.add(workers[-1] <= limit * used)
            for slot in covered:
                self._cover[slot].append(workers[-1])
        model.add(LinearExpr.sum(workers) >= used)
        self._candidates.append(Candidate(line, start, length, used, workers))
        self._costs.append(options.shift_cost * used)
        if options.variation_cost:
            worked, on_weekdays = list(self._any_of(workers[:5])), model.new_bool_var("")
            model.add_max_equality(on_weekdays, worked)
            missed = model.new_int_var(0, 4, "")
            model.add(missed == 5 * on_weekdays - LinearExpr.sum(worked))
            self._costs.append(options.variation_cost * missed)
        if line == len(week.anchored) and week.problem.change_cost:
            filled = 2 * used + LinearExpr.sum(list(self._any_of(workers)))
            self._costs.append(week.problem.change_cost * filled)

    def _any_of(self, workers: list[IntVar]) -> Iterator[IntVar]:
        for count in workers:
            is_worked = self._model.new_bool_var("")
            self._model.add(count >= 1).only_enforce_if(is_worked)
            self._model.add(count == 0).only_enforce_if(~is_worked)
            yield is_worked

    def _keep_the_draft(self, line: int, candidates: list[Candidate]) -> None:
        week, model = self._week, self._model
        start, end, *workers = week.drafted[line].tolist()
        model.add_at_most_one(each.used for each in candidates)
        changed = [
            LinearExpr.sum([each.used for each in candidates if each.start != start]),
            LinearExpr.sum([c.used for c in candidates if (c.start + c.length) % week.day != end]),
        ]
        for day, count in enumerate(workers):
            is_changed = model.new_bool_var("")
            staffing = LinearExpr.sum([each.workers[day] for each in candidates])
            model.add(staffing == count).only_enforce_if(~is_changed)
            changed.append(is_changed)
        for cell, cost in zip(changed, week.change_costs[line], strict=True):
            if np.isinf(cost):
                model.add(cell == 0)
            else:
                self._costs.append(int(cost) * cell)

    def _meet_the_demand(self, slot: int) -> None:
        week, options, needed = self._week, self._week.problem.options, int(self._week.needed[slot])
        most_over = int(week.needed.sum() + week.drafted[:, 2:].sum()) + week.size
        most_over += week.problem.duty_limits[0]
        over = self._model.new_int_var(0, most_over * (options.allow_over or not self._strict), "")
        under = self._model.new_int_var(0, needed * (options.allow_under or not self._strict), "")
        self._model.add(LinearExpr.sum(self._cover[slot]) - over + under == needed)
        self._costs += [week.over_cost * over, week.under_cost * under]
        self._over.append(over)
        self._under.append(under)

    def _limit_shifts_and_duties(self) -> None:
        week, model = self._week, self._model
        model.add(LinearExpr.sum([each.used for each in self._candidates]) <= week.most)
        if cost := week.problem.options.duty_cost:
            least, most = week.problem.duty_limits
            duties = LinearExpr.sum([count for each in self._candidates for count in each.workers])
            missed = model.new_int_var(0, 10**9, "")
            model.add(missed >= least - duties)
            model.add(missed >= duties - most)
            self._costs.append(cost * missed)

    def _hint(self, plan: Integers) -> None:
        free, hinted = len(self._week.anchored), defaultdict[tuple[int, ...], Integers](_nobody)
        for line in staffed(plan):
            hinted[min(line, free), *plan[line, :2]] += plan[line, 2:]
        for each in self._candidates if hinted else ():
            workers = hinted[each.line, each.start, each.length].tolist()
            self._model.add_hint(each.used, any(workers))
            for count, value in zip(each.workers, workers, strict=True):
                self._model.add_hint(count, value)

    def _offer(self, values: Values) -> None:
        lines = [[0] * 9 for _ in self._week.anchored]
        for each in self._candidates:
            if values.value(each.used):
                line = [each.start, each.length, *map(values.value, each.workers)]
                if each.line < len(self._week.anchored):
                    lines[each.line] = line
                else:
                    lines.append(line)
        self._search.offer(self._week.design(np.array(lines, np.int64).reshape(-1, 9)))

    def _conflict(self) -> str:
        problem, options = self._week.problem, self._week.problem.options
        gaps = ["under-staffing"] * (not options.allow_under)
        gaps += ["over-staffing"] * (not options.allow_over)
        within = ["these shift types"]
        within += (
            [f"at most {counted(options.most_shifts, 'shift')}"] if options.most_shifts else []
        )
        within += ["the pins"] * any(anchor.cost is None for anchor in problem.anchors)
        return f"With {listed(within)}, every design has some {listed(gaps, 'or')}."


def _nobody() -> Integers:
    return np.zeros(7, np.int64)
