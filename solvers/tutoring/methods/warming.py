"""Compiling the kernels before anyone waits for them."""

from functools import cache

import numpy as np

from solvers.tutoring.compiled.day_sets import Found, blank_scratch, find_sets
from solvers.tutoring.generator import generate
from solvers.tutoring.methods.musts import Musts
from solvers.tutoring.methods.swapper import Swapper
from solvers.tutoring.methods.week import Week


@cache
def warm_up() -> None:
    """Takes one step of each kernel on a centre of two."""
    week = Week(generate(2))
    Swapper(Musts(week), week.pinned, 0).step(1)
    found = Found(np.empty((1, 2), np.int64), np.empty(1, np.int64), np.empty(1))
    floors = np.zeros((2, len(week.days)))
    find_sets(week.wishes, week.ranks.astype(float), floors, True, blank_scratch(), found)
