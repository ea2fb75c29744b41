"""The paper's constraint relaxation: wishes are Musts, and only those that cannot hold are dropped.

The paper drops them by hand, the least important first. Here each kind in turn, from the most
important, keeps as many as it can. Then Objective I is maximised with the rest in force.
"""

from ortools.sat.python import cp_model

from solvers.core.cpsat import run_cpsat
from solvers.core.search import Search
from solvers.tutoring.methods import aims
from solvers.tutoring.methods.paper_model import PaperModel, Slack, Sum
from solvers.tutoring.parts import Timetable
from solvers.tutoring.problem import Problem
from solvers.tutoring.wishes import IN_A_ROW, SINGLE_HOUR, SPREAD, WISHES


def solve(problem: Problem, search: Search[Timetable], start: Timetable | None) -> None:
    # Only the end is offered: a timetable met on the way might have a higher Objective II.
    settled = aims.settle_the_rest(aims.fewest_gaps(problem, search, start), search, lambda _: None)
    paper = PaperModel(settled.musts, search.over)
    paper.hint(given := settled.given)
    if paper.is_whole and (kept := _keep_most_wishes(paper, search)):
        dropped = [slack for slack in paper.slacks if kept.value(slack.variable)]
        in_force = [~slack.variable for slack in paper.slacks if not kept.value(slack.variable)]
        paper.model.add_bool_and(in_force)
        paper.model.maximize(paper.objective_one)
        given = paper.given(_run(paper, search, search.remaining()) or kept)
        search.notes += [*map(_sentence, dropped)] or ["No wish had to be dropped."]
    else:
        search.notes.append("The search ended before it was known which wishes to drop.")
    search.offer(paper.week.timetable(given))


def _keep_most_wishes(paper: PaperModel, search: Search[Timetable]) -> cp_model.CpSolver | None:
    solver = None
    for done, wish in enumerate(WISHES):
        broken = Sum.sum([slack.variable for slack in paper.slacks if slack.wish is wish])
        paper.model.minimize(broken)
        if not (solver := _run(paper, search, search.remaining() / (len(WISHES) + 1 - done))):
            return None
        paper.model.add(broken <= round(solver.objective_value))
        paper.hint(paper.given(solver))
    return solver


def _run(paper: PaperModel, search: Search[Timetable], seconds: float) -> cp_model.CpSolver | None:
    workers = search.threads
    status, solver = run_cpsat(
        paper.model, search, lambda _: None, seconds=seconds, workers=workers
    )
    return solver if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None


def _sentence(slack: Slack) -> str:
    is_timed = slack.wish in (IN_A_ROW, SINGLE_HOUR, SPREAD)
    when = str(slack.when) if is_timed else slack.when.weekday
    return f"Dropped for {slack.tutor}: the wish on {slack.wish.rule}, {when}."
