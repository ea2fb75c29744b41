"""Every kind of problem, by name."""

from collections.abc import Sequence
from operator import itemgetter
from pkgutil import resolve_name
from typing import Any

from solvers.core import InputError, Kind
from solvers.core.sources import Source
from solvers.core.tabled import TabledKind
from solvers.core.tables import read_tables

# These have pages of their own, and boards serve the rest.
MAIN_KINDS = ("ward", "tutoring")
_KINDS = (
    *MAIN_KINDS,
    "shift_design",
    "lab_tasks",
    "on_call",
    "transport",
    "sectioning",
    "curriculum",
    "enrolment",
    "lectures",
    "school",
    "league",
    "cases",
)


def kind_named(name: str) -> Kind[Any, Any]:
    if name not in _KINDS:
        raise InputError(f"there is no kind '{name}'; choose from {', '.join(_KINDS)}")
    kind: Kind[Any, Any] = resolve_name(f"solvers.{name}:KIND")
    return kind


def tabled_kind(name: str) -> TabledKind[Any, Any]:
    if not isinstance(kind := kind_named(name), TabledKind):
        raise InputError(f"a {name} problem is not planned on a board")
    return kind


def tabled_kinds() -> dict[str, TabledKind[Any, Any]]:
    return {kind.name: kind for kind in map(kind_named, _KINDS) if isinstance(kind, TabledKind)}


def recognise(sources: Sequence[Source]) -> Kind[Any, Any]:
    """The kind that these files describe, judged by their content."""
    fitting = []
    for kind in map(kind_named, _KINDS):
        if kind.recognises(sources):
            others = {table.name for table in read_tables(sources)}.difference(kind.tables)
            if not others or (len(sources) == 1 and not sources[0].is_workbook):
                return kind
            fitting.append((len(others), kind))
    if fitting:
        # Kinds share names such as "shifts", so the one that knows most of the tables is meant.
        return min(fitting, key=itemgetter(0))[1]
    raise InputError(
        "this is no known kind of problem; expected a benchmark file, "
        "or a workbook or folder of tables such as `shiftwright example` writes",
        ", ".join(source.name for source in sources),
    )
