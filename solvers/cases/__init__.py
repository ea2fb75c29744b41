"""A court's dockets: which cases are heard, by which panel and for how many days."""

from pathlib import Path

from solvers.cases.check import check
from solvers.cases.parts import Dockets
from solvers.cases.pictures import pictures
from solvers.cases.problem import Problem
from solvers.cases.score import score as scorer
from solvers.core.tabled import TabledKind

_METHODS = f"{__name__}.methods"

KIND = TabledKind(
    name="cases",
    title="Court dockets",
    summary="Chooses the cases that each panel of judges hears, and the days that each case gets.",
    noun="docket",
    problem_type=Problem,
    solution_type=Dockets,
    scorer=scorer,
    check=check,
    pictures=pictures,
    methods={
        name: f"{_METHODS}.{name}" for name in ("auto", "milp", "greedy", "firefly", "ant_colony")
    },
    example=Path(__file__).parent / "example",
    maximises=True,
)
read, solve, score = KIND.open, KIND.solve, KIND.score

__all__ = ["Dockets", "Problem", "read", "score", "solve"]
