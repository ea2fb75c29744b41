"""The paper's penalty approach: every wish may be broken at its cost."""

from functools import partial

from ortools.sat.python import cp_model

from solvers.core.cpsat import Values, run_cpsat
from solvers.core.search import Search
from solvers.tutoring.methods import aims
from solvers.tutoring.methods.paper_model import PaperModel
from solvers.tutoring.parts import Timetable
from solvers.tutoring.problem import Problem


def solve(problem: Problem, search: Search[Timetable], start: Timetable | None) -> None:
    filled = aims.fewest_gaps(problem, search, start)
    settled = aims.settle_the_rest(filled, search, partial(aims.offer, search))
    paper = PaperModel(settled.musts, search.over)
    if not paper.is_whole:
        return

    def offer(values: Values) -> None:
        search.offer(paper.week.timetable(paper.given(values)))

    if start:
        paper.hint(settled.given)
    paper.model.maximize(paper.objective_two)
    status, solver = run_cpsat(
        paper.model, search, offer, seconds=search.remaining(), workers=search.threads
    )
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) and aims.bounds_the_objective(settled):
        search.prove_bound(int(solver.best_objective_bound // 1))
    if status == cp_model.OPTIMAL and settled.is_proven:
        search.prove_best()
