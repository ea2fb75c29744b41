"""The rules on how many students a section has, and who they are."""

from collections.abc import Collection, Iterator

from solvers.core import Breach
from solvers.core.tabled import gap, must, wish
from solvers.core.wording import between, counted
from solvers.sectioning.classes import Class, Classes
from solvers.sectioning.problem import Problem


def size_breaches(problem: Problem, classes: Classes) -> Iterator[Breach]:
    shares = [
        (
            group.group,
            group.most_share,
            {s.student for s in problem.students if group.group in s.groups},
        )
        for group in problem.groups
        if group.most_share
    ]
    for course in problem.courses:
        sections = classes.by_course[course.course].values()
        for each in sections:
            yield from _size(problem, each)
        if sections and not course.free_hour:
            yield from _balance(problem, course.course, sections)
            for share in shares:
                yield from _share(problem, sections, *share)


def _size(problem: Problem, each: Class) -> Iterator[Breach]:
    size, offering, who = len(each.members), each.offering, str(each)
    has = f"{each} has {counted(size, 'student')}"
    if size > offering.most:
        places = (each.row.at(), *(row.at() for row in each.members))
        sentence = f"{has}; the most is {offering.most}."
        yield must("Too full", who, sentence, *places, amount=size - offering.most)
    if size < offering.least:
        sentence = f"{has}; the least is {offering.least}."
        yield gap("Too empty", who, sentence, each.row.at(), amount=offering.least - size)
    if (excess := size - offering.desired) > 0:
        sentence, cost = f"{has}; {offering.desired} are desired.", problem.options.excess_cost
        yield wish("Above desired", who, sentence, each.row.at(), cost=cost * excess, amount=excess)


def _balance(problem: Problem, course: str, sections: Collection[Class]) -> Iterator[Breach]:
    low, high = problem.even_size(course)

    def distance(each: Class) -> int:
        return max(low - len(each.members), len(each.members) - high)

    worst, options = max(sections, key=distance), problem.options
    if (off := distance(worst)) > 0:
        size, place = counted(len(worst.members), "student"), worst.row.at()
        sentence = f"{worst} has {size}; {between(low, high)} would be even."
        cost = options.balance_cost * off
        yield wish("Uneven sections", course, sentence, place, cost=cost, amount=off)
        if options.most_imbalance is not None and (beyond := off - options.most_imbalance) > 0:
            sentence = f"{worst} is {off} off the average; the most is {options.most_imbalance}."
            yield gap("Most imbalance", course, sentence, place, amount=beyond)


def _share(
    problem: Problem, sections: Collection[Class], group: str, percent: int, members: set[str]
) -> Iterator[Breach]:
    for each in sections:
        theirs, size = sum(row.student in members for row in each.members), len(each.members)
        if (excess := theirs - percent * size // 100) > 0:
            sentence = f"{theirs} of the {size} in {each} are {group}, which is over {percent}%."
            cost = problem.options.share_cost * excess
            yield wish(
                "Group's share", str(each), sentence, each.row.at(), cost=cost, amount=excess
            )
