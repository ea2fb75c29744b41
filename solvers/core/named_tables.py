"""A problem as named tables: a workbook with a sheet for each, or a folder of CSV files."""

from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from typing import Any

from pydantic import TypeAdapter, ValidationError

from solvers.core import limits
from solvers.core.errors import InputError
from solvers.core.sources import Source
from solvers.core.tables import Record, Table, read_tables
from solvers.core.validation import Path, first_fault


def has_most_of(sources: Sequence[Source], required: Collection[str]) -> bool:
    """Enough to tell the kind, so that a missing table is refused by its name."""
    return len({table.name for table in read_tables(sources)}.intersection(required)) >= 2


class NamedTables:
    def __init__(
        self,
        sources: Sequence[Source],
        columns: Mapping[str, Sequence[str]],
        required: Collection[str],
    ) -> None:
        self._tables = _by_name(sources, columns)
        for name in required:
            if name not in self._tables:
                place = ", ".join(source.name for source in sources)
                raise InputError(f"the table '{name}' is missing", place)
        self.records = {
            name: self._tables[name].records(known) if name in self._tables else []
            for name, known in columns.items()
        }
        check_lists(self.records)

    @property
    def present(self) -> list[str]:
        return list(self._tables)

    def place(self, name: str) -> str:
        return self._tables[name].place

    def require_rows(self, *names: str) -> None:
        for name in names:
            if not self.records[name]:
                raise InputError(f"this table lists no {name}", self.place(name))

    def limit_rows(self, **limited: limits.Limit) -> None:
        for name, limit in limited.items():
            if beyond := self.records[name][limit.most :]:
                raise limit.error(beyond[0].place)

    def refusal(self, error: ValidationError, otherwise: str) -> InputError:
        """A fault of the whole problem, placed at its table, row and column where it has one."""
        path, cause = first_fault(error)
        if not path or path[0] not in self._tables:
            return InputError(cause, otherwise + _column(path[-1:]))
        name = str(path[0])
        row = path[1] if path[1:] and isinstance(path[1], int) else None
        place = self.place(name) if row is None else self.records[name][row].place
        return InputError(cause, place + _column(path[1:]))


def check_lists(records: Mapping[str, Sequence[Record]]) -> None:
    items = 0
    for place, values in (record for rows in records.values() for record in rows):
        items += sum(map("".join(values.values()).count, ",;|"))
        limits.LIST_ITEMS.check(items, place)


def read_part(adapter: TypeAdapter[Any], record: Record, values: Mapping[str, Any]) -> Any:
    try:
        return adapter.validate_python(values)
    except ValidationError as error:
        path, cause = first_fault(error)
    # The path into a rule begins with its kind.
    raise InputError(cause, record.place + _column(path["rule" in values :]))


def _by_name(sources: Sequence[Source], names: Collection[str]) -> dict[str, Table]:
    """Other files may lie beside the tables, but a near miss of a name is surely a slip."""
    tables: dict[str, Table] = {}
    others = []
    for table in read_tables(sources):
        if table.name in tables:
            cause = f"the table '{table.name}' is also in {tables[table.name].place}"
            raise InputError(cause, table.place)
        if table.name in names:
            tables[table.name] = table
        else:
            others.append(table)
    for table in others:
        if meant := get_close_matches(table.name, set(names) - tables.keys(), 1, 0.8):
            raise InputError(f"there is no such table; is it '{meant[0]}'?", table.place)
    return tables


def _column(path: Path) -> str:
    return next((f", column {step}" for step in path if isinstance(step, str)), "")
