"""A timetable as a table, with one row for each slot given."""

from collections.abc import Sequence
from pathlib import Path

from pydantic import TypeAdapter

from solvers.core import InputError
from solvers.core.named_tables import read_part
from solvers.core.sources import Source
from solvers.core.spreadsheets import csv_bytes, workbook_bytes
from solvers.core.tables import Table, read_tables
from solvers.core.validation import Spellings
from solvers.tutoring.parts import Name, Timed, Timetable, When
from solvers.tutoring.problem import Problem

_COLUMNS = ("tutor", "day", "start")


class _Given(Timed):
    tutor: Name


def read(problem: Problem, sources: Sequence[Source]) -> Timetable:
    names, adapter = Spellings(problem.tutor_by_name), TypeAdapter(_Given)
    slots: dict[str, set[When]] = {name: set() for name in problem.tutor_by_name}
    for record in _only_table(sources).records(_COLUMNS):
        given = read_part(adapter, record, record.values)
        if (name := names.match(given.tutor)) is None:
            raise InputError(f"there is no tutor '{given.tutor}'", f"{record.place}, column tutor")
        if given.when not in problem.positions:
            raise InputError(f"there is no slot on {given.when}", f"{record.place}, column start")
        if given.when in slots[name]:
            raise InputError("this repeats an earlier row", record.place)
        slots[name].add(given.when)
    return {name: tuple(sorted(own, key=lambda when: when.minute)) for name, own in slots.items()}


def _only_table(sources: Sequence[Source]) -> Table:
    tables = read_tables(sources)
    named = [table for table in tables if table.name in ("timetable", "solution")]
    if len(named or tables) != 1:
        cause = "expected one table, or one called 'timetable'"
        raise InputError(cause, ", ".join(source.name for source in sources))
    return (named or tables)[0]


def as_rows(timetable: Timetable) -> list[list[str]]:
    given = ((name, when) for name, slots in timetable.items() for when in slots)
    return [[*_COLUMNS], *([name, when.day, f"{when.start:%H:%M}"] for name, when in given)]


def write_timetable(problem: Problem, timetable: Timetable, path: str | Path) -> None:
    """Write a workbook or else CSV. A folder gets a timetable.csv."""
    path = Path(path)
    if path.is_dir():
        path /= "timetable.csv"
    rows = as_rows({name: timetable.get(name, ()) for name in problem.tutor_by_name})
    is_workbook = path.suffix.lower() == ".xlsx"
    path.write_bytes(workbook_bytes({"timetable": rows}) if is_workbook else csv_bytes(rows))
