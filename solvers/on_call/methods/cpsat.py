"""The plain CP-SAT model, which other methods are measured against."""

import math

from ortools.sat.python import cp_model

from solvers.core.cpsat import run_cpsat
from solvers.core.search import Search
from solvers.on_call.methods.impossible import fewest_gaps
from solvers.on_call.methods.model import CallModel
from solvers.on_call.parts import Schedule
from solvers.on_call.problem import Problem


def solve(problem: Problem, search: Search[Schedule], start: Schedule | None) -> None:
    calls = CallModel(problem)
    if start is not None:
        search.offer(start)
    if not calls.add_musts(search.over) or (cost := calls.add_wishes(search.over)) is None:
        return
    calls.model.add_bool_and([~gap for gap in calls.add_gaps().values()])
    calls.model.minimize(cost)
    if start is not None:
        calls.hint(start)
    status, solver = run_cpsat(
        calls.model,
        search,
        lambda values: search.offer(calls.schedule(values)),
        seconds=search.remaining(),
        workers=search.threads,
    )
    if status == cp_model.INFEASIBLE:
        search.prove_infeasible()
        fewest_gaps(problem, search)
    elif status != cp_model.UNKNOWN:
        search.prove_bound(math.ceil(solver.best_objective_bound - 1e-6))
