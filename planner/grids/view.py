"""What a sheet shows. Named tuples, because a view has thousands of parts and is built often."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from planner.grids.values import Address
from solvers.core import Headline

Mark = Literal[
    "pinned",  # underlined
    "granted",  # a dot
    "refused",  # a square
    "absent",  # hatched
    "changed",  # boxed; `Cell.was` says from what
    "annotated",  # a folded corner: a note or changed times
    "inherited",  # muted: comes from a template
    "struck",  # struck through: a request against
    "strong",  # heavy: high priority
    "locked",  # cannot be edited
    "short",  # too few
    "over",  # too many
    "relaxed",  # a wavy line under it: departs from what was asked for, on purpose
    "added",  # a plus: beyond what was needed
]
Severity = Literal["must", "open", "wish", "decided"]
# In place of a column in a notice's address: it marks the row's label, and belongs to its totals.
WHOLE_ROW = ""


class Cell(NamedTuple):
    """Equal cells may be one shared object."""

    text: str = ""
    version: str = ""
    colour: str = ""
    marks: tuple[Mark, ...] = ()
    sub: str = ""
    # What is edited and copied, where that is not `text`.
    edit: str | None = None
    # The tooltip, and what a screen reader says. The grid adds the row and the column.
    description: str = ""
    details: Mapping[str, str] | None = None
    # What a changed cell showed before; "" if it was empty.
    was: str | None = None


class Column(NamedTuple):
    key: str
    heading: str
    # The small line over the heading, such as "Mon" over "1".
    above: str = ""
    # The full spoken name, such as "Monday 1 March".
    name: str = ""
    shaded: bool = False
    starts_week: bool = False
    holiday: bool = False
    wide: bool = False


class Total(NamedTuple):
    """Whatever follows a slash, as in "144/136", is shown muted."""

    text: str = ""
    alarming: bool = False
    title: str = ""


class Row(NamedTuple):
    """The key is unique among the rows and the footer together. There is a cell for each column."""

    key: str
    label: str
    cells: Sequence[Cell]
    totals: Sequence[Total] = ()
    sub: str = ""
    # A heading is drawn wherever the section differs from that of the row before.
    section: str = ""
    # A chip before the label: its text and its colour.
    chip: str = ""
    colour: str = ""


class Link(NamedTuple):
    label: str
    url: str


class Notice(NamedTuple):
    title: str
    sentence: str
    severity: Severity
    addresses: Sequence[Address] = ()
    # Pages that help with it.
    links: tuple[Link, ...] = ()


class PaletteEntry(NamedTuple):
    text: str
    label: str
    colour: str = ""
    marks: tuple[Mark, ...] = ()


class LegendEntry(NamedTuple):
    mark: Mark
    label: str
    # The text in the sample cell, where the mark's usual one would mislead.
    sample: str = ""


class DetailField(NamedTuple):
    name: str
    label: str
    type: Literal["text", "time", "number", "select"] = "text"
    help: str = ""
    # For a select: (value, label).
    choices: Sequence[tuple[str, str]] = ()


@dataclass(frozen=True, kw_only=True)
class View:
    # Names the grid for screen readers, such as "Roster".
    title: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    # The heading over the rows' labels.
    corner: str = "Name"
    # The key of a column near the end, for a grid that opens there rather than at its start.
    opening_column: str = ""
    total_columns: Sequence[Column] = ()
    # Read-only rows that stay at the bottom.
    footer: Sequence[Row] = ()
    headlines: Sequence[Headline] = ()
    notices: Sequence[Notice] = ()
    # Said while there are no notices. It keeps the side panel, so the grid does not jump.
    all_clear: str = ""
    palette: Sequence[PaletteEntry] = ()
    # Whether a typed palette text that no other extends is entered without waiting for Enter.
    instant: bool = False
    legend: Sequence[LegendEntry] = ()
    # A sentence under the grid on what to type.
    hint: str = ""
    pinnable: bool = False
    # Whether rows are keyed by number, and a paste may run on past the last of them.
    grows: bool = False
    detail_fields: Sequence[DetailField] = ()
    # Said in place of a grid with no rows or no columns.
    empty: str = "There is nothing here yet."
    # A viewer's grid is read-only whatever this says.
    read_only: bool = False
