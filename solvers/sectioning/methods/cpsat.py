"""The paper's two models as one in CP-SAT. Rooms are counted by size, and chosen afterwards."""

import math
from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntVar, LinearExpr, LinearExprT

from solvers.core.cpsat import Values, run_cpsat
from solvers.core.search import Search
from solvers.sectioning.compiled import records as names
from solvers.sectioning.compiled.records import ANY, CLOSED
from solvers.sectioning.methods.campus import Numbering, list_of
from solvers.sectioning.methods.register import Register
from solvers.sectioning.methods.warming import SMALLEST
from solvers.sectioning.parts import Sectioning
from solvers.sectioning.problem import MOST_CLASSES, Problem

# A larger model takes gigabytes, and finds nothing in minutes.
_MOST_CHOICES = 200_000
_LARGEST_OBJECTIVE = 2**60


def warm_up() -> None:
    Register(Numbering(SMALLEST), 0)


def solve(problem: Problem, search: Search[Sectioning], start: Sectioning | None) -> None:
    numbering = Numbering(problem)
    search.offer(start or Register(numbering, 0).solution())
    if (size := choices(numbering)) > _MOST_CHOICES:
        search.notes.append(f"With {size:,} choices, this is too large for cpsat. Use auto.")
    else:
        optimise(numbering, search, search.remaining())


def choices(numbering: Numbering) -> int:
    courses = np.diff(numbering.campus.courses, axis=0)
    seats = courses[:, names.FIRST_SECTION] @ courses[:, names.FIRST_REQUEST]
    return int(seats + len(numbering.campus.options.items))


def optimise(numbering: Numbering, search: Search[Sectioning], seconds: float) -> bool:
    """Returns whether the model was solved to the end."""
    began, model, last = search.elapsed(), _Model(numbering), Register(numbering, 0)
    empty, problem = last.saved(), numbering.problem
    if not model.build(search):
        return False

    def offer(values: Values) -> None:
        last.copy(empty)
        model.read(values, last)
        search.offer(last.solution())

    left = seconds - (search.elapsed() - began)
    status, solver = run_cpsat(model.model, search, offer, seconds=left, workers=search.threads)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return False
    if (bound := math.ceil(solver.best_objective_bound - 1e-6)) >= model.must_weight:
        search.prove_infeasible()
    elif not problem.change_cost or all(course.sessions == 1 for course in problem.courses):
        # The model charges a change for each session, where the scorer charges one.
        search.prove_bound(max(0, bound))
    return status == cp_model.OPTIMAL


def _total(terms: Iterable[LinearExprT]) -> LinearExpr:
    return LinearExpr.sum(list(terms))


