"""Ward rostering: who works which shift on each day."""

from pathlib import Path

from solvers.core import Budget, Kind, Result
from solvers.core.kind import Reader
from solvers.core.sources import open_sources
from solvers.ward.formats import curtois, grid, tables
from solvers.ward.problem import Cell, Problem, Roster
from solvers.ward.score import score

KIND: Kind[Problem, Roster] = Kind(
    name="ward",
    problem_type=Problem,
    solution_type=Roster,
    tables=tuple(tables.COLUMNS),
    readers=(Reader(curtois.recognises, curtois.read), Reader(tables.recognises, tables.read)),
    read_solution=grid.read,
    write_solution=grid.write,
    score=score,
    methods={
        "auto": "solvers.ward.methods.auto",
        "anneal": "solvers.ward.methods.anneal",
        "cpsat": "solvers.ward.methods.cpsat",
    },
    example=Path(__file__).parent / "example",
)


def read(*paths: str | Path) -> Problem:
    """Read a benchmark file, a workbook or a folder of tables."""
    return KIND.read(open_sources(paths))


def solve(
    problem: Problem,
    budget: Budget | None = None,
    *,
    method: str = "auto",
    start: Roster | None = None,
) -> Result[Roster]:
    return KIND.solve(problem, budget, method=method, start=start)


__all__ = ["KIND", "Cell", "Problem", "Roster", "read", "score", "solve"]
