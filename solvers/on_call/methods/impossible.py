"""Settles by search whether the Musts can be kept, and names the nights if they cannot."""

from ortools.sat.python import cp_model

from solvers.core.cpsat import run_cpsat
from solvers.core.search import Search
from solvers.core.wording import listed, short_date, some_of
from solvers.on_call.check import duty_title
from solvers.on_call.methods.model import CallModel
from solvers.on_call.parts import Night, Schedule
from solvers.on_call.problem import Problem
from solvers.on_call.score import score

_MOST_NAMED = 10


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
        search.notes += ["The pinned calls break a Must by themselves.", *_pinned_faults(problem)]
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
                f"It would be enough to find {some_of(missing, _MOST_NAMED)}."
            )
    search.offer(schedule := calls.schedule(solver))
    return schedule


def _pinned_faults(problem: Problem) -> list[str]:
    """What a schedule of the pins alone breaks, apart from the posts that it leaves open."""
    nights = [
        Night(night=row.night, **{column: getattr(row, column) for column in row.pinned})
        for row in (problem.draft or Schedule()).nights
    ]
    breaches = score(problem, problem.fit(Schedule(nights=tuple(nights)))).breaches
    return [each.sentence for each in breaches if each.hard and not each.yields][:_MOST_NAMED]
