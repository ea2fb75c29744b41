"""Lewandowski, Ojha, Rizzo and Walker: each student in turn matches courses to times."""

from functools import cache

import numpy as np
from scipy.optimize import linear_sum_assignment

from solvers.core.search import Search
from solvers.sectioning.compiled.placing import list_edges
from solvers.sectioning.methods.campus import Numbering
from solvers.sectioning.methods.register import Register
from solvers.sectioning.methods.warming import SMALLEST
from solvers.sectioning.parts import Sectioning
from solvers.sectioning.problem import Problem


@cache
def warm_up() -> None:
    match(Register(Numbering(SMALLEST), 0), 0)


def solve(problem: Problem, search: Search[Sectioning], start: Sectioning | None) -> None:
    register = Register(Numbering(problem), search.seed)
    if start:
        search.offer(start)
    for student in register.random.permutation(len(problem.students)):
        if search.over():
            break
        match(register, student)
    search.offer(register.solution())


def match(register: Register, student: int) -> None:
    """Any maximum matching will do, so chance picks one. It may give a section its time."""
    campus, records, numbering = register.campus, register.records, register.numbering
    requests = np.arange(*campus.first_requests[student : student + 2])
    requests = requests[records.seats[requests] == numbering.nowhere]
    edges = np.empty((len(requests), numbering.never), np.int64)
    list_edges(campus, records, requests, edges)
    gains = (edges != numbering.nowhere) * (len(requests) + register.random.random(edges.shape))
    rows, times = linear_sum_assignment(gains, maximize=True)
    sections = edges[rows, times]
    is_new = (records.times[sections] == numbering.never) & (sections != numbering.nowhere)
    if is_new.any():
        # Two sessions of a course may both have been matched to the same unopened section.
        opened, first = np.unique(sections[is_new], return_index=True)
        register.hold(opened, times[is_new][first])
    register.enrol(requests[rows], sections)
