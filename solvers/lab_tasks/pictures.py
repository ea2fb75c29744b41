"""The wall sheet, everyone's week, and the turns at disliked tasks."""

from collections.abc import Iterator, Mapping
from datetime import timedelta
from typing import Any

from solvers.core.tabled.pictures import Entry, Matrix, Picture, Timetable
from solvers.core.values import WEEKDAYS
from solvers.core.wording import long_date, number
from solvers.lab_tasks.history import fair_shares, half_days_done
from solvers.lab_tasks.parts import Plan
from solvers.lab_tasks.problem import Problem
from solvers.lab_tasks.score import cells_by_task, teams


def pictures(problem: Problem, plan: Plan, account: Mapping[str, Any]) -> Iterator[Picture]:
    yield _wall_sheet(problem, plan)
    yield _people(problem, plan)
    if any(task.disliked for task in problem.tasks):
        yield _turns(problem, plan)


def _week(problem: Problem) -> dict[str, Any]:
    """What the two pictures of the week share. Every other day is shaded."""
    monday, columns = problem.monday, []
    for day, half in problem.half_days:
        date = f" {(monday + timedelta(WEEKDAYS.index(day))).day}" if monday else ""
        columns.append(f"{day[:3]}{date} {'am' if half == 'morning' else 'pm'}")
    return {
        "columns": columns,
        "shaded_columns": [column for column in range(len(columns)) if column // 2 % 2],
        "caption": f"Week of {long_date(monday)}." if monday else "",
    }


def _wall_sheet(problem: Problem, plan: Plan) -> Timetable:
    cells, entries = cells_by_task(plan), {}
    for row, task in enumerate(problem.tasks):
        for column, (_, team) in enumerate(teams(problem, task, cells[task.task])):
            able = [each for each in team.people if each in problem.supervisors[task.task]]
            leading = able[: task.supervisors]
            cards = [Entry(person, "supervises") for person in leading]
            cards += [Entry(person) for person in team.people if person not in leading]
            if team.open:
                lack = "no supervisor" * bool(team.unsupervised)
                cards.append(Entry(f"{team.open} open", lack, alarming=True))
            if cards:
                entries[row, column] = cards
    rows = [task.task for task in problem.tasks]
    return Timetable("Tasks", rows, entries=entries, corner="Task", **_week(problem))


def _people(problem: Problem, plan: Plan) -> Matrix:
    rows, entries = {row.key: row for row in plan.assignments}, {}
    for row, (person, present) in enumerate(problem.present.items()):
        for column, time in enumerate(problem.half_days):
            if task := getattr(rows[person, time.day], time.half):
                is_wrong = time not in present or person not in problem.skills[task]
                entries[row, column] = Entry(task, tone=task, alarming=is_wrong)
            elif time not in present:
                entries[row, column] = Entry("away")
    names = list(problem.present)
    return Matrix("People", names, entries=entries, corner="Person", **_week(problem))


def _turns(problem: Problem, plan: Plan) -> Matrix:
    shares = {task.task: fair_shares(problem, task) for task in problem.tasks if task.disliked}
    people = [p for p in problem.present if any(p in each for each in shares.values())]
    done, entries = half_days_done(plan), {}
    for column, (task, standings) in enumerate(shares.items()):
        for row, person in enumerate(people):
            if share := standings.get(person):
                now = done[person, task]
                total = share.before + now
                entries[row, column] = Entry(
                    number(total / share.turn),
                    f"{number(now / share.turn)} this week" * bool(now),
                    task * bool(now),
                    not share.least <= total <= share.least + share.turn,
                )
    caption = "Turns so far, this week included. Marked figures are outside a fair share."
    return Matrix(
        "Turns at disliked tasks", people, list(shares), entries, "Person", caption=caption
    )
