"""Between the tables and the problems and rosters of the ward solver."""

from collections.abc import Iterator, Sequence

from solvers.transport.problem import Nurse, Problem, Rosters
from solvers.ward import problem as ward
from solvers.ward.problem import OFF, Cell, Roster
from solvers.ward.problem.cover import CoverOverride
from solvers.ward.problem.revision import revision_of
from solvers.ward.problem.rules import CountRule, RestRule, Rule, RunRule, WholeWeekends


def ward_problem(problem: Problem, name: str) -> ward.Problem:
    """One ward by itself, with no word of transport."""
    staff, first = problem.staff[name], problem.period.first_day
    names = {nurse.nurse for nurse in staff}
    shifts = [ward.Shift(code=s.shift, start=s.start, end=s.end) for s in problem.shifts]
    worked = {need.shift for need in problem.cover if need.ward == name}
    return ward.Problem.model_validate(
        {
            "start": first,
            "days": problem.period.days,
            "shifts": shifts,
            "people": [ward.Person(name=nurse.nurse) for nurse in staff],
            "rules": [
                *_shared_rules(problem, [s.code for s in shifts if s.passes_midnight]),
                *(CountRule(shifts=s.code, most=0) for s in shifts if s.code not in worked),
                *(rule for nurse in staff for rule in _own_rules(problem, nurse)),
            ],
            "overrides": [
                CoverOverride(
                    shift=shift,
                    day=(day - first).days,
                    minimum=need.minimum,
                    minimum_weight=None,
                    preferred=need.preferred,
                    preferred_weight=problem.options.short_cost,
                )
                for (of, shift, day), need in problem.needs.items()
                if of == name
            ],
            "requests": [
                ward.Request(
                    person=each.nurse,
                    day=(each.day - first).days,
                    shifts=each.shift or "off",
                    weight=None if each.must else each.cost,
                )
                for each in problem.requests
                if each.nurse in names
            ],
        }
    )


def _shared_rules(problem: Problem, nights: Sequence[str]) -> Iterator[Rule]:
    options = problem.options
    yield RestRule(hours=options.rest_hours)
    yield RunRule(most=options.most_days_in_a_row)
    if nights:
        yield RunRule(shifts="|".join(nights), most=options.most_nights_in_a_row)
    if options.lone_shift_cost:
        yield RunRule(least=2, weight=options.lone_shift_cost)
    if options.split_weekend_cost:
        yield WholeWeekends(weight=options.split_weekend_cost)


def _own_rules(problem: Problem, nurse: Nurse) -> Iterator[Rule]:
    name, shifts = nurse.nurse, nurse.shifts_a_week
    yield CountRule(person=name, per="week", most=shifts)
    if shifts and (cost := problem.options.missing_shift_cost):
        yield CountRule(person=name, per="week", least=shifts, weight=cost)
    if nurse.never:
        yield CountRule(person=name, shifts=nurse.never, most=0)


def anchored(problem: Problem, stated: ward.Problem) -> ward.Problem:
    """A ward's problem with the draft's pins, and its charge for each change."""
    if problem.draft is None:
        return stated
    pins = [
        ward.Pin(person=row.nurse, day=stated.day_of(row.day), cell=Cell(row.shift or ""))
        for row, _, cost in problem.anchors
        if cost is None and row.nurse in stated.person_by_name
    ]
    pinned = stated.replace(pins=pins)
    if not problem.change_cost:
        return pinned
    return revision_of(pinned, roster_of(stated, problem.draft), problem.change_cost)


def roster_of(stated: ward.Problem, rosters: Rosters) -> Roster:
    """The rows of this ward's nurses."""
    rows = {name: [OFF] * stated.days for name in stated.person_by_name}
    for duty in rosters.duties:
        if (
            duty.shift
            and duty.nurse in rows
            and 0 <= (day := stated.day_of(duty.day)) < stated.days
        ):
            rows[duty.nurse][day] = Cell(duty.shift)
    return {name: tuple(row) for name, row in rows.items()}


def rosters_of(problem: Problem, roster: Roster) -> Rosters:
    """From the rows of all wards' nurses. Anyone who is left out is off."""
    duties, first = [], problem.period.first_day
    for duty in problem.blank().duties:
        code = roster[duty.nurse][(duty.day - first).days].code if duty.nurse in roster else ""
        duties.append(duty.model_copy(update={"shift": code}) if code else duty)
    return Rosters.model_construct(duties=tuple(duties))
