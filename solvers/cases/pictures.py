"""Each panel's docket, as a chart and as a list, and the cases that are left out."""

from collections.abc import Iterator, Mapping
from typing import Any

from solvers.cases.docket import Sitting, days_taken, omission, sittings
from solvers.cases.parts import Dockets
from solvers.cases.problem import Problem
from solvers.core.tabled.pictures import Bar, Entry, Gantt, Matrix, Picture, Timetable, round_ticks
from solvers.core.wording import counted


def pictures(problem: Problem, dockets: Dockets, account: Mapping[str, Any]) -> Iterator[Picture]:
    by_panel = sittings(problem, dockets)
    yield _chart(problem, by_panel)
    yield _heard(problem, by_panel)
    yield _left_out(problem, dockets, by_panel)


def _chart(problem: Problem, by_panel: dict[str, list[Sitting]]) -> Gantt:
    lanes = []
    for panel in problem.panels:
        bars = []
        for case, _, start, end in by_panel[panel.panel]:
            is_wrong = end > min(panel.days, case.deadline or end) or not problem.may_hear(
                panel, case
            )
            entry = Entry(case.case, counted(end - start, "day"), case.type or case.case, is_wrong)
            bars.append(Bar(start, end, entry))
        lanes.append((f"{panel.panel} ({days_taken(by_panel[panel.panel])}/{panel.days})", bars))
    last = max(1, *(panel.days for panel in problem.panels), *map(days_taken, by_panel.values()))
    caption = "In sitting days, with the earliest deadline first. Brackets hold the days used."
    return Gantt("Dockets", lanes, round_ticks(0, last, most_steps=10), caption)


def _heard(problem: Problem, by_panel: dict[str, list[Sitting]]) -> Matrix:
    names, entries = list[str](), dict[tuple[int, int], Entry]()
    for panel in problem.panels:
        for case, _, start, end in by_panel[panel.panel]:
            value = f"{problem.rate(panel, case) * (end - start):,}"
            cells = panel.panel, end - start, f"{start + 1} to {end}", case.deadline or "", value
            entries |= {(len(names), n): Entry(str(cell)) for n, cell in enumerate(cells) if cell}
            names.append(case.case)
    columns = ["Panel", "Days", "Sitting days", "Deadline", "Effectiveness"]
    return Matrix("Heard", names, columns, entries, "Case")


def _left_out(problem: Problem, dockets: Dockets, by_panel: dict[str, list[Sitting]]) -> Timetable:
    rows = zip(problem.cases, dockets.hearings, strict=True)
    cases = sorted(
        (case for case, row in rows if not row.panel), key=lambda n: (-n.must_hear, -n.rate)
    )
    entries = {}
    for number, case in enumerate(cases):
        reason, panel, extra_days = omission(problem, by_panel, case)
        entries[number, 0] = [Entry(reason, alarming=case.must_hear)]
        entries[number, 2] = [Entry(str(case.rate))]
        if panel:
            entries[number, 1] = [Entry(str(extra_days), f"for {panel}")]
    caption = (
        "With so many more sitting days the panel could add the case, and change nothing else."
    )
    names = [case.case for case in cases]
    return Timetable(
        "Left out", names, ["Reason", "Extra days", "Rate"], entries, "Case", caption=caption
    )
