"""The rules on each student's own timetable."""

from collections.abc import Iterator
from itertools import combinations

from solvers.core import Breach
from solvers.core.tabled import gap, must, wish
from solvers.core.wording import counted, listed
from solvers.sectioning.classes import Classes, Seat
from solvers.sectioning.problem import Problem


def student_breaches(problem: Problem, classes: Classes) -> Iterator[Breach]:
    for row, lacking in classes.unserved:
        what = f"lacks {counted(lacking, 'session')} of" if row.section else "has no section of"
        sentence = f"{row.student} {what} {row.course}."
        yield gap("Not served", row.student, sentence, row.at(), amount=lacking)
    for row, name in classes.unknown:
        sentence = f"{row.student} is in section {name} of {row.course}, which has no such section."
        yield must("No such section", row.student, sentence, row.at())
    for student, seats in classes.seats.items():
        if seats:
            for rule in (_admission, _clashes, _preferences, _day_balance):
                yield from rule(problem, student, seats)


def _admission(problem: Problem, student: str, seats: list[Seat]) -> Iterator[Breach]:
    closed, wanted = problem.closed[student], problem.wanted[student]
    for row, held in seats:
        if held.periods & closed:
            sentence = f"{student} cannot come at {held.time}, when {held} meets."
            yield must("Closed time", student, sentence, row.at())
        if (groups := held.offering.reserved_for) and not problem.admits(held.offering, student):
            sentence = f"{student} is in {held}, which is reserved for {listed(groups, 'or')}."
            yield must("Reserved", student, sentence, row.at())
        fixed = wanted[row.course]
        if (fixed or len(row.section) > 1) and held.offering.section == row.section[0]:
            spare = problem.course_named[row.course].sessions - len(row.section)
            if spare < 0:
                sentence = f"{student} has {counted(-spare, 'section')} of {row.course} too many."
                yield must("Too many sections", student, sentence, row.at(), amount=-spare)
            if fixed and spare <= 0 and fixed not in row.section:
                sentence = f"{student} has to be in section {fixed} of {row.course}."
                yield must("Fixed section", student, sentence, row.at())


def _clashes(problem: Problem, student: str, seats: list[Seat]) -> Iterator[Breach]:
    for one, other in combinations(seats, 2):
        if shared := one.held.periods & other.held.periods:
            when = one.held.time if shared == one.held.periods else other.held.time
            sentence = f"{student} has both {one.held} and {other.held} at {when}."
            yield must("Clash", student, sentence, one.row.at(), other.row.at())


def _preferences(problem: Problem, student: str, seats: list[Seat]) -> Iterator[Breach]:
    if student in problem.steps:
        best, fine, _ = problem.steps[student]
        for row, held in seats:
            if steps := bool(held.periods & ~best) + bool(held.periods & ~fine):
                how = "only if need be" if steps == 2 else "but would prefer another time"
                sentence = f"{student} can come to {row.course} at {held.time} {how}."
                cost = problem.options.preference_cost * steps
                yield wish("Preferred times", student, sentence, row.at(), cost=cost, amount=steps)


def _day_balance(problem: Problem, student: str, seats: list[Seat]) -> Iterator[Breach]:
    week, options, loads = problem.week, problem.options, dict.fromkeys(problem.week.days, 0)
    for row, held in seats:
        if held.time and row.course not in problem.unloaded:
            for day in week.days_of[held.time]:
                loads[day] += 1
    difference = max(loads.values()) - min(loads.values())
    avoidable = difference - bool(sum(loads.values()) % len(loads))
    most = options.most_day_difference
    beyond = 0 if most is None else difference - most
    if avoidable > 0 or beyond > 0:
        full, light = (pick(loads, key=loads.__getitem__) for pick in (max, min))
        said = f"{student} has {loads[full]} on {full} and {loads[light]} on {light}"
        places = [row.at() for row, held in seats if full in week.days_of.get(held.time or "", ())]
        cost = options.day_cost * avoidable
        yield wish("Uneven days", student, f"{said}.", *places, cost=cost, amount=avoidable)
        if beyond > 0:
            sentence = f"{said}; they may differ by {most}."
            yield gap("Most day difference", student, sentence, *places, amount=beyond)
