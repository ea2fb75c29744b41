"""The paper's model of a court, as anyone would write it for CP-SAT."""

from itertools import product

from ortools.sat.python import cp_model

from solvers.cases import Problem


def solve_plainly(problem: Problem, seconds: float, threads: int, seed: int) -> tuple[int, bool]:
    """The best value, and whether it is proven."""
    model, heard, days = cp_model.CpModel(), {}, {}
    for case, panel in product(problem.cases, problem.panels):
        heard[case, panel] = model.new_bool_var("")
        days[case, panel] = model.new_int_var(0, case.max_days, "")
        model.add(days[case, panel] <= case.max_days * heard[case, panel])
        model.add(days[case, panel] >= case.min_days * heard[case, panel])
    for case in problem.cases:
        model.add_at_most_one(heard[case, panel] for panel in problem.panels)
    for panel in problem.panels:
        model.add(sum(days[case, panel] for case in problem.cases) <= panel.days)
    model.maximize(sum(case.rate * each for (case, _), each in days.items()))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers, solver.parameters.random_seed = threads, seed
    status = solver.solve(model)
    return round(solver.objective_value), status == cp_model.OPTIMAL
