"""Random numbers for kernels (SplitMix64). Each thread has a generator of its own."""

import numpy as np
from numpy.typing import NDArray

from solvers.core.compiling import inlined

Generator = NDArray[np.uint64]


def seeded(seed: int) -> Generator:
    return np.random.SeedSequence(seed).generate_state(1, np.uint64).astype(np.uint64)


@inlined
def _bits(random: Generator) -> int:
    """Thirty-one random bits."""
    random[0] += np.uint64(0x9E3779B97F4A7C15)
    mixed = random[0]
    mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64(mixed >> np.uint64(33))  # type: ignore[return-value]


@inlined
def below(random: Generator, stop: int) -> int:
    return (_bits(random) * stop) >> 31


@inlined
def fraction(random: Generator) -> float:
    """Above zero and below one."""
    return (_bits(random) + 0.5) / (1 << 31)
