"""The problem on which kernels are compiled."""

from solvers.sectioning.parts import Course, Request, Student
from solvers.sectioning.problem import Problem

SMALLEST = Problem(
    courses=(Course(course="A"),),
    students=(Student(student="A"),),
    requests=(Request(student="A", course="A"),),
)
