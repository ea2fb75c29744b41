"""Each panel's cases in their order, and why the others are left out."""

from typing import NamedTuple

from solvers.cases.parts import Case, Dockets, Hearing, Panel
from solvers.cases.problem import Problem
from solvers.core.wording import counted


class Sitting(NamedTuple):
    case: Case
    row: Hearing
    # The days that have gone before it, and those by its end.
    start: int
    end: int


class Omission(NamedTuple):
    reason: str
    # The panel that lacks the fewest days for it, if more days would help.
    panel: str = ""
    extra_days: int = 0


def sittings(problem: Problem, dockets: Dockets) -> dict[str, list[Sitting]]:
    found: dict[str, list[Sitting]] = {panel.panel: [] for panel in problem.panels}
    for number in problem.hearing_order:
        if (row := dockets.hearings[number]).panel:
            start = days_taken(found[row.panel])
            found[row.panel].append(
                Sitting(problem.cases[number], row, start, start + (row.days or 0))
            )
    return found


def days_taken(docket: list[Sitting]) -> int:
    return docket[-1].end if docket else 0


def obstacle(problem: Problem, case: Case) -> str:
    """Why no number of sitting days would let it be heard, if that is so."""
    experts = [panel for panel in problem.panels if problem.is_expert(panel, case)]
    if not experts:
        return f"No panel has expertise in {case.type}"
    if all(panel.panel in case.recused for panel in experts):
        return "Every panel that could hear it is recused"
    if not case.max_days:
        return "It may take no days"
    if case.deadline and case.deadline < case.fewest_days:
        return f"It needs {counted(case.fewest_days, 'day')}, and is due on day {case.deadline}"
    return ""


def omission(problem: Problem, dockets: dict[str, list[Sitting]], case: Case) -> Omission:
    """With every other case as it stands."""
    if reason := obstacle(problem, case):
        return Omission(reason)
    able = [panel for panel in problem.panels if problem.may_hear(panel, case)]
    late = {panel.panel: _lateness(dockets[panel.panel], case) for panel in able}

    def lack(panel: Panel) -> int:
        return max(0, days_taken(dockets[panel.panel]) + case.fewest_days - panel.days)

    best = min(able, key=lambda panel: (late[panel.panel], lack(panel)))
    if days := late[best.panel]:
        return Omission(f"A deadline would be missed by {counted(days, 'day')} at {best.panel}")
    if not lack(best):
        return Omission("It would fit as things stand", best.panel)
    if all(panel.days < case.fewest_days for panel in able):
        return Omission("It needs more days than its panels sit", best.panel, lack(best))
    return Omission("Other cases take the days", best.panel, lack(best))


def _lateness(docket: list[Sitting], case: Case) -> int:
    """By how many days it, or a case that it delays, would miss a deadline."""
    if case.deadline is None:
        return 0
    due = [(each.end, each.case.deadline) for each in docket if each.case.deadline]
    start = max((end for end, deadline in due if deadline <= case.deadline), default=0)
    delayed = (end - deadline for end, deadline in due if deadline > case.deadline)
    return max(0, case.fewest_days + max(start - case.deadline, *delayed, -case.deadline))
