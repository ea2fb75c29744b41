"""Random numbers from a state's own generator (SplitMix64), so that threads never share one."""

import numpy as np

from solvers.core.compiling import inlined
from solvers.ward.compiled.model import State


@inlined
def _bits(state: State) -> int:
    """Thirty-one random bits."""
    state.random[0] += np.uint64(0x9E3779B97F4A7C15)
    mixed = state.random[0]
    mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64(mixed >> np.uint64(33))  # type: ignore[return-value]


@inlined
def below(state: State, stop: int) -> int:
    return (_bits(state) * stop) >> 31


@inlined
def fraction(state: State) -> float:
    """Above zero and below one."""
    return (_bits(state) + 0.5) / (1 << 31)
