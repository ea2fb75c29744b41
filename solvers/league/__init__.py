"""A league's fixtures: who plays whom, where, in which slot and on which days."""

from pathlib import Path

from solvers.core.kind import Reader
from solvers.core.tabled import SolutionFormat, TabledKind
from solvers.league.calendars import calendars
from solvers.league.check import check
from solvers.league.formats import instances, solutions
from solvers.league.moves import moves
from solvers.league.parts import Fixtures
from solvers.league.pictures import pictures
from solvers.league.problem import Problem
from solvers.league.score import score as scorer

_METHODS = f"{__name__}.methods"

KIND = TabledKind(
    name="league",
    title="League fixtures",
    summary="Plans round robins with home and away rules, little travel and real dates.",
    noun="fixture list",
    problem_type=Problem,
    solution_type=Fixtures,
    scorer=scorer,
    check=check,
    pictures=pictures,
    moves=moves,
    calendars=calendars,
    methods={
        name: f"{_METHODS}.{name}" for name in ("auto", "annealing", "circle", "cp", "sections")
    }
    | {name: f"{_METHODS}.integer:{name.upper()}" for name in ("basic_ip", "strong_ip")},
    example=Path(__file__).parent / "example",
    formats=(Reader(instances.recognises, instances.read),),
    solution_format=SolutionFormat(
        "RobinX", ".xml", solutions.recognises, solutions.read, solutions.write
    ),
)
read, solve, score = KIND.open, KIND.solve, KIND.score

__all__ = ["Fixtures", "Problem", "read", "score", "solve"]
