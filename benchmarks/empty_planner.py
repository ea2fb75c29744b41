"""A planner with a data folder of its own, which no setting of the caller's reaches."""

import os
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

Figures = TypeVar("Figures")


def in_empty_planner(measure: Callable[[Path], Figures]) -> Figures:
    """Calls `measure` with the folder, in a new process: Django is set up once for each."""
    with TemporaryDirectory() as folder, ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_run, measure, Path(folder)).result()


def _run(measure: Callable[[Path], Figures], folder: Path) -> Figures:
    for name in ("DATABASE_URL", "REDIS_URL", "SHIFTWRIGHT_PUBLIC_URL"):
        os.environ.pop(name, None)
    from planner.cli.startup import set_up_django

    set_up_django(folder)
    return measure(folder)
