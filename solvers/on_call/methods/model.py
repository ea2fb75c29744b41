"""A call problem as a plain CP-SAT model."""

from collections.abc import Callable, Iterator
from datetime import date, timedelta

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr, LinearExprT

from solvers.core.cpsat import Values, anchoring_cost
from solvers.core.tabled import Anchor
from solvers.on_call.check import needed_duties
from solvers.on_call.parts import COLUMNS, DUTIES, FLOAT, POSTS, SENIOR, TEAMS, Night, Schedule
from solvers.on_call.problem import REACH, Problem
from solvers.on_call.shares import Share, fair_shares
from solvers.on_call.weekends import FRIDAY, SATURDAY

_TEAM_CREWS = ((0, 0), (0, 1), (1, 0), (1, 1))


class CallModel:
    """Starts with the Musts alone. Cover is left to the caller, so that gaps can be allowed."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.model = problem, CpModel()
        # By night and post, then by name.
        self.takes: dict[tuple[date, int], dict[str, IntVar]] = {
            (night, post): {} for night in problem.dates for post in range(len(POSTS))
        }
        # By name, then by night.
        self.works: dict[str, dict[date, IntVar]] = {name: {} for name in problem.limits}
        self.changes: LinearExprT = 0

    def add_musts(self, over: Callable[[], bool]) -> bool:
        """Returns whether there was time for all of them."""
        for doctor in self.problem.doctors:
            if over():
                return False
            posts = [number for number, post in enumerate(POSTS) if post.takes(doctor)]
            self._add_doctor(doctor.doctor, posts)
        for takers in self.takes.values():
            self.model.add_at_most_one(takers.values())
        self.changes = anchoring_cost(self.model, self.problem.anchors, self._is_kept)
        return True

    def add_gaps(self) -> dict[tuple[date, str], IntVar]:
        """By night and duty, a variable that is true if nobody has it."""
        gaps = {}
        for night in self.problem.dates:
            for duty in needed_duties(self.problem):
                gap = gaps[night, duty] = self.model.new_bool_var("")
                takers = [
                    each for post in DUTIES[duty] for each in self.takes[night, post].values()
                ]
                self.model.add_bool_or([gap, *takers])
        return gaps

    def add_wishes(self, over: Callable[[], bool]) -> LinearExprT | None:
        """Returns their cost, if there was time for all of them."""
        costs = [self.changes]
        for night in self.problem.dates:
            if over():
                return None
            costs += self._crew_costs(night)
        for name, share in fair_shares(self.problem).items():
            if over():
                return None
            costs += self._closeness_costs(name, share.gap)
            costs += self._split_costs(name)
            costs += self._fairness_costs(name, share)
        return LinearExpr.sum(costs)

    def hint(self, schedule: Schedule) -> None:
        for row in schedule.nights:
            for post, column in enumerate(COLUMNS):
                for name, takes in self.takes[row.night, post].items():
                    self.model.add_hint(takes, getattr(row, column) == name)

    def schedule(self, values: Values) -> Schedule:
        cells: dict[date, dict[str, object]] = {
            night: {"night": night} for night in self.problem.dates
        }
        for (night, post), takers in self.takes.items():
            for name, takes in takers.items():
                if values.boolean_value(takes):
                    cells[night][COLUMNS[post]] = name
        return Schedule(nights=tuple(map(Night.model_validate, cells.values())))

    def _add_doctor(self, name: str, posts: list[int]) -> None:
        problem, model, works = self.problem, self.model, self.works[name]
        for night in problem.dates:
            if night in problem.away[name]:
                continue
            own = [model.new_bool_var("") for _ in posts]
            for post, takes in zip(posts, own, strict=True):
                self.takes[night, post][name] = takes
            works[night] = own[0] if len(own) == 1 else model.new_bool_var("")
            if len(own) > 1:
                model.add(works[night] == sum(own))
            if problem.options.consecutive_cost is None:
                model.add(works[night] + self._on(name, night - timedelta(1)) <= 1)
        model.add(LinearExpr.sum(list(works.values())) <= problem.limits[name])

    def _on(self, name: str, night: date) -> IntVar | int:
        return self.works[name].get(night, int(night in self.problem.earlier[name]))

    def _filled(self, night: date, post: int) -> LinearExprT:
        return LinearExpr.sum(list(self.takes[night, post].values()))

    def _is_kept(self, anchor: Anchor) -> LinearExprT:
        cell = anchor.row.night, COLUMNS.index(anchor.column)
        if anchor.value is None:
            return 1 - self._filled(*cell)
        return self.takes[cell].get(anchor.value, 0)

    def _excess(self, *amounts: LinearExprT, most: int = 1) -> IntVar:
        """At least zero and each amount."""
        excess = self.model.new_int_var(0, most, "")
        for amount in amounts:
            self.model.add(excess >= amount)
        return excess

    def _crew_costs(self, night: date) -> Iterator[LinearExprT]:
        problem, model = self.problem, self.model
        # Each crew says which posts after the senior's are filled.
        crews = {
            (junior_a, junior_b, student_a, student_b, backed_up): model.new_bool_var("")
            for junior_a, student_a in _TEAM_CREWS
            for junior_b, student_b in _TEAM_CREWS
            for backed_up in (0, 1)
        }
        model.add_exactly_one(crews.values())
        for post in range(SENIOR + 1, FLOAT + 1):
            having = [chosen for crew, chosen in crews.items() if crew[post - 1]]
            model.add(self._filled(night, post) == sum(having))
        for (junior_a, junior_b, student_a, student_b, backed_up), chosen in crews.items():
            empty = (not junior_a + student_a) + (not junior_b + student_b)
            key = junior_a + junior_b, student_a + student_b + empty, bool(backed_up)
            cost = problem.composition_costs[key] + empty * (problem.options.empty_team_cost or 0)
            yield cost * chosen
        for team in TEAMS:
            junior, student = DUTIES[team]
            seniors = self.takes[night, SENIOR]
            own = [seniors.get(each.doctor, 0) for each in problem.doctors if each.team == team]
            alone = [
                chosen for crew, chosen in crews.items() if crew[student - 1] > crew[junior - 1]
            ]
            yield problem.options.lone_student_cost * self._excess(sum(alone) - sum(own))

    def _closeness_costs(self, name: str, even: int) -> Iterator[LinearExprT]:
        options, pairs = self.problem.options, set(self.problem.pairs)
        costs = {gap: options.spacing_cost * max(0, even - gap) for gap in range(3, REACH + 1)}
        costs |= {1: options.consecutive_cost or 0, 2: options.two_in_three_cost}
        for night, works in self.works[name].items():
            for gap, cost in costs.items():
                before = night - timedelta(gap)
                if cost and (before, night) not in pairs:
                    yield cost * self._excess(works + self._on(name, before) - 1)

    def _split_costs(self, name: str) -> Iterator[LinearExprT]:
        options = self.problem.options
        for first, second in self.problem.pairs:
            is_friday = first.weekday() == FRIDAY
            cost = options.friday_sunday_cost if is_friday else options.long_weekend_cost
            difference = self._on(name, first) - self._on(name, second)
            yield cost * self._excess(difference, -difference)

    def _fairness_costs(self, name: str, share: Share) -> Iterator[LinearExprT]:
        problem, works, weekends = self.problem, self.works[name], []
        for weekend in problem.weekends:
            calls = [works[night] for night in weekend.nights if night in works]
            if calls and problem.earlier[name].isdisjoint(weekend.nights):
                worked = self.model.new_bool_var("")
                self.model.add_max_equality(worked, calls)
                weekends.append(weekend.weight * worked)
        saturdays = [call for night, call in works.items() if night.weekday() == SATURDAY]
        highest = len(problem.dates) + sum(weekend.weight for weekend in problem.weekends)
        for count, (least, most), cost in (
            (sum(works.values()), share.calls, problem.options.fair_calls_cost),
            (sum(weekends), share.weekends, problem.options.fair_weekends_cost),
            (sum(saturdays), share.saturdays, problem.options.fair_saturdays_cost),
        ):
            yield cost * self._excess(least - count, count - most, most=highest)
