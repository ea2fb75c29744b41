"""Scoring a solution against the draft that its problem carries."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from solvers.core.result import Breach, Headline, Score
from solvers.core.tabled.findings import must, wish
from solvers.core.tabled.problem import TabledProblem
from solvers.core.tabled.rows import Decision, Place, written
from solvers.core.tabled.tables import Tables

# A pin outranks all else that is broken, however much of that there is.
_PIN = 10**9


def describe(place: Place) -> str:
    words = [*map(written, place.row.key), place.column.replace("_", " ")]
    return ", ".join(filter(None, words))


def steered_score(
    problem: TabledProblem[Any], solution: Tables, score: Score, *, maximises: bool
) -> Score:
    """The kind's own score, with moved pins and the cost of changes."""
    if not problem.anchors:
        return score
    breaches = tuple(_departures(problem, solution))
    cost = sum(breach.cost for breach in breaches)
    changes = sum(not breach.hard for breach in breaches)
    headline = Headline.counting(changes, "change{s}")
    return replace(
        score,
        breaches=score.breaches + breaches,
        objective=score.objective + (-cost if maximises else cost),
        aims=(*score.aims[:-1], score.aims[-1] + cost) if score.aims else (),
        headlines=score.headlines + (headline,) * bool(problem.change_cost),
    )


def with_pins(solution: Any, draft: Tables | None) -> Any:
    """The solution, pinned where the draft is and nowhere else."""
    pins = {} if draft is None else {key: row.pinned for key, row in rows_by_key(draft).items()}

    def pinned(row: Decision) -> Decision:
        columns = pins.get((type(row), row.key), ())
        return row if columns == row.pinned else row.model_copy(update={"pinned": columns})

    tables = {table: tuple(map(pinned, solution.rows(table))) for table in solution.layouts()}
    return solution.model_copy(update=tables)


def rows_by_key(solution: Tables) -> dict[tuple[type, tuple[Any, ...]], Decision]:
    return {(type(row), row.key): row for name in solution.layouts() for row in solution.rows(name)}


def _departures(problem: TabledProblem[Any], solution: Tables) -> Iterator[Breach]:
    rows = rows_by_key(solution)
    for anchor in problem.anchors:
        before, column = anchor.row, anchor.column
        row = rows.get((type(before), before.key))
        value = before.columns()[column].default if row is None else getattr(row, column)
        if value != anchor.value:
            place = (before if row is None else row).at(column)
            who, was = describe(place), written(anchor.value) or "empty"
            if anchor.cost is None:
                yield must("Pin", who, f"{who} is pinned as {was}.", place, amount=_PIN)
            else:
                yield wish("Change", who, f"{who} was {was}.", place, cost=anchor.cost)
