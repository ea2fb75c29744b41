"""Shift design: which shifts to run, and how many workers on each, for a week of demand."""

from pathlib import Path

from solvers.core.kind import Reader
from solvers.core.tabled import TabledKind
from solvers.shift_design.check import check
from solvers.shift_design.formats import dzn
from solvers.shift_design.parts import Design
from solvers.shift_design.pictures import pictures
from solvers.shift_design.problem import Problem
from solvers.shift_design.score import score as scorer

KIND = TabledKind(
    name="shift_design",
    title="Shift design",
    summary="Finds a few shifts, and the workers on each, that follow a week of demand closely.",
    noun="design",
    problem_type=Problem,
    solution_type=Design,
    scorer=scorer,
    check=check,
    pictures=pictures,
    formats=(Reader(dzn.recognises, dzn.read),),
    methods={name: f"{__name__}.methods.{name}" for name in ("auto", "flow", "tabu", "cpsat")},
    example=Path(__file__).parent / "example",
)
read, solve, score = KIND.open, KIND.solve, KIND.score

__all__ = ["Design", "Problem", "read", "score", "solve"]
