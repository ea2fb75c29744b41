"""The paper's random terms, and terms with all that it assumes away."""

from random import Random

from solvers.cases.parts import Case, Panel, PanelRate
from solvers.cases.problem import Problem

# By family, the most that a case's fewest days are drawn up to.
FAMILIES = {"P1": 50, "P2": 90}
_TYPES = ("Civil", "Criminal", "Family", "Labour", "Tax")


def generate(cases: int, panels: int, family: str = "P1", seed: int = 0, days: int = 90) -> Problem:
    random, rows = Random(f"{family} {cases} {panels} {seed}"), []
    for number in range(1, cases + 1):
        least, most = sorted((random.randint(1, FAMILIES[family]), random.randint(1, 90)))
        rows.append(
            Case(case=f"C{number}", rate=random.randint(1, 90), min_days=least, max_days=most)
        )
    bench = (Panel(panel=f"Panel {number + 1}", days=days) for number in range(panels))
    return Problem(cases=tuple(rows), panels=tuple(bench))


def with_court_rules(problem: Problem, seed: int = 0) -> Problem:
    """Adds types, expertise, own rates, recusals, deadlines and cases that must be heard."""
    random, names = Random(seed), [panel.panel for panel in problem.panels]
    panels = [row.replace(expertise=random.sample(_TYPES, 3)) for row in problem.panels]
    panels[0] = problem.panels[0]
    musts = random.sample(problem.cases, min(len(panels), len(problem.cases)) // 2)
    cases = [
        row.replace(
            type=random.choice(_TYPES),
            must_hear=row in musts,
            recused=random.sample(names, int(random.random() < 0.1)),
            deadline=row.min_days + random.randint(0, 60) if random.random() < 0.3 else None,
        )
        for row in problem.cases
    ]
    rates = [
        PanelRate(panel=row.panel, type=row.expertise[0], rate=random.randint(60, 90))
        for row in panels[1::3]
    ]
    return problem.replace(cases=cases, panels=panels, rates=rates)