class _Model:
    def __init__(self, numbering: Numbering) -> None:
        self.model, self._numbering, self._campus = cp_model.CpModel(), numbering, numbering.campus
        self._prices = self._campus.prices.tolist()
        self._musts, self._passed_over, self._wishes = (list[LinearExprT]() for _ in range(3))
        self._most_musts = int(self._campus.requests[:, names.WEIGHT].sum())
        self._largest = max(MOST_CLASSES, *numbering.problem.places.values())
        # By section and time, and by request and section.
        self._meets: list[dict[int, IntVar]] = []
        self._joins: list[dict[int, IntVar]] = []
        self._when: list[IntVar] = []
        self._members = defaultdict[int, list[tuple[int, IntVar]]](list)
        # Above any sum of wishes.
        dearest = max(self._campus.reluctance.max(), 0) + sum(self._prices[: names.CHANGE + 1]) * 21
        self._priority_weight = int(
            1
            + dearest * len(self._campus.requests)
            + self._campus.time_costs.max(axis=1).clip(0).sum()
        )
        passed_over = int(self._campus.requests[:, names.PRIORITY].sum())
        self.must_weight = self._priority_weight * (1 + passed_over)

    def build(self, search: Search[Sectioning]) -> bool:
        """Returns whether there was time and room for it."""
        self._add_times()
        self._add_crowds()
        self._add_links()
        for student in range(len(self._campus.belongs)):
            if search.over():
                return False
            self._add_student(student)
        for course in range(len(self._numbering.courses)):
            self._add_sizes(course)
        if self.must_weight * self._most_musts > _LARGEST_OBJECTIVE:
            search.notes.append("With such costs and priorities, this is too large for cpsat.")
            return False
        self.model.minimize(
            self.must_weight * _total(self._musts)
            + self._priority_weight * _total(self._passed_over)
            + _total(self._wishes)
        )
        return True

    def read(self, values: Values, register: Register) -> None:
        def chosen(options: dict[int, IntVar]) -> int:
            return next(each for each, is_so in options.items() if values.boolean_value(is_so))

        free = register.free_sections
        register.hold(free, [chosen(self._meets[section]) for section in free])
        requests = np.arange(len(self._joins))
        register.enrol(requests, np.full(len(requests), self._numbering.nowhere))
        register.enrol(requests, list(map(chosen, self._joins)))

    def _one_of(self, options: Iterable[int]) -> dict[int, IntVar]:
        chosen = {each: self.model.new_bool_var("") for each in options}
        self.model.add_exactly_one(chosen.values())
        return chosen

    def _beyond(self, *amounts: LinearExprT) -> IntVar:
        """At least zero and each amount."""
        excess = self.model.new_int_var(0, self._largest, "")
        for amount in amounts:
            self.model.add(excess >= amount)
        return excess

    def _forbid(self, most: int, *amounts: LinearExprT) -> None:
        """A Must that yields: each amount, which is at most `most`, should not be positive."""
        if most > 0:
            self._musts.append(excess := self.model.new_int_var(0, most, ""))
            self._most_musts += most
            for amount in amounts:
                self.model.add(excess >= amount)

    def _number(self, options: dict[int, IntVar]) -> IntVar:
        number = self.model.new_int_var_from_domain(cp_model.Domain.from_values(list(options)), "")
        self.model.add(number == _total(each * is_so for each, is_so in options.items()))
        return number

    def _add_times(self) -> None:
        for section, costs in enumerate(self._campus.time_costs[:-1].tolist()):
            self._meets.append(meets := self._one_of(list_of(self._campus.options, section)))
            self._when.append(self._number(meets))
            self._wishes += [costs[time] * is_so for time, is_so in meets.items()]

    def _add_crowds(self) -> None:
        """Given times may overfill a crowd, and then no other section joins it."""
        campus, given, free = (
            self._campus,
            defaultdict[tuple[int, int], int](int),
            defaultdict(list),
        )
        for section, meets in enumerate(self._meets):
            for crowd in list_of(campus.crowds, section):
                for time, is_so in meets.items():
                    for period in list_of(campus.periods, time):
                        if campus.sections[section, names.IS_FREE]:
                            free[crowd, period].append(is_so)
                        else:
                            given[crowd, period] += 1
        for (crowd, period), some in free.items():
            self.model.add(
                _total(some) <= max(0, int(campus.at_once[crowd]) - given[crowd, period])
            )

    def _sections(self, course: int) -> range:
        return range(*self._campus.courses[course : course + 2, names.FIRST_SECTION])

    def _add_links(self) -> None:
        for course, time, other, other_time in self._campus.links.tolist():
            needed = _total(self._meets[each].get(other_time, 0) for each in self._sections(other))
            offers = (self._meets[each].get(time, 0) for each in self._sections(course))
            self._forbid(1, *(each - needed for each in offers))

    def _add_request(self, request: int) -> dict[int, LinearExprT]:
        """Returns whether it is at each time."""
        campus, nowhere, never = self._campus, self._numbering.nowhere, self._numbering.never
        row = campus.requests[request].tolist()
        student, course, only, kept, weight, priority, _, is_waived = row
        liking = campus.reluctance[student].tolist()
        times = {
            section: [t for t in self._meets[section] if is_waived or liking[t] != CLOSED]
            for section in self._sections(course)
            if only in (ANY, section)
            and (weight > 1 or campus.admits[campus.sections[section, names.RESERVATION], student])
        }
        self._joins.append(joins := self._one_of([*filter(times.get, times), nowhere]))
        self._musts.append(weight * joins[nowhere])
        self._passed_over.append(priority * joins[nowhere])
        self._wishes.append(self._prices[names.CHANGE] * (1 - joins.get(kept, 0)))
        at = self._one_of({never}.union(*times.values()))
        self.model.add(at[never] == joins[nowhere])
        self._wishes += [max(0, liking[time]) * is_so for time, is_so in at.items()]
        sections = [section for section in joins if section != nowhere]
        if any(campus.sections[sections, names.IS_FREE]):
            when = self._number(at)
            for section in sections:
                self.model.add(when == self._when[section]).only_enforce_if(joins[section])
        else:
            for time in at.keys() - {never}:
                self.model.add(at[time] == _total(joins[s] for s in sections if time in times[s]))
        for section in sections:
            self._members[section].append((student, joins[section]))
        return dict(at)

    def _add_student(self, student: int) -> None:
        campus, by_period = self._campus, defaultdict(list)
        loads: list[list[LinearExprT]] = [[] for _ in range(campus.days.shape[1])]
        for request in range(*campus.first_requests[student : student + 2]):
            for time, is_so in self._add_request(request).items():
                for period in list_of(campus.periods, time):
                    by_period[period].append(is_so)
                for day in np.flatnonzero(
                    campus.days[time] * campus.requests[request, names.LOADS]
                ):
                    loads[day].append(is_so)
        for some in by_period.values():
            self.model.add(_total(some) <= 1)
        most = self._prices[names.MOST_DAY_DIFFERENCE]
        if len(loads) > 1 and (self._prices[names.DAY] or most < MOST_CLASSES):
            sums = list(map(_total, loads))
            difference = self._beyond(*(one - other for one in sums for other in sums))
            # The classes divide evenly, or else leave a difference of one that cannot be helped.
            rest, is_uneven = (
                self.model.new_int_var(0, len(sums) - 1, ""),
                self.model.new_bool_var(""),
            )
            self.model.add(_total(sums) == len(sums) * self._beyond() + rest)
            self.model.add(is_uneven <= rest)
            self._wishes.append(self._prices[names.DAY] * self._beyond(difference - is_uneven))
            self._forbid(MOST_CLASSES - most, difference - most)

    def _add_sizes(self, course: int) -> None:
        campus, prices, distances = self._campus, self._prices, []
        low, high = campus.courses[course, [names.LOW, names.HIGH]].tolist()
        for section in self._sections(course):
            least, _, desired, most, *_, is_balanced = campus.sections[section].tolist()
            size = _total(is_so for _, is_so in self._members[section])
            self.model.add(size <= most)
            self._forbid(least, least - size)
            self._wishes.append(prices[names.EXCESS] * self._beyond(size - desired))
            if is_balanced:
                distances += [low - size, size - high]
                for group, percent in enumerate(campus.shares.tolist()):
                    theirs = (x for who, x in self._members[section] if campus.belongs[who, group])
                    excess = self._beyond()
                    self.model.add(100 * excess >= 100 * _total(theirs) - percent * size)
                    self._wishes.append(prices[names.SHARE] * excess)
        worst = self._beyond(*distances)
        self._wishes.append(prices[names.BALANCE] * worst)
        self._forbid(
            self._largest - prices[names.MOST_IMBALANCE], worst - prices[names.MOST_IMBALANCE]
        )
