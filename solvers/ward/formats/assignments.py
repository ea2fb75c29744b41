"""A roster as one complete row for each assignment."""

from solvers.ward.problem import Problem, Roster
from solvers.ward.problem.timeline import timelines

COLUMNS = ("person", "date", "code", "shift", "kind", "role", "start", "end", "hours", "note")


def as_assignments(
    problem: Problem, roster: Roster, notes: dict[tuple[str, int], str]
) -> list[list[str | float]]:
    rows: list[list[str | float]] = [[*COLUMNS]]
    for name, timeline in timelines(problem).items():
        for day, cell in enumerate(roster[name]):
            shift = problem.shift_by_code.get(cell.code)
            minutes, note = timeline.minutes(day, cell), notes.get((name, day), cell.note)
            if shift or minutes or note:
                times = timeline.clock.times(day, cell)
                rows.append(
                    [
                        name,
                        problem.date_of(day).isoformat(),
                        cell.code,
                        *((shift.title, shift.kind) if shift else ("Day off", "off")),
                        problem.role_of(timeline.person, cell),
                        *([f"{moment:%Y-%m-%d %H:%M}" for moment in times] if times else ("", "")),
                        round(minutes / 60, 2),
                        note,
                    ]
                )
    return rows
