"""Adding, changing and removing single parts of a set-up."""

from collections.abc import Hashable, Iterable
from typing import Any

from planner.grids.values import digest
from planner.teams.models import Member
from planner.wards.renaming import NAMED, Rename
from planner.wards.setups import change_setup
from planner.wards.storage import WEIGHTS, need_fields
from solvers.core import InputError
from solvers.core.validation import Part, folded
from solvers.core.values import WEEKDAYS
from solvers.ward.problem import Contract, ContractChange, Cover, Person, Shift, ShiftSet, Ward
from solvers.ward.problem.rules import Rule

GONE = "Someone else has just changed or removed that."


def keyed(parts: Iterable[Part]) -> list[tuple[str, Any]]:
    """A key says which part it is and how it stood, so a stale page cannot overwrite an edit."""
    return [(f"{digest(_identity(part))}-{digest(_content(part))}", part) for part in parts]


def keyed_table(setup: Ward, table: str) -> list[tuple[str, Any]]:
    if table != "cover":
        return keyed(getattr(setup, table))
    mondays = {need.line: need for need in setup.cover if need.on == WEEKDAYS[0]}
    return keyed(mondays[line] for line in setup.cover_lines)


def find_part(setup: Ward, table: str, key: str) -> tuple[str, Any]:
    """The part and its key; or else what it has since become; or else nothing."""
    parts = dict(keyed_table(setup, table))
    if key in parts:
        return key, parts[key]
    alike = [each for each in parts if each.partition("-")[0] == key.partition("-")[0]]
    # A rule has no name, so one that is alike may be another rule altogether.
    return (alike[0], parts[alike[0]]) if alike and table != "rules" else ("", None)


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
        if old and old not in parts:
            raise InputError(GONE)
        added = new if isinstance(new, list) else [new] if new else []
        _refuse_doubles(parts, old, added)
        place = parts.index(old) if old else len(parts)
        parts[place : place + 1] = added
        return {table: parts} | _consequences(setup, old, new)

    verb = "Added" if old is None else "Removed" if new is None else "Changed"
    summary = f"{verb} {_title(new or old)}"
    change_setup(member, revise, summary, rename=rename)
    return summary


def _refuse_doubles(parts: list[Part], old: Part | None, added: list[Part]) -> None:
    """Names that differ only in letter case would be mistaken for one another when typed."""
    taken = {folded(str(_identity(part))): part for part in parts if part != old}
    for part in added:
        is_new_name = old is None or _identity(part) != _identity(old)
        if is_new_name and (double := taken.get(folded(str(_identity(part))))):
            raise InputError(f"The ward already has {_title(double)}.")


def _identity(part: Part) -> Hashable:
    match part:
        case Cover():
            return part.line
        case ContractChange():
            return part.person, part.start
        case Shift():
            return part.code
        case Person() | Contract() | ShiftSet():
            return part.name
        case _:
            return part.model_dump_json()


def _content(part: Part) -> dict[str, Any]:
    """A line's numbers are edited in the grid, and so do not make its form stale."""
    return need_fields(part, WEIGHTS) if isinstance(part, Cover) else part.model_dump()


def _consequences(setup: Ward, old: Any, new: Any) -> dict[str, Any]:
    """A shift's cover, and what concerns only one person, come and go with them."""
    if isinstance(old, Person) and new is None:
        return {
            "rules": [
                rule
                for rule in setup.rules
                if old.name not in (rule.person, getattr(rule, "partner", ""))
            ],
            "contract_changes": [c for c in setup.contract_changes if c.person != old.name],
        }
    gave, gives = (isinstance(part, Shift) and part.kind == "shift" for part in (old, new))
    if gave and not gives:
        return {"cover": [need for need in setup.cover if need.shift != old.code]}
    if gives and not gave:
        # Without a maximum, the solver would hand the shift out freely to use up spare hours.
        nobody = (Cover(shift=new.code, on=day, maximum=0) for day in WEEKDAYS)
        return {"cover": [*setup.cover, *nobody]}
    return {}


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
        case Shift():
            return f"{part.name} ({part.code})" if part.name else part.code
        case _:
            return str(part.name)
