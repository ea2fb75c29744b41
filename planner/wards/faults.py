"""Validation faults as sentences for a planner."""

from typing import Any

from pydantic import ValidationError

from solvers.core.validation import first_fault
from solvers.ward.problem import Need, Request
from solvers.ward.problem.rules import Rule


def described(error: ValidationError, tables: dict[str, Any] | None = None) -> str:
    """The cause, after the part that it was found in."""
    path, cause = first_fault(error)
    if not path:
        return f"{cause}."
    where = "the weekend and holidays" if path[0] == "calendar" else str(path[0]).replace("_", " ")
    if tables and path[0] in tables and path[1:] and isinstance(path[1], int):
        part = tables[path[0]][path[1]]
        if isinstance(part, Rule):
            where = f"the rule “{part.sentence().rstrip('.')}”"
        elif isinstance(part, Request):
            where = f"a request by {part.person}"
        elif isinstance(part, Need):
            where = f"the cover for {', '.join(filter(None, part.line))}"
        else:
            where = f"the entry for {next(iter(dict(part).values()))}"
    return f"{where} would not work: {cause}."
