"""Validation faults as sentences for a planner."""

from typing import Any

from pydantic import ValidationError

from solvers.core.validation import first_fault
from solvers.ward.problem import Need
from solvers.ward.problem.rules import Rule

_TABLES = {
    "calendar": "the weekend and holiday settings",
    "requests": "a request",
    "history": "the previous days",
    "overrides": "the cover for a date",
}


def as_sentence(words: str) -> str:
    return f"{words[:1].upper()}{words[1:].rstrip('.')}."


def described(error: ValidationError, tables: dict[str, Any] | None = None) -> str:
    """The cause, after the part that it was found in."""
    path, cause = first_fault(error)
    if not path:
        return f"{cause}."
    where = _TABLES.get(str(path[0]), str(path[0]).replace("_", " "))
    if tables and path[0] in tables and path[1:] and isinstance(path[1], int):
        part = tables[path[0]][path[1]]
        if isinstance(part, Rule):
            where = f"the rule “{part.sentence().rstrip('.')}”"
        elif isinstance(part, Need):
            where = f"the cover for {', '.join(filter(None, part.line))}"
        else:
            where = f"the entry for {next(iter(dict(part).values()))}"
    return f"{where} would no longer work: {cause}."
