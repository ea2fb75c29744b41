"""Kinds whose problems and solutions are plain tables.

Such a kind declares its rows. Reading, writing, help, pins and repairs follow from them.
"""

from solvers.core.tabled.findings import Finding, gap, must, wish
from solvers.core.tabled.kind import Appointment, SolutionFormat, TabledKind
from solvers.core.tabled.problem import Anchor, TabledProblem
from solvers.core.tabled.rows import KEY, Decision, Name, Names, Refers, Row
from solvers.core.tabled.tables import Tables

__all__ = [
    "KEY",
    "Anchor",
    "Appointment",
    "Decision",
    "Finding",
    "Name",
    "Names",
    "Refers",
    "Row",
    "SolutionFormat",
    "TabledKind",
    "TabledProblem",
    "Tables",
    "gap",
    "must",
    "wish",
]
