"""How fast a served planner answers for 120 nurses over four weeks.

Each figure is the worse of two wards: Instance 13, with its 18 shifts and 1,081 requests, and
the second period of a ward on the three-shift preset, with fair shares and a history.
"""

import json
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial
from http.client import HTTPConnection
from pathlib import Path
from typing import TYPE_CHECKING, Any

from benchmarks.empty_planner import in_empty_planner
from benchmarks.report import peak_megabytes

if TYPE_CHECKING:
    from planner.teams.models import User
    from planner.wards.models import Period

_NURSES, _FEW_NURSES, _DAYS = 120, 12, 28
_MONDAY = date(2100, 3, 1)
_REPEATS = 21
_SOLVE_SECONDS = 10
_CSRF_TOKEN = "t" * 32


@dataclass(frozen=True)
class PageFigures:
    # Medians, over HTTP on loopback, with a full roster.
    page_seconds: float
    edit_seconds: float
    # By the number of nurses.
    page_queries: dict[int, int]
    edit_queries: dict[int, int]
    # From choosing Solve until the page could show no Must broken; infinite if it never could.
    first_valid_seconds: float
    worker_peak_megabytes: float


def measure_pages(data: Path) -> PageFigures:
    """`data` is the folder that holds data/ward."""
    instance = data.resolve() / "data/ward/curtois/Instance13.txt"
    return in_empty_planner(partial(_measure, instance))


def _measure(instance: Path, folder: Path) -> PageFigures:
    from planner.teams.models import User
    from planner.wards.importing import import_files
    from planner.wards.periods import create_period
    from solvers.core.sources import open_sources
    from solvers.registry import kind_named, kind_names

    # Fills the compiler's cache, so that the worker's peak is that of solving.
    for name in kind_names():
        kind_named(name).warm_up()
    with _served(folder) as (port, worker):
        user = User.objects.create_user("benchmark@example.org", "Benchmark", None)
        visit = partial(_Visit, port, user)
        small, earlier = (visit(_preset_ward(user, size)) for size in (_FEW_NURSES, _NURSES))
        for each in (small, earlier):
            each.solve(seconds=3)
        large = [
            visit(create_period(earlier.period.ward, _MONDAY + timedelta(_DAYS), _DAYS)),
            visit(import_files(user, "Instance 13", open_sources([instance]), _MONDAY)[0]),
        ]
        first_valid = max(each.solve(_SOLVE_SECONDS) for each in large)
        queries = {_FEW_NURSES: small.queries(), _NURSES: earlier.queries()}
        return PageFigures(
            page_seconds=max(_median_seconds(each.open_roster) for each in large),
            edit_seconds=max(_median_seconds(each.editor()) for each in large),
            page_queries={size: counts[0] for size, counts in queries.items()},
            edit_queries={size: counts[1] for size, counts in queries.items()},
            first_valid_seconds=first_valid,
            worker_peak_megabytes=peak_megabytes(worker),
        )


