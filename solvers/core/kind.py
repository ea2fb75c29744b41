"""The description through which the command line and the planner reach a kind of problem."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, Generic, TypeVar

from pydantic import TypeAdapter, ValidationError

from solvers.core.budget import Budget
from solvers.core.errors import InputError
from solvers.core.result import Result, Score, Solution
from solvers.core.search import Search
from solvers.core.sources import Source
from solvers.core.validation import first_fault

Problem = TypeVar("Problem")


@dataclass(frozen=True)
class Reader(Generic[Problem]):
    """One file format that problems of a kind come in."""

    recognises: Callable[[Sequence[Source]], bool]
    read: Callable[[Sequence[Source]], Problem]


@dataclass(frozen=True, kw_only=True)
class Kind(Generic[Problem, Solution]):
    name: str
    problem_type: type[Problem]
    solution_type: type[Solution]
    tables: tuple[str, ...]
    # The kind's own tables come last, and read whatever no other reader recognises.
    readers: tuple[Reader[Problem], ...]
    read_solution: Callable[[Problem, Sequence[Source]], Solution]
    write_solution: Callable[[Problem, Solution, Path], None]
    score: Callable[[Problem, Solution], Score]
    # Names of modules or objects, so that only a process that solves loads an engine. Each has
    # `solve(problem, search, start)`, and `warm_up()` if it has something to compile.
    methods: Mapping[str, str]
    # Jobs that take several solves, such as a repair. Each module has `Terms`, a Part that says
    # what is wanted, and `carry_out(problem, current, terms, budget, method)`.
    errands: Mapping[str, str] = field(default_factory=dict)
    # For the errands that can carry on from a solution of their own, the term that takes it.
    resuming_terms: Mapping[str, str] = field(default_factory=dict)
    example: Path
    # Whether a higher objective is the better one.
    maximises: bool = False

    def recognises(self, sources: Sequence[Source]) -> bool:
        return any(reader.recognises(sources) for reader in self.readers)

    def read(self, sources: Sequence[Source]) -> Problem:
        known = (reader for reader in self.readers if reader.recognises(sources))
        return next(known, self.readers[-1]).read(sources)

    def read_for_repair(self, problem: Problem, sources: Sequence[Source]) -> Solution:
        return self.read_solution(problem, sources)

    def check_method(self, method: str) -> None:
        if method not in self.methods:
            choices = ", ".join(self.methods)
            raise InputError(f"{self.name} has no method '{method}'; choose from {choices}")

    def check_errand(self, errand: str) -> None:
        if errand not in self.errands:
            raise InputError(f"there is no {errand} for {self.name} problems")

    def warm_up(self, method: str = "auto") -> None:
        """Load a method and compile its kernels, or fetch them from the cache."""
        module = self._module(method)
        if hasattr(module, "warm_up"):
            module.warm_up()

    def solve(
        self,
        problem: Problem,
        budget: Budget | None = None,
        *,
        method: str = "auto",
        start: Solution | None = None,
    ) -> Result[Solution]:
        """Search for the best solution. The clock starts once the method is compiled."""
        self.warm_up(method)
        score = partial(self.score, problem)
        search = Search(budget or Budget(), method, score, maximises=self.maximises)
        self._search(problem, search, start, method)
        return search.result()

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
        """Run an errand on the solution as it stands. The result is scored against `problem`."""
        self.check_errand(errand)
        self.warm_up(method)
        module = resolve_name(self.errands[errand])
        try:
            stated = module.Terms.model_validate(terms, context=problem)
        except ValidationError as error:
            path, cause = first_fault(error)
            raise InputError(cause, " ".join(map(str, path)).replace("_", " ")) from None
        result: Result[Solution] = module.carry_out(problem, current, stated, budget, method)
        return result

    def dump_problem(self, problem: Problem) -> Any:
        return self._problems.dump_python(problem, mode="json")

    def load_problem(self, stored: Any) -> Problem:
        return self._problems.validate_python(stored)

    def dump_solution(self, solution: Solution) -> Any:
        return self._solutions.dump_python(solution, mode="json")

    def load_solution(self, stored: Any) -> Solution:
        return self._solutions.validate_python(stored)

    def _search(
        self, problem: Problem, search: Search[Solution], start: Solution | None, method: str
    ) -> None:
        self._module(method).solve(problem, search, start)

    @cached_property
    def _problems(self) -> TypeAdapter[Problem]:
        return TypeAdapter(self.problem_type)

    @cached_property
    def _solutions(self) -> TypeAdapter[Solution]:
        return TypeAdapter(self.solution_type)

    def _module(self, method: str) -> Any:
        self.check_method(method)
        return resolve_name(self.methods[method])
