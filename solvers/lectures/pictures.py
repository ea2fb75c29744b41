"""The week of each room, instructor, course and student, and how repair rounds went."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from solvers.core.grouping import gathered
from solvers.core.tabled.pictures import Entry, Gallery, Matrix, Picture, Timetable
from solvers.core.timetabling.weeks import details, unplaced_picture, without
from solvers.lectures import parts
from solvers.lectures.problem import Problem
from solvers.lectures.score.meetings import Held, held_in
from solvers.lectures.times import DAYS, When, clock, week_ranges

_WORKING_DAYS = 5


def pictures(
    problem: Problem, solution: parts.Timetable, account: Mapping[str, Any]
) -> Iterator[Picture]:
    def gallery(title: str, names: Iterable[str], classes: Callable[[str], list[str]]) -> Gallery:
        def week(name: str) -> Timetable:
            return _week(problem, name, [held[each] for each in classes(name) if each in held])

        return Gallery(title, list(names), week)

    @cache
    def attended() -> dict[str, list[str]]:
        return gathered((row.student, name) for row in solution.enrolments for name in row.classes)

    held = held_in(problem, solution.meetings)
    by_room = gathered((each.row.room or "", name) for name, each in held.items())
    by_course = gathered((row.course, row.class_name) for row in problem.classes)
    galleries = (
        gallery("By room", problem.room_named, by_room.__getitem__),
        gallery("By instructor", problem.taught, problem.taught.__getitem__),
        gallery("By course", problem.courses, by_course.__getitem__),
        gallery("By student", (row.student for row in problem.students), lambda n: attended()[n]),
    )
    yield from (each for each in galleries if each.names)
    unplaced = (row for row in solution.meetings if row.class_name not in held)
    yield from unplaced_picture([_entry(problem, row) for row in unplaced])
    if rounds := account.get("rounds"):
        yield _rounds(rounds)


def weeks_of(problem: Problem, when: When) -> str:
    """Empty for the whole term."""
    return f"weeks {', '.join(week_ranges(when.weeks))}" * (len(when.weeks) < problem.options.weeks)


def _entry(problem: Problem, row: parts.Meeting, *more: str | None) -> Entry:
    taught = problem.class_named[row.class_name]
    return Entry(row.class_name, details(*more, *taught.instructors), taught.course, about=row)


def _week(problem: Problem, title: str, classes: list[Held]) -> Timetable:
    starts = sorted({each.when.start for each in classes})
    days = max([_WORKING_DAYS, *(max(each.when.days) + 1 for each in classes)])
    entries = gathered(
        (
            (starts.index(when.start), day),
            without(_entry(problem, row, when.hours, row.room, weeks_of(problem, when)), title),
        )
        for row, when in classes
        for day in when.days
    )
    caption = "" if classes else "No class is placed here."
    return Timetable(title, list(map(clock, starts)), DAYS[:days], entries, "From", caption=caption)


def _rounds(rounds: list[dict[str, str]]) -> Matrix:
    measures = list(dict.fromkeys(measure for each in rounds for measure in each))
    entries = {
        (measures.index(measure), number): Entry(figure)
        for number, each in enumerate(rounds)
        for measure, figure in each.items()
    }
    columns = ["Initial", *(f"Repair {number}" for number in range(1, len(rounds)))]
    caption = (
        "To steer further rounds, add a row under Preferences or give a rule a cost, "
        "then choose Repair with the same method."
    )
    rows = [measure.capitalize() for measure in measures]
    return Matrix("Rounds of the search", rows, columns, entries, "Measure", caption=caption)
