"""A tutoring centre's week: which tutor works in each slot."""

from pathlib import Path

from solvers.core import Budget, Kind, Result
from solvers.core.kind import Reader
from solvers.core.sources import open_sources
from solvers.tutoring.formats import tables, timetables
from solvers.tutoring.formats.timetables import write_timetable
from solvers.tutoring.parts import Timetable, When
from solvers.tutoring.problem import Problem
from solvers.tutoring.score import score

KIND: Kind[Problem, Timetable] = Kind(
    name="tutoring",
    problem_type=Problem,
    solution_type=Timetable,
    tables=tuple(tables.COLUMNS),
    readers=(Reader(tables.recognises, tables.read),),
    read_solution=timetables.read,
    write_solution=write_timetable,
    score=score,
    methods={
        name: f"solvers.tutoring.methods.{name}"
        for name in ("auto", "penalty", "relaxation", "heuristic")
    },
    example=Path(__file__).parent / "example",
    maximises=True,
)


def read(*paths: str | Path) -> Problem:
    """Read a workbook or a folder of tables."""
    return KIND.read(open_sources(paths))


def read_timetable(problem: Problem, path: str | Path) -> Timetable:
    """Read a timetable for this problem from a file or a folder."""
    return timetables.read(problem, open_sources([path]))


def solve(
    problem: Problem,
    budget: Budget | None = None,
    *,
    method: str = "auto",
    start: Timetable | None = None,
) -> Result[Timetable]:
    """The best timetable found within the budget, beginning from `start` if one is given."""
    return KIND.solve(problem, budget, method=method, start=start)


__all__ = [
    "Problem",
    "Timetable",
    "When",
    "read",
    "read_timetable",
    "score",
    "solve",
    "write_timetable",
]
