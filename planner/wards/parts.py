"""Adding, changing and removing single parts of a set-up."""

from collections.abc import Iterable
from typing import Any

from planner.grids.values import digest
from planner.teams.models import Member
from planner.wards.renaming import NAMED, Rename
from planner.wards.setups import change_setup
from planner.wards.storage import WEIGHTS, need_fields
from solvers.core import InputError
from solvers.core.validation import Part
from solvers.core.values import WEEKDAYS
from solvers.ward.problem import ContractChange, Cover, Ward
from solvers.ward.problem.rules import Rule

GONE = "Someone else has just changed or removed that. Here is how it stands now."


def keyed(parts: Iterable[Part]) -> list[tuple[str, Any]]:
    """A part's key is a digest of it, so a page that is out of date cannot overwrite an edit."""
    return [(digest(part.model_dump()), part) for part in parts]


def lines_of(setup: Ward) -> list[tuple[str, Cover]]:
    """One need of each line, under a key that the line's numbers do not affect."""
    needs = {need.line: need for need in setup.cover if need.on == WEEKDAYS[0]}
    return [
        (digest([line, need_fields(needs[line], WEIGHTS)]), needs[line])
        for line in setup.cover_lines
    ]


def find_part(setup: Ward, table: str, key: str) -> Any:
    return dict(lines_of(setup) if table == "cover" else keyed(getattr(setup, table))).get(key)


def save_part(member: Member, table: str, old: Any, new: Any) -> str:
    """Add (`old` is None), change, or remove (`new` is None). Gives the change in words."""
    rename = None
    if table in NAMED and old and new:
        names = [getattr(part, NAMED[table][0]) for part in (old, new)]
        rename = Rename(table, *names) if names[0] != names[1] else None

    def revise(setup: Ward) -> dict[str, Any]:
        parts = list(getattr(setup, table))
        if table == "cover":
            return {table: _revised_line(parts, old, new)}
        if old is None:
            if new in parts:
                raise InputError("The ward already has this.")
            return {table: parts + (new if isinstance(new, list) else [new])}
        if old not in parts:
            raise InputError(GONE)
        parts[parts.index(old)] = new
        return {table: list(filter(None, parts))}

    verb = "Added" if old is None else "Removed" if new is None else "Changed"
    summary = f"{verb} {_title(new or old)}"
    change_setup(member, revise, summary, rename=rename)
    return summary


def _revised_line(cover: list[Cover], old: Cover | None, new: Cover | None) -> list[Cover]:
    if old:
        others = [need for need in cover if need.line != old.line]
        own = [need for need in cover if need.line == old.line and new]
        return others + [need.replace(**need_fields(new, WEIGHTS)) for need in own]
    if new is None or any(need.line == new.line for need in cover):
        raise InputError("The ward already has this line. Edit its numbers in the grid.")
    return cover + [new.replace(on=day) for day in WEEKDAYS]


def _title(part: Any) -> str:
    match part:
        case list():
            return part[0].name if len(part) == 1 else f"{len(part)} people"
        case Rule():
            return f"the rule “{part.sentence().rstrip('.')}”"
        case Cover():
            return f"the cover for {', '.join(filter(None, part.line))}"
        case ContractChange():
            return f"{part.person}’s change of contract"
        case _:
            return str(part.name or part.code)
