"""Where a lesson could go instead."""

from collections.abc import Iterator, Sequence

from solvers.core import Breach
from solvers.core.grouping import gathered
from solvers.core.tabled.moves import Moves, Pricer, Target, cheapest
from solvers.core.timetabling.weeks import by_period
from solvers.core.wording import listed
from solvers.school.parts import Lesson, Timetable
from solvers.school.problem import Problem
from solvers.school.score import breaches


def moves(problem: Problem, timetable: Timetable, row: Lesson) -> Moves:
    rows, week = timetable.lessons, problem.week
    numbers = {each.key: number for number, each in enumerate(rows)}
    duty = problem.duties[numbers[row.key]]

    def judge(changed: Sequence[Lesson]) -> Iterator[Breach]:
        after = list(rows)
        for each in changed:
            after[numbers[each.key]] = each
        return breaches(problem, after, [numbers[each.key] for each in changed])

    def in_period(period: str) -> Iterator[Target]:
        moved = row.replace(period=period)
        yield pricer.target("", moved)
        in_the_way = list(dict.fromkeys(r for n in problem.span(duty, period) for r in busy[n]))
        if (
            row.period
            and row.period != period
            and in_the_way
            and not any(each.pinned for each in in_the_way)
        ):
            offset = week.number[row.period] - week.number[period]
            # A double that moves by one period lets the other pass right across it.
            offset = max(offset, duty.length) if offset > 0 else min(offset, -duty.length)
            backs = [week.number[each.period or ""] + offset for each in in_the_way]
            if all(0 <= back < len(week) for back in backs):
                pairs = zip(in_the_way, backs, strict=True)
                others = [each.replace(period=week.names[back]) for each, back in pairs]
                names = listed(f"{each.class_name} {each.subject}" for each in others)
                yield pricer.target(f"Swap with {names}", moved, *others)

    pricer = Pricer(judge, rows)
    busy = gathered(
        (period, rows[number])
        for party in duty.parties
        for number in party.lessons
        if rows[number] != row and (start := rows[number].period)
        for period in problem.span(problem.duties[number], start)
    )
    targets = {number: cheapest(in_period(name)) for number, name in enumerate(week.names)}
    standing = f"It begins in {row.period}." if row.period else "It is not placed."
    return Moves(str(row), standing, [by_period(week, targets)])
