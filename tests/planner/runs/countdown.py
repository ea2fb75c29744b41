"""A tiny kind of problem: take one off a number, a few times, and then wait to be stopped."""

import threading
import time
from dataclasses import dataclass
from pathlib import Path

from solvers.core import Breach, Headline, InputError, Kind, Score


@dataclass(frozen=True)
class Countdown:
    number: int = 100
    steps: int = 3
    then: str = "finish"
    ignores_start: bool = False


def score(problem, number):
    left = Breach("left", "", (), number, number, False, f"{number} left")
    return Score((left,), number, (Headline(str(number), "left to count"),))


def warm_up():
    compiled.wait()


def solve(problem, search, start):
    first = problem.number if start is None or problem.ignores_start else start
    for step in range(1, problem.steps + 1):
        search.offer(first - step)
    match problem.then:
        case "wait":
            while not search.over():
                time.sleep(0.01)
        case "prove":
            search.prove_bound(first - problem.steps)
        case "refuse":
            raise InputError("the number is too round", "row 3")
        case "crash":
            raise ZeroDivisionError("internal detail")


# A test clears this to hold a run in its compiling stage.
compiled = threading.Event()
compiled.set()

KIND = Kind(
    name="countdown",
    problem_type=Countdown,
    solution_type=int,
    tables=(),
    readers=(),
    read_solution=None,
    write_solution=None,
    score=score,
    methods={"auto": "tests.planner.runs.countdown"},
    example=Path(),
)
