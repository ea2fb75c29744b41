"""A ward's problem as it is stated: frozen, validated, and free of any search."""

from solvers.ward.problem.calendar import Calendar
from solvers.ward.problem.cover import Cover, CoverLine, CoverOverride, Need
from solvers.ward.problem.people import Contract, ContractChange, History, Person
from solvers.ward.problem.period import Problem
from solvers.ward.problem.roster import OFF, Cell, Roster
from solvers.ward.problem.shifts import Shift, ShiftSet
from solvers.ward.problem.ward import Codes, Ward
from solvers.ward.problem.wishes import Pin, Request

__all__ = [
    "OFF",
    "Calendar",
    "Cell",
    "Codes",
    "Contract",
    "ContractChange",
    "Cover",
    "CoverLine",
    "CoverOverride",
    "History",
    "Need",
    "Person",
    "Pin",
    "Problem",
    "Request",
    "Roster",
    "Shift",
    "ShiftSet",
    "Ward",
]
