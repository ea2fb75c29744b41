"""Every kind of problem, by name."""

from collections.abc import Sequence
from pkgutil import resolve_name
from typing import Any

from solvers.core import InputError, Kind
from solvers.core.sources import Source

_KINDS = {
    "ward": "solvers.ward:KIND",
    "tutoring": "solvers.tutoring:KIND",
}


def kind_names() -> list[str]:
    return list(_KINDS)


def kind_named(name: str) -> Kind[Any, Any]:
    if name not in _KINDS:
        raise InputError(f"there is no kind '{name}'; choose from {', '.join(_KINDS)}")
    kind: Kind[Any, Any] = resolve_name(_KINDS[name])
    return kind


def recognise(sources: Sequence[Source]) -> Kind[Any, Any]:
    """The kind that these files describe, judged by their content."""
    for kind in map(kind_named, _KINDS):
        if kind.recognises(sources):
            return kind
    raise InputError(
        "this is no known kind of problem; expected a benchmark file, "
        "or a workbook or folder of tables such as `shiftwright example` writes",
        ", ".join(source.name for source in sources),
    )
