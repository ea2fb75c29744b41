"""How fast a board answers with tables of 30,000 rows."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count

from benchmarks.hospital import hospital
from benchmarks.report import Figure, at_most, median_seconds
from solvers import sectioning
from solvers.core import Budget
from solvers.sectioning.generators import academy
from tests.accounts import PASSWORD
from tests.visitor import OpenGrid, was_saved

_STUDENTS = 5000
_REPEATS = 7
_TARGET = 2


def board_page_figures(seed: int) -> Iterator[Figure]:
    with hospital("sqlite") as served:
        address, rows = served.call(stock, seed)
        planner, turns = served.planner(0), count()

        def page(path: str) -> Callable[[], bool]:
            return lambda: planner.get(address + path).status == 200

        def edit(path: str, column: int) -> Callable[[], bool]:
            grid = OpenGrid(planner, address + path)
            keys = list(dict.fromkeys(row for row, _ in grid.cells))

            def send() -> bool:
                cell = keys[next(turns)], grid.columns[column]
                text = "1" if grid.text(*cell) != "1" else ""
                return was_saved(grid.send([grid.edit(*cell, text=text)]))

            return send

        for what, action in (
            ("A page of the requests", page("tables/requests/?page=50")),
            ("Finding a student there", page("tables/requests/?find=Cadet+4321")),
            ("A student's timetable", page("?picture=1&name=Cadet+4321")),
            ("A page of the draft", page("edit/")),
            ("Editing the draft", edit("edit/", 0)),
            ("Editing a request", edit("tables/requests/", 2)),
        ):
            yield at_most(
                f"{what}, {rows:,} rows",
                median_seconds(partial(_checked, action), _REPEATS),
                _TARGET,
                " s",
                2,
            )


def _checked(action: Callable[[], bool]) -> None:
    if not action():
        raise RuntimeError("The planner refused a request.")


def stock(seed: int) -> tuple[str, int]:
    """Gives the address of a solved plan, and the rows of its draft."""
    from planner.boards.storage import create_board, save_draft
    from planner.teams.models import User

    owner, problem = (
        User.objects.create_user("0@example.org", "Registrar", PASSWORD),
        academy(_STUDENTS, seed),
    )
    plan = create_board(owner, "Academy", "sectioning", problem.texts())
    solution = sectioning.solve(problem, Budget(seconds=5, seed=seed)).solution
    save_draft(plan, solution.texts())
    return plan.get_absolute_url(), len(solution.enrolments)