@contextmanager
def _served(folder: Path) -> Iterator[tuple[int, int]]:
    """Gives the port, and the worker's process id."""
    command = [sys.executable, "-m", "planner.cli", "serve", "--port", "0", f"--data-dir={folder}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as server:
        try:
            output = b""
            for line in server.stdout or ():
                output += line
                port = re.search(rb"is at \S+:(\d+)", output)
                worker = re.search(rb"worker is process (\d+)", output)
                if port and worker:
                    yield int(port[1]), int(worker[1])
                    return
            raise RuntimeError(f"The planner did not start:\n{output.decode()}")
        finally:
            server.terminate()


def _preset_ward(user: "User", nurses: int) -> "Period":
    from planner.wards.periods import create_period
    from planner.wards.presets import PRESETS
    from planner.wards.setups import create_ward
    from solvers.ward.problem import Person

    people = [Person(name=f"Nurse {number}") for number in range(nurses)]
    ward = create_ward("Preset", user, PRESETS["three"].setup(people, "Europe/London"))
    return create_period(ward, _MONDAY, _DAYS)


def _median_seconds(action: Callable[[], object]) -> float:
    times = []
    for _ in range(_REPEATS):
        began = time.perf_counter()
        action()
        times.append(time.perf_counter() - began)
    return statistics.median(times)


class _Visit:
    """One signed-in planner at one period's roster."""

    def __init__(self, port: int, user: "User", period: "Period") -> None:
        from django.test import Client

        self.period = period
        self._port = port
        self._url = period.get_absolute_url()
        self._client = Client(SERVER_NAME="localhost")
        self._client.force_login(user)

    def open_roster(self) -> str:
        return self._send(self._url)

    def solve(self, seconds: int) -> float:
        """Solve and accept. Gives the time until a roster without a hard breach was stored."""
        from planner.runs.models import Run
        from planner.wards.plan import Plan

        began, first_valid = time.perf_counter(), float("inf")
        self._send(self._url.replace("roster", "solve"), f"seconds={seconds}&method=auto")
        while (run := Run.objects.light().latest("pk")).is_live:
            if run.progress.get("points") and not run.progress["hard"]:
                first_valid = min(first_valid, time.perf_counter() - began)
            time.sleep(0.05)
        self.period.refresh_from_db()
        choice = f"proposal={run.proposals.get().pk}&revision={Plan(self.period).revision}&accept"
        self._send(self._url.replace("roster", "proposal"), choice)
        return first_valid

    def editor(self, send: Callable[[str, str], str] | None = None) -> Callable[[], None]:
        """Each call changes another nurse's first day, and says what it holds as the page does."""
        state = json.loads(self._send(self._url, "{}"))
        codes = [entry["text"] for entry in state["shape"]["palette"]]
        column, cells, rows = (
            state["shape"]["columns"][0]["key"],
            state["cells"],
            iter(state["rows"]),
        )
        held: dict[str, Any] = {"shape": state["shape"]["digest"], "rows": {}, "panels": {}}

        def take(update: dict[str, Any]) -> None:
            held["rows"] |= {row["key"]: row["digest"] for row in update["rows"]}
            held["panels"] |= {name: panel["digest"] for name, panel in update["panels"].items()}

        def edit() -> None:
            row = next(rows)
            cell = cells[row["cells"][0]]
            change = {"row": row["key"], "column": column, "version": cell.get("version", "")}
            change["text"] = codes[cell.get("text") == codes[0]]
            call = json.dumps({"held": held, "edits": [change]})
            update = json.loads((send or self._send)(self._url, call))
            if not update["moves"]:
                raise RuntimeError(f"The edit was not made: {update['problem']}")
            take(update)

        take(state)
        return edit

    def queries(self) -> tuple[int, int]:
        """For the page, and for an edit. Counted in this process, on the same database."""
        from django.db import connection
        from django.test.utils import CaptureQueriesContext

        def count(action: Callable[[], object]) -> int:
            with CaptureQueriesContext(connection) as captured:
                action()
            return len(captured)

        edit = self.editor(lambda url, call: self._client.post(url, call, "application/json").text)
        return count(lambda: self._client.get(self._url)), count(edit)

    def _send(self, url: str, body: str | None = None) -> str:
        session = self._client.cookies["sessionid"].value
        kind = "json" if body and body.startswith("{") else "x-www-form-urlencoded"
        headers = {
            "Cookie": f"sessionid={session}; csrftoken={_CSRF_TOKEN}",
            "X-CSRFToken": _CSRF_TOKEN,
            "Content-Type": f"application/{kind}",
        }
        with closing(HTTPConnection("127.0.0.1", self._port)) as connection:
            connection.request("GET" if body is None else "POST", url, body, headers)
            response = connection.getresponse()
            if response.status >= 400:
                raise RuntimeError(f"{url} answered {response.status}.")
            return response.read().decode()
