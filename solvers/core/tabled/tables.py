"""A problem or a solution as named tables, and the rules that hold between their rows."""

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache
from inspect import cleandoc
from typing import Any, NamedTuple, Self, get_args

from pydantic import ConfigDict, model_validator

from solvers.core.tabled.rows import Column, Refers, Row, key_names
from solvers.core.validation import Part, PartError
from solvers.core.wording import did_you_mean, listed

# A table as people type it: for each row, its filled cells by column. Blank rows are passed over.
Cells = list[dict[str, str]]
Texts = dict[str, Cells]

# For each column. Thousands of unknown names are no slips, and guessing at all would take minutes.
_MOST_COMPARISONS = 2000


class Layout(NamedTuple):
    name: str
    row_type: type[Row]
    # Whether it is one row of settings.
    is_single: bool
    is_required: bool
    # What it holds when it is left out or empty.
    default: tuple[Row, ...]

    @property
    def title(self) -> str:
        return self.name.replace("_", " ").capitalize()

    @property
    def help(self) -> str:
        return " ".join(cleandoc(self.row_type.__doc__ or "").split())

    @property
    def columns(self) -> dict[str, Column]:
        return self.row_type.columns()


class Fault(NamedTuple):
    """Why tables cannot be used, at a table, a row counted from 0 and a column, where known."""

    cause: str
    table: str = ""
    row: int | None = None
    column: str = ""


class Tables(Part):
    """Each field that holds a tuple of rows, or a single one, is a table."""

    model_config = ConfigDict(defer_build=True)

    @classmethod
    def layouts(cls) -> dict[str, Layout]:
        return _layouts(cls)

    def rows(self, table: str) -> tuple[Any, ...]:
        held = getattr(self, table)
        return held if isinstance(held, tuple) else (held,)

    def names(self, refers: Refers) -> dict[str, None]:
        """What a column that refers to one of these tables may hold, in order."""
        column = named_column(self.layouts()[refers.table], refers)
        return dict.fromkeys(getattr(row, column) for row in self.rows(refers.table))

    def texts(self) -> Texts:
        return {table: [row.texts() for row in self.rows(table)] for table in self.layouts()}

    @model_validator(mode="after")
    def _rows_agree(self) -> Self:
        layouts = self.layouts()

        def known(refers: Refers) -> Collection[str] | None:
            return self.names(refers) if refers.table in layouts else None

        for layout in layouts.values():
            for cause, table, row, column in disagreements(
                layout, dict(enumerate(self.rows(layout.name))), known
            ):
                raise PartError(cause, table, *(() if row is None else (row, column)))
        return self


def named_column(layout: Layout, refers: Refers) -> str:
    return refers.column or next(iter(layout.columns))


def disagreements(
    layout: Layout, rows: dict[int, Row], known: Callable[[Refers], Collection[str] | None]
) -> Iterator[Fault]:
    """Repeated keys, and names that their own table lacks."""
    if keys := key_names(layout.row_type):
        seen: dict[tuple[Any, ...], int] = {}
        for number, row in rows.items():
            if seen.setdefault(row.key, number) != number:
                words = listed(key.replace("_", " ") for key in keys)
                yield Fault(f"an earlier row has the same {words}", layout.name, number, keys[-1])
    for column in layout.columns.values():
        if column.refers and (names := known(column.refers)) is not None:
            guesses: dict[str, str] = {}
            for number, row in rows.items():
                for name in names_in(getattr(row, column.name)):
                    if name not in names:
                        if name not in guesses and len(guesses) * len(names) < _MOST_COMPARISONS:
                            guesses[name] = did_you_mean(name, names)
                        cause = f"'{name}' is not in the table '{column.refers.table}'"
                        cause += "" if names else ", which is empty; list it there first"
                        yield Fault(cause + guesses.get(name, ""), layout.name, number, column.name)


def names_in(value: Any) -> Iterable[str]:
    return value if isinstance(value, tuple) else () if value is None else (value,)


@cache
def _layouts(tables: type[Tables]) -> dict[str, Layout]:
    layouts = {}
    for name, field in tables.model_fields.items():
        row_type = next(iter(get_args(field.annotation)), field.annotation)
        if isinstance(row_type, type) and issubclass(row_type, Row):
            is_single, is_required = row_type is field.annotation, field.is_required()
            default = () if is_single or is_required else field.default
            layouts[name] = Layout(name, row_type, is_single, is_required, default)
    return layouts
