"""A kind that is all tables, and so can be planned on a board."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

from pydantic import ValidationError

from solvers.core.budget import Budget
from solvers.core.errors import InputError
from solvers.core.kind import Kind, Reader
from solvers.core.named_tables import has_most_of
from solvers.core.result import Headline, Result, Score
from solvers.core.search import Search
from solvers.core.sources import Source, open_sources
from solvers.core.tabled import files
from solvers.core.tabled.findings import Finding
from solvers.core.tabled.moves import Moves
from solvers.core.tabled.pictures import Picture
from solvers.core.tabled.problem import Solution, TabledProblem
from solvers.core.tabled.rows import Refers
from solvers.core.tabled.steering import steered_score, with_pins
from solvers.core.validation import first_fault

Problem = TypeVar("Problem", bound=TabledProblem[Any])


class Appointment(NamedTuple):
    """A whole day in somebody's calendar."""

    # The same wherever it is moved to.
    identity: str
    title: str
    day: date
    place: str


@dataclass(frozen=True)
class SolutionFormat(Generic[Problem, Solution]):
    """How a benchmark has its solutions."""

    title: str
    suffix: str
    recognises: Callable[[Sequence[Source]], bool]
    read: Callable[[Problem, Source], Solution]
    # Gets a solution with every row of `blank`.
    write: Callable[[Problem, Solution], str]


@dataclass(frozen=True, kw_only=True)
class TabledKind(Kind[Problem, Solution]):
    # Such as "Doctors on call", then one sentence on what it plans, then "call schedule".
    title: str
    summary: str
    noun: str
    # Gets a solution with every row of `blank`, and leaves pins, changes and the count of
    # broken Musts to `score`.
    scorer: Callable[[Problem, Solution], Score]
    # Quick, and needs no search.
    check: Callable[[Problem], Iterable[Finding]]
    # The one for the wall comes first. The mapping is the solve's account, and may be empty.
    pictures: Callable[[Problem, Solution, Mapping[str, Any]], Iterable[Picture]]
    # Where people are listed, for their personal data.
    people: tuple[Refers, ...] = ()
    # Readers of outside formats.
    formats: tuple[Reader[Problem], ...] = ()
    solution_format: SolutionFormat[Problem, Solution] | None = None
    # Where a row that a picture's entry is about could go instead.
    moves: Callable[[Problem, Solution, Any], Moves] | None = None
    # By team, the days that it has in a solution.
    calendars: Callable[[Problem, Solution], Mapping[str, Sequence[Appointment]]] | None = None
    # The next period's problem, which remembers this solution, and what a period is called.
    following: Callable[[Problem, Solution], Problem] | None = None
    period: str = ""

    tables: tuple[str, ...] = field(init=False)
    readers: tuple[Reader[Problem], ...] = field(init=False)
    score: Callable[[Problem, Solution], Score] = field(init=False)
    read_solution: Callable[[Problem, Sequence[Source]], Solution] = field(init=False)
    write_solution: Callable[[Problem, Solution, Path], None] = field(init=False)

    def __post_init__(self) -> None:
        layouts = self.problem_type.layouts()
        required = [name for name, layout in layouts.items() if layout.is_required]
        own: Reader[Problem] = Reader(
            partial(has_most_of, required=required), partial(files.read_problem, self.problem_type)
        )
        derived = {
            "tables": tuple(layouts),
            "readers": (*self.formats, own),
            "score": self._score,
            "read_solution": self._read_solution,
            "write_solution": self._write_solution,
        }
        for name, value in derived.items():
            object.__setattr__(self, name, value)

    @property
    def has_calendars(self) -> bool:
        """For templates, which would call the function."""
        return self.calendars is not None

    def open(self, *paths: str | Path) -> Problem:
        """Read a workbook, a folder of tables or a benchmark file."""
        return self.read(open_sources(paths))

    def read_for_repair(self, problem: Problem, sources: Sequence[Source]) -> Solution:
        if outside := self.read_outside(problem, sources):
            return outside
        solution: Solution = files.read_outdated(self.solution_type, problem, sources)
        return solution

    def read_outside(self, problem: Problem, sources: Sequence[Source]) -> Solution | None:
        """None unless it is a solution in the benchmark's own format."""
        if self.solution_format and self.solution_format.recognises(sources):
            solution: Solution = problem.fit(self.solution_format.read(problem, sources[0]))
            return solution
        return None

    def next_problem(self, problem: Problem, solution: Solution) -> Problem:
        """Of the period after this one."""
        if self.following is None:
            raise InputError(f"no {self.noun} follows on from another")
        try:
            return self.following(problem, problem.fit(solution))
        except ValidationError as error:
            raise InputError(first_fault(error)[1], f"The next {self.period}") from None

    def check_errand(self, errand: str) -> None:
        if errand != "repair":
            super().check_errand(errand)

    def carry_out(
        self,
        errand: str,
        problem: Problem,
        current: Solution,
        terms: Mapping[str, Any],
        budget: Budget,
        *,
        method: str = "auto",
    ) -> Result[Solution]:
        if errand != "repair":
            return super().carry_out(errand, problem, current, terms, budget, method=method)
        if "first_day" in terms:
            raise InputError(f"a {self.noun} has no first day to repair from; pin what must stay")
        steered = problem.steered(current, terms.get("change_cost", problem.usual_change_cost))
        result = self.solve(steered, budget, method=method, start=current)
        return replace(result, solution=with_pins(result.solution, current))

    def _read_solution(self, problem: Problem, sources: Sequence[Source]) -> Solution:
        outside = self.read_outside(problem, sources)
        return outside or files.read_solution(self.solution_type, problem, sources)

    def _write_solution(self, problem: Problem, solution: Solution, path: str | Path) -> None:
        path = Path(path)
        is_tables = path.is_dir() or path.suffix.lower() in (".csv", ".xlsx")
        if self.solution_format and not is_tables:
            path.write_bytes(self.solution_format.write(problem, problem.fit(solution)).encode())
        else:
            files.write_solution(solution, path)

    def _search(
        self, problem: Problem, search: Search[Solution], start: Solution | None, method: str
    ) -> None:
        if impossible := [each.sentence for each in self.check(problem) if each.is_impossible]:
            search.prove_infeasible()
            search.notes += impossible
        start = None if start is None else problem.fit(start)
        if problem.draft is not None:
            # A repair is never worse than leaving the draft alone.
            search.offer(problem.fit(problem.draft))
        super()._search(problem, search, start, method)
        if search.best is None:
            search.offer(problem.blank() if start is None else start)

    def _score(self, problem: Problem, solution: Solution) -> Score:
        fitted = problem.fit(solution)
        score = self.scorer(problem, fitted)
        score = steered_score(problem, fitted, score, maximises=self.maximises)
        musts = Headline.counting(score.hard, "must-rule{s} broken", is_bad=True)
        return replace(score, headlines=(musts, *score.headlines))
