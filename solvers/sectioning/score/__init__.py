"""Scoring a timetable. No search shares this logic."""

from collections import Counter

from solvers.core import Breach, Headline, Score
from solvers.sectioning.classes import Classes
from solvers.sectioning.parts import Sectioning
from solvers.sectioning.problem import Problem
from solvers.sectioning.score.meetings import meeting_breaches
from solvers.sectioning.score.sizes import size_breaches
from solvers.sectioning.score.students import student_breaches


def score(problem: Problem, solution: Sectioning) -> Score:
    classes = Classes(problem, solution)
    breaches = tuple(
        breach
        for rules in (student_breaches, size_breaches, meeting_breaches)
        for breach in rules(problem, classes)
        if breach.hard or breach.cost
    )
    cost, students = sum(breach.cost for breach in breaches), problem.student_named
    passed_over = sum(students[row.student].priority * lacking for row, lacking in classes.unserved)
    return Score(breaches, cost, *_figures(problem, classes, breaches), (passed_over, cost))


def _figures(
    problem: Problem, classes: Classes, breaches: tuple[Breach, ...]
) -> tuple[tuple[Headline, ...], tuple[Headline, ...]]:
    costs = Counter[str]()
    for breach in breaches:
        costs[breach.rule] += breach.cost
    running = [each for each in classes.all if each.time]
    taught = [each for each in running if not problem.course_named[each.row.course].free_hour]
    seats = sum(each.offering.most for each in taught)
    taken = sum(len(each.members) for each in taught)
    unserved = len({row.student for row, _ in classes.unserved})
    served = f"{len(problem.students) - unserved:,} of {len(problem.students):,}"
    headlines = (
        Headline(served, "students served", unserved > 0),
        Headline(f"{costs.total():,}", "cost"),
        Headline(f"{100 * taken // (seats or 1)}%", "of the seats taken"),
    )
    details = (
        Headline.counting(sum(problem.places.values()), "request{s}"),
        Headline.counting(conflicts(problem, classes), "conflict{s}"),
        Headline(f"{len(running)} of {len(classes.all)}", "sections running"),
        *(Headline(str(cost), f"cost: {rule.lower()}") for rule, cost in (+costs).items()),
    )
    return headlines, details


def conflicts(problem: Problem, classes: Classes) -> int:
    """As Lewandowski and others count them: the classes requested, less the times used."""
    used = sum(len({held.time for _, held in seats} - {None}) for seats in classes.seats.values())
    return sum(problem.places.values()) - used
