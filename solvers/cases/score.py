"""What dockets break, and what they are worth."""

from collections.abc import Iterator

from solvers.cases.docket import Sitting, days_taken, sittings
from solvers.cases.parts import Dockets, Panel
from solvers.cases.problem import Problem
from solvers.core import Breach, Headline, Score
from solvers.core.tabled import gap, must
from solvers.core.wording import between, counted


def score(problem: Problem, dockets: Dockets) -> Score:
    by_panel, breaches, value = sittings(problem, dockets), list[Breach](), 0
    for panel in problem.panels:
        breaches += _breaches(problem, panel, by_panel[panel.panel])
        value += sum(problem.rate(panel, n.case) * (n.end - n.start) for n in by_panel[panel.panel])
    for case, row in zip(problem.cases, dockets.hearings, strict=True):
        if case.must_hear and not row.panel:
            sentence = f"{case.case} must be heard, and is left out."
            breaches.append(gap("Must be heard", case.case, sentence, row.at("panel")))
    heard, taken = sum(map(len, by_panel.values())), sum(map(days_taken, by_panel.values()))
    headlines = (
        Headline(f"{value:,}", "effectiveness"),
        Headline(f"{heard:,} of {len(problem.cases):,}", "cases heard"),
        Headline(f"{taken:,} of {sum(panel.days for panel in problem.panels):,}", "days used"),
    )
    return Score(tuple(breaches), value, headlines, aims=(-value,))


def _breaches(problem: Problem, panel: Panel, docket: list[Sitting]) -> Iterator[Breach]:
    for case, row, start, end in docket:
        name = case.case
        if beyond := max(0, case.fewest_days - (end - start), end - start - case.max_days):
            bounds = between(case.fewest_days, case.max_days)
            sentence = f"{name} has {counted(end - start, 'day')}, and needs {bounds}."
            yield must("Days of a case", name, sentence, row.at("days"), amount=beyond)
        if not problem.is_expert(panel, case):
            sentence = f"{panel.panel} has no expertise in {case.type}, which {name} needs."
            yield must("Expertise", name, sentence, row.at("panel"))
        if panel.panel in case.recused:
            yield must("Recusal", name, f"{panel.panel} is recused from {name}.", row.at("panel"))
        if case.deadline and end > case.deadline:
            sentence = f"{name} ends on day {end}, and is due on day {case.deadline}."
            yield must("Deadline", name, sentence, row.at("days"), amount=end - case.deadline)
    if (taken := days_taken(docket)) > panel.days:
        sentence = f"{panel.panel} has {counted(taken, 'day')} of cases, and sits for {panel.days}."
        places = (each.row.at("days") for each in docket)
        yield must("Days of a panel", panel.panel, sentence, *places, amount=taken - panel.days)
