"""Running CP-SAT within a search's budget."""

import threading
from collections.abc import Callable, Iterable
from typing import Any

from ortools.sat.python import cp_model

from solvers.core.search import Search
from solvers.core.tabled import Anchor

Values = cp_model.CpSolver | cp_model.CpSolverSolutionCallback


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, on_solution: Callable[[Values], None]) -> None:
        super().__init__()
        self._on_solution = on_solution

    def on_solution_callback(self) -> None:
        self._on_solution(self)


def run_cpsat(
    model: cp_model.CpModel,
    search: Search[Any],
    on_solution: Callable[[Values], None],
    *,
    seconds: float,
    workers: int,
) -> tuple[cp_model.CpSolverStatus, cp_model.CpSolver]:
    """Solve until the time is up or the search is over. The last solution is always reported."""
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(0, min(seconds, search.remaining()))
    solver.parameters.num_workers = workers
    solver.parameters.random_seed = search.seed % 2**31
    solver.parameters.catch_sigint_signal = False
    # With few workers CP-SAT leaves out its strongest relaxation, which proofs depend on.
    if workers == 1:
        solver.parameters.linearization_level = 2
    else:
        solver.parameters.extra_subsolvers.append("max_lp")
    done = threading.Event()

    def watch() -> None:
        while not done.wait(0.02):
            if search.over():
                solver.stop_search()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        status = solver.solve(model, _Listener(on_solution) if search.watched else None)
    finally:
        done.set()
        watcher.join()
    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"CP-SAT refused the model: {model.validate()}")
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        on_solution(solver)
    return status, solver


def anchoring_cost(
    model: cp_model.CpModel,
    anchors: Iterable[Anchor],
    is_kept: Callable[[Anchor], cp_model.LinearExprT],
) -> cp_model.LinearExprT:
    """Hold the pins, and return what changes cost. `is_kept` is 1 where a cell stays, else 0."""
    costs = []
    for anchor in anchors:
        if anchor.cost is None:
            model.add(is_kept(anchor) == 1)
        else:
            costs.append(anchor.cost * (1 - is_kept(anchor)))
    return cp_model.LinearExpr.sum(costs)
