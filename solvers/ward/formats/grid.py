"""A roster as a header row, then a name and one cell a day for each person."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from solvers.core import InputError
from solvers.core.sources import Source
from solvers.core.spreadsheets import csv_bytes, workbook_bytes
from solvers.core.tables import Line, Table, read_tables
from solvers.core.validation import match_name
from solvers.core.values import read_date
from solvers.ward.problem import Cell, Problem, Roster
from solvers.ward.problem.roster import read_cell, write_cell


def as_grid(problem: Problem, roster: Roster) -> list[list[str]]:
    days = (problem.date_of(day) if problem.start else day for day in range(problem.days))
    rows = [["person", *map(str, days)]]
    for person in problem.people:
        cells = (cell._replace(role=problem.role_of(person, cell)) for cell in roster[person.name])
        rows.append([person.name, *map(write_cell, cells)])
    return rows


def write(problem: Problem, roster: Roster, path: Path) -> None:
    rows = as_grid(problem, roster)
    is_workbook = path.suffix.lower() == ".xlsx"
    target = path / "roster.csv" if path.is_dir() else path
    target.write_bytes(workbook_bytes({"roster": rows}) if is_workbook else csv_bytes(rows))


def read(problem: Problem, sources: Sequence[Source]) -> Roster:
    tables = read_tables(sources)
    table = next((table for table in tables if table.name == "roster"), tables[0])
    header, lines = _under_header(problem, table)
    margin = next(position for position, cell in enumerate(header.cells[1:]) if cell)
    margin += margin > 0 and sum(map(bool, header.cells)) > problem.days
    _check_dates(problem, table, Line(header.number, header.cells[margin + 1 :]))
    roster: Roster = {}
    for line in lines:
        text, *cells = line.cells[margin:] or [""]
        place = table.place_of(line)
        name = match_name(" ".join(text.split()), problem.person_by_name)
        if name is None or name in roster:
            cause = f"'{text}' is not on the staff" if name is None else f"{name} has two rows"
            raise InputError(cause, place)
        if len(cells) < problem.days or any(cells[problem.days :]):
            raise InputError(f"{name} has {len(cells)} days, not {problem.days}", place)
        roster[name] = tuple(_cell(problem, cells[day], place, day) for day in range(problem.days))
    for name in problem.person_by_name:
        if name not in roster:
            raise InputError(f"there is no row for {name}; is the file cut off?", table.place)
    return roster


def _under_header(problem: Problem, table: Table) -> tuple[Line, list[Line]]:
    """The header is the first line with a heading for every day; titles may stand above it."""
    for position, line in enumerate(table.lines):
        if sum(map(bool, line.cells[1:])) >= problem.days:
            return line, [row for row in table.lines[position + 1 :] if row.cells != line.cells]
    raise InputError(f"no row has a heading for each of the {problem.days} days", table.place)


def _check_dates(problem: Problem, table: Table, header: Line) -> None:
    for day, heading in enumerate(header.cells[: problem.days] if problem.start else ()):
        found = expected = problem.date_of(day)
        with suppress(ValueError):
            found = read_date(heading)
        if found != expected:
            raise InputError(f"expected {expected}, not {heading}", table.place_of(header))


def _cell(problem: Problem, text: str, place: str, day: int) -> Cell:
    try:
        return problem.checked(read_cell(text))
    except ValueError as error:
        raise InputError(str(error), f"{place}, {problem.day_name(day)}") from None
