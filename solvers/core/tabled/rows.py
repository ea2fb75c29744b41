"""A table's rows. A field is a column, and the sentence under a field is its help."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import time
from functools import cache
from operator import attrgetter
from types import UnionType
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Union, get_args, get_origin

from pydantic import ConfigDict, Field
from pydantic.fields import FieldInfo

from solvers.core.validation import STORABLE, Part
from solvers.core.values import WEEKDAYS, from_text, tidied

_SEPARATORS = ",;\n"
_ITEM = re.compile(rf'\s*"((?:[^"]|"")*)"\s*(?=[{_SEPARATORS}]|$)|([^{_SEPARATORS}]+)')
_CAPITALISED = re.compile(rf"\b(?:{'|'.join(WEEKDAYS)})|\b[a-z]$", re.IGNORECASE)


class _Key:
    """Marks the columns that together tell a row from the others."""


KEY = _Key()


@dataclass(frozen=True)
class Refers:
    """Marks a column of names that another table lists: in `column`, or else in its first."""

    table: str
    column: str = ""


def read_names(text: str) -> list[str]:
    """A list in which a name that holds a comma stands in quotes."""
    names = (quoted.replace('""', '"') or bare for quoted, bare in _ITEM.findall(text))
    return list(dict.fromkeys(filter(None, map(tidied, names))))


def written(value: Any) -> str:
    """A value as a cell's text, which reads back as that value."""
    match value:
        case str():
            return value
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case float():
            return repr(value).removesuffix(".0")
        case time():
            return f"{value:%H:%M}"
        case tuple():
            return ", ".join(map(_listed, map(written, value)))
        case _:
            return str(value)


def _listed(item: str) -> str:
    is_plain = set(item).isdisjoint(f'{_SEPARATORS}"')
    return item if is_plain else '"{}"'.format(item.replace('"', '""'))


Name = Annotated[str, Field(min_length=1, max_length=100), STORABLE, from_text(tidied)]
Names = Annotated[tuple[Name, ...], from_text(read_names)]


class Column(NamedTuple):
    name: str
    help: str
    is_key: bool
    is_required: bool
    default: Any
    refers: Refers | None
    # The types that its values, or their items, may have.
    types: tuple[Any, ...]
    # The words that it takes, if it takes no others.
    words: tuple[str, ...]

    @property
    def heading(self) -> str:
        words = _CAPITALISED.sub(lambda word: word[0].title(), self.name.replace("_", " "))
        return words[0].upper() + words[1:]

    @property
    def is_list(self) -> bool:
        return tuple in self.types


class Place(NamedTuple):
    """A cell, or with no column its whole row."""

    row: "Row"
    column: str = ""


class Row(Part):
    """The docstring of a subclass is its table's help."""

    model_config = ConfigDict(use_attribute_docstrings=True, defer_build=True)

    @classmethod
    def columns(cls) -> dict[str, Column]:
        return _columns(cls)

    @property
    def key(self) -> tuple[Any, ...]:
        return _key_reader(type(self))(self)

    def at(self, column: str = "") -> Place:
        return Place(self, column)

    def texts(self) -> dict[str, str]:
        """Its filled cells."""
        return {name: text for name in self.columns() if (text := written(getattr(self, name)))}


class Decision(Row):
    """A row of a solution. Its keys say what is decided, and every other column may be empty."""

    # A key whose values run across the grid, as days do in a roster.
    across: ClassVar[str] = ""

    pinned: Names = ()
    """The columns of this row that solving must leave as they are."""

    @classmethod
    def decided(cls) -> tuple[str, ...]:
        """The columns that solving fills."""
        return _decided(cls)


@cache
def key_names(row_type: type[Row]) -> tuple[str, ...]:
    return tuple(name for name, column in row_type.columns().items() if column.is_key)


@cache
def _key_reader(row_type: type[Row]) -> Callable[[Row], tuple[Any, ...]]:
    if len(names := key_names(row_type)) > 1:
        return attrgetter(*names)
    return lambda row: tuple([getattr(row, name) for name in names])


@cache
def _decided(row_type: type[Decision]) -> tuple[str, ...]:
    return tuple(
        name for name in row_type.columns() if name not in (*key_names(row_type), "pinned")
    )


@cache
def _columns(row_type: type[Row]) -> dict[str, Column]:
    fields = sorted(row_type.model_fields.items(), key=lambda field: field[0] == "pinned")
    return {name: _column(name, field) for name, field in fields}


def _column(name: str, field: FieldInfo) -> Column:
    parts = [*field.metadata, *_unwrapped(field.annotation)]
    words = [word for part in parts if get_origin(part) is Literal for word in get_args(part)]
    types = tuple(part for part in parts if isinstance(part, type))
    return Column(
        name=name,
        help=" ".join((field.description or "").split()),
        is_key=any(part is KEY for part in parts),
        is_required=field.is_required(),
        default=None if field.is_required() else field.default,
        refers=next((part for part in parts if isinstance(part, Refers)), None),
        types=types,
        words=("yes", "no") if bool in types else tuple(map(str, words)),
    )


def _unwrapped(annotation: Any) -> Iterable[Any]:
    origin = get_origin(annotation)
    yield tuple if origin is tuple else annotation
    if origin in (Annotated, Union, UnionType, tuple):
        for argument in get_args(annotation):
            yield from _unwrapped(argument)
