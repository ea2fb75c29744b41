"""Figures beside their targets, printed as Markdown tables."""

import gc
import statistics
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import click


class Figure(NamedTuple):
    what: str
    measured: str
    target: str
    is_met: bool


def print_head(*titles: str) -> None:
    click.echo()
    print_row(*titles)
    click.echo("|---" * len(titles) + "|")


def print_row(*cells: object) -> None:
    click.echo(f"| {' | '.join(map(str, cells))} |")


def every(what: str, checks: list[bool]) -> Figure:
    return Figure(what, f"{sum(checks)} of {len(checks)}", "all", bool(checks) and all(checks))


def at_most(what: str, measured: float, target: float, unit: str, digits: int = 0) -> Figure:
    return Figure(what, f"{measured:.{digits}f}{unit}", f"{target}{unit}", measured <= target)


def median_seconds(action: Callable[[], object], repeats: int) -> float:
    return statistics.median(
        timeit.repeat(action, "gc.enable()", number=1, repeat=repeats, globals={"gc": gc})
    )


def peak_megabytes(process: int) -> float:
    """Needs Linux."""
    status = Path(f"/proc/{process}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024
