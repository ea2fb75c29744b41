"""West Point's old system: each student takes the first sections that fit, or is rejected."""

from functools import cache

import numpy as np

from solvers.core.search import Search
from solvers.sectioning.compiled.placing import first_fit
from solvers.sectioning.compiled.records import COURSE, FIRST_SECTION, STUDENT
from solvers.sectioning.methods.campus import Numbering
from solvers.sectioning.methods.register import Register
from solvers.sectioning.methods.timing import time_sections
from solvers.sectioning.methods.warming import SMALLEST
from solvers.sectioning.parts import Sectioning
from solvers.sectioning.problem import Problem


@cache
def warm_up() -> None:
    _fit(Register(Numbering(SMALLEST), 0))


def solve(problem: Problem, search: Search[Sectioning], start: Sectioning | None) -> None:
    register = Register(Numbering(problem), search.seed)
    if start:
        search.offer(start)
        register.load_times(start)
    time_sections(register, search)
    _fit(register)
    search.offer(register.solution())


def _fit(register: Register) -> None:
    """Students go by priority, and their courses by fewest sections."""
    campus, students = register.campus, register.numbering.problem.students
    sections = np.diff(campus.courses[:, FIRST_SECTION])[campus.requests[:, COURSE]]
    requests = np.lexsort([sections, campus.requests[:, STUDENT]])
    order = np.argsort([-each.priority for each in students], kind="stable")
    first_fit(campus, register.records, order, requests)
