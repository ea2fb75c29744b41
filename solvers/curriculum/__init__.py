"""A faculty's weekly lectures, placed so that no curriculum clashes."""

from pathlib import Path

from solvers.core.kind import Reader
from solvers.core.tabled import Refers, SolutionFormat, TabledKind
from solvers.curriculum.check import check
from solvers.curriculum.formats import instances, solutions
from solvers.curriculum.moves import moves
from solvers.curriculum.parts import Timetable
from solvers.curriculum.pictures import pictures
from solvers.curriculum.problem import Problem
from solvers.curriculum.score import score as scorer

_METHODS = f"{__name__}.methods"
_NEIGHBOURHOODS = ("time", "room", "union", "composition")
_OF_THE_PAPER = (
    *(f"{runner}_{among}" for runner in ("climb", "tabu") for among in _NEIGHBOURHOODS),
    *("token_ring", "random_kicks", "strict_kicks", "relaxed_kicks", "tabu_kicks"),
    *("tabu_strict_kicks", "tabu_relaxed_kicks"),
)

KIND = TabledKind(
    name="curriculum",
    title="Course timetable by curricula",
    summary="Gives each weekly lecture a period and a room, so that no curriculum has a clash.",
    noun="timetable",
    problem_type=Problem,
    solution_type=Timetable,
    scorer=scorer,
    check=check,
    pictures=pictures,
    moves=moves,
    methods={"auto": f"{_METHODS}.auto"}
    | {name: f"{_METHODS}.rings:{name.upper()}" for name in _OF_THE_PAPER},
    example=Path(__file__).parent / "example",
    people=(Refers("teachers"),),
    formats=(Reader(instances.recognises, instances.read),),
    solution_format=SolutionFormat(
        "ITC-2007", ".sol", solutions.recognises, solutions.read, solutions.write
    ),
)
read, solve, score = KIND.open, KIND.solve, KIND.score

__all__ = ["Problem", "Timetable", "read", "score", "solve"]
