"""Settles by search whether the Musts can be kept, and names the nights if they cannot."""

from ortools.sat.python import cp_model

from solvers.core.cpsat import run_cpsat
from solvers.core.search import Search
from solvers.core.wording import listed, short_date
from solvers.on_call.check import duty_title
from solvers.on_call.methods.model import CallModel
from solvers.on_call.parts import Schedule
from solvers.on_call.problem import Problem


def fewest_gaps(problem: Problem, search: Search[Schedule]) -> Schedule | None:
    """Offers and returns a schedule that leaves as few posts open as it can, wishes aside."""
    calls = CallModel(problem)
    if not calls.add_musts(search.over):
        return None
    gaps = calls.add_gaps()
    calls.model.minimize(sum(gaps.values()))
    seconds = search.remaining() / 2
    status, solver = run_cpsat(calls.model, search, lambda _: None, seconds=seconds, workers=1)
    if status == cp_model.INFEASIBLE:
        search.prove_infeasible()
        search.notes.append("The pinned calls break a Must by themselves.")
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    if solver.best_objective_bound > 0.5:
        search.prove_infeasible()
        missing = [
            f"{duty_title(duty)} on {short_date(night)}"
            for (night, duty), gap in gaps.items()
            if solver.boolean_value(gap)
        ]
        # A quick check that has named the cause needs no second opinion.
        if not search.notes:
            causes = ["call limits", "vacations", "rest between calls"]
            causes += ["pins"] * any(anchor.cost is None for anchor in problem.anchors)
            search.notes.append(
                f"The {listed(causes)} leave posts open. "
                f"It would be enough to find {listed(missing)}."
            )
    search.offer(schedule := calls.schedule(solver))
    return schedule
