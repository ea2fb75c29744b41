"""How fast a served planner answers for 120 nurses over four weeks.

Each figure is the worse of two wards: Instance 13, with its 18 shifts and 1,081 requests, and
the second period of a ward on the three-shift preset, with fair shares and a history.
"""

import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import TYPE_CHECKING

from benchmarks.empty_planner import in_empty_planner
from benchmarks.report import median_seconds, peak_megabytes
from tests.servers import installation
from tests.visitor import FORM, OpenGrid, Page, Visitor, was_saved

if TYPE_CHECKING:
    from planner.teams.models import User
    from planner.wards.models import Period

_NURSES, _FEW_NURSES, _DAYS = 120, 12, 28
_MONDAY = date(2100, 3, 1)
_REPEATS = 21
_SOLVE_SECONDS = 10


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
    from solvers.registry import MAIN_KINDS, kind_named

    # Fills the compiler's cache, so that the worker's peak is that of solving.
    for name in MAIN_KINDS:
        kind_named(name).warm_up()
    with installation("sqlite", folder) as site:
        server = site.serve("--data-dir", folder)
        user = User.objects.create_user("benchmark@example.org", "Benchmark", None)
        visit = partial(_Visit, server.url, user)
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
            page_seconds=max(median_seconds(each.open_roster, _REPEATS) for each in large),
            edit_seconds=max(median_seconds(each.editor(), _REPEATS) for each in large),
            page_queries={size: counts[0] for size, counts in queries.items()},
            edit_queries={size: counts[1] for size, counts in queries.items()},
            first_valid_seconds=first_valid,
            worker_peak_megabytes=peak_megabytes(server.worker_ids[0]),
        )


def _preset_ward(user: "User", nurses: int) -> "Period":
    from planner.wards.periods import create_period
    from planner.wards.presets import PRESETS
    from planner.wards.setups import create_ward
    from solvers.ward.problem import Person

    people = [Person(name=f"Nurse {number}") for number in range(nurses)]
    ward = create_ward("Preset", user, PRESETS["three"].setup(people, "Europe/London"))
    return create_period(ward, _MONDAY, _DAYS)


class _Visit:
    """One signed-in planner at one period's roster."""

    def __init__(self, site_url: str, user: "User", period: "Period") -> None:
        from django.test import Client

        self.period = period
        self._url = period.get_absolute_url()
        self._client = Client(SERVER_NAME="localhost")
        self._client.force_login(user)
        self._visitor = Visitor(site_url)
        self._visitor.cookies["sessionid"] = self._client.cookies["sessionid"].value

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

    def editor(self, send: Callable[..., Page] | None = None) -> Callable[[], None]:
        """Each call changes another nurse's first day."""
        grid = OpenGrid(SimpleNamespace(send=send) if send else self._visitor, self._url)
        cells = iter(grid.editable[:: len(grid.columns)])

        def edit() -> None:
            cell = next(cells)
            text = grid.codes[grid.text(*cell) == grid.codes[0]]
            if not was_saved(page := grid.send([grid.edit(*cell, text=text)])):
                raise RuntimeError(f"The edit was not made: {page.text[-300:]}")

        return edit

    def queries(self) -> tuple[int, int]:
        """For the page, and for an edit. Counted in this process, on the same database."""
        from django.db import connection
        from django.test.utils import CaptureQueriesContext

        def count(action: Callable[[], object]) -> int:
            with CaptureQueriesContext(connection) as captured:
                action()
            return len(captured)

        edit = self.editor(lambda *call: Page(200, self._client.post(*call).text, {}))
        return count(lambda: self._client.get(self._url)), count(edit)

    def _send(self, url: str, form: str | None = None) -> str:
        page = self._visitor.send(url, form, form and FORM)
        if page.status not in (200, 302):
            raise RuntimeError(f"{url} answered {page.status}.")
        return page.text
