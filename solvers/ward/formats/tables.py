"""A ward as named tables: a workbook with a sheet for each, or a folder of CSV files."""

from collections.abc import Sequence
from datetime import date, time
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError

from solvers.core import InputError
from solvers.core.sources import Source
from solvers.core.tables import Record, Table, plain, read_tables
from solvers.core.validation import Part, first_fault
from solvers.core.values import read_date, read_whole
from solvers.ward.problem import (
    Calendar,
    Cell,
    Contract,
    ContractChange,
    Cover,
    CoverOverride,
    History,
    Person,
    Pin,
    Problem,
    Request,
    Shift,
    ShiftSet,
)
from solvers.ward.problem.roster import write_cell
from solvers.ward.problem.rules import RULE_TYPES

_PARTS: dict[str, Sequence[type[Part]]] = {
    "shifts": [Shift],
    "shift_sets": [ShiftSet],
    "contracts": [Contract],
    "people": [Person],
    "contract_changes": [ContractChange],
    "rules": list(RULE_TYPES.values()),
    "cover": [Cover],
    "overrides": [CoverOverride],
    "requests": [Request],
    "pins": [Pin],
    "history": [History],
}
COLUMNS = {"period": ["start", "days", *Calendar.model_fields]} | {
    table: list(dict.fromkeys(field for part in parts for field in part.model_fields))
    for table, parts in _PARTS.items()
}
_REQUIRED = ("period", "shifts", "people", "cover")


def recognises(sources: Sequence[Source]) -> bool:
    return {"shifts", "people"} <= {table.name for table in _tables_in(sources)}


def read(sources: Sequence[Source]) -> Problem:
    tables = _by_name(sources)
    records = {name: table.records(COLUMNS[name]) for name, table in tables.items()}
    if len(records["period"]) != 1:
        raise InputError("this table needs a heading and one row", tables["period"].place)
    period = records["period"][0]
    calendar = dict(period.values)
    stated: dict[str, Any] = {
        key: calendar.pop(key) for key in ("start", "days") if key in calendar
    }
    for table in _PARTS:
        stated[table] = [_values(record, period) for record in records.get(table, ())]
    try:
        return Problem.model_validate(stated | {"calendar": calendar})
    except ValidationError as error:
        path, cause = first_fault(error)
    table, place = "period", period.place
    if path and path[0] in _PARTS:
        table = str(path[0])
        place = records[table][int(path[1])].place if path[1:] else tables[table].place
        path = path[3:] if table == "rules" and len(path) > 3 else path[2:]
    column = next((f", column {step}" for step in path if step in COLUMNS[table]), "")
    raise InputError(cause, place + column)


def _tables_in(sources: Sequence[Source]) -> list[Table]:
    endings = (".csv", ".tsv", ".txt")
    return read_tables([s for s in sources if s.is_workbook or s.name.lower().endswith(endings)])


def _by_name(sources: Sequence[Source]) -> dict[str, Table]:
    """Other files may lie beside the tables, but a near miss of a name is surely a slip."""
    tables: dict[str, Table] = {}
    for table in _tables_in(sources):
        if table.name in tables:
            raise InputError(f"the table '{table.name}' is there twice", table.place)
        if table.name in COLUMNS:
            tables[table.name] = table
        elif meant := get_close_matches(table.name, COLUMNS, 1, 0.8):
            raise InputError(f"there is no such table; is it '{meant[0]}'?", table.place)
    for name in _REQUIRED:
        if name not in tables:
            place = ", ".join(source.name for source in sources)
            raise InputError(f"the table '{name}' is missing", place)
    return tables


def _values(record: Record, period: Record) -> dict[str, Any]:
    values: dict[str, Any] = dict(record.values)
    if "rule" in values:
        values["rule"] = plain(values["rule"]).replace("_", " ")
    if "day" in values:
        try:
            values["day"] = _day(values["day"], period.values.get("start"))
        except ValueError as error:
            raise InputError(str(error), f"{record.place}, column day") from None
    return values


def _day(text: str, start: str | None) -> int:
    if start is None:
        return read_whole(text)
    when = read_date(text)
    try:
        day = (when - read_date(start)).days
    except ValueError:
        # The period's own row reports this.
        return 0
    if day < 0:
        raise ValueError(f"{text} is before the period's first day")
    return day


def as_tables(problem: Problem) -> dict[str, list[list[str | float]]]:
    """The tables that `read` turns back into this problem."""
    rows = {"period": [{"start": problem.start, "days": problem.days, **dict(problem.calendar)}]}
    rows |= {table: [_fields(part) for part in getattr(problem, table)] for table in _PARTS}
    return {
        table: [
            [*columns],
            *([_written(problem, name, row.get(name)) for name in columns] for row in rows[table]),
        ]
        for table, columns in COLUMNS.items()
    }


def _fields(part: Part) -> dict[str, Any]:
    values = {name: getattr(part, name) for name in type(part).model_fields}
    weights = (name for name in values if name.endswith("weight"))
    return values | {name: "must" for name in weights if values[name] is None}


def _written(problem: Problem, column: str, value: Any) -> str | float:
    match value:
        case int() if column == "day" and problem.start:
            return problem.date_of(value).isoformat()
        case None:
            return ""
        case bool():
            return "yes" if value else ""
        case int() | float():
            return value
        case tuple() if not isinstance(value, Cell):
            return ", ".join(map(_item, value))
        case _:
            return _item(value)


def _item(value: Any) -> str:
    match value:
        case None:
            return "?"
        case Cell():
            return write_cell(value) or "off"
        case (date() as first, date() as last):
            return f"{first} to {last}"
        case time():
            return f"{value:%H:%M}"
        case _:
            return str(value)
