"""How soon the command answers."""

import subprocess
from collections.abc import Iterator

from benchmarks.report import Figure, at_most, median_seconds
from tests.servers import SHIFTWRIGHT

_REPEATS = 21


def start_figures() -> Iterator[Figure]:
    def ask() -> None:
        subprocess.run([SHIFTWRIGHT, "--help"], check=True, capture_output=True)

    yield at_most("`shiftwright --help`", median_seconds(ask, _REPEATS), 0.3, " s", 2)
