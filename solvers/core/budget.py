"""What a caller allows a solve to spend."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from solvers.core.result import Result


def available_threads() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@dataclass(frozen=True, kw_only=True)
class Budget:
    """Both callbacks may be called from any of the solve's threads, and should return quickly."""

    seconds: float = 10
    threads: int = field(default_factory=available_threads)
    seed: int = 0
    should_stop: Callable[[], bool] | None = None
    on_better: Callable[[Result[Any]], None] | None = None

    def __post_init__(self) -> None:
        if not self.seconds > 0 or self.threads < 1:
            raise ValueError("A budget needs some time and at least one thread.")
