"""The base of every problem's parts, and how their faults become sentences."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError
from pydantic_core import ErrorDetails

from solvers.core.values import tidied
from solvers.core.wording import did_you_mean

Path = tuple[str | int, ...]
# A database takes no zero. Pydantic itself refuses half of a surrogate pair.
STORABLE = Field(pattern=r"^[^\x00]*$")
_QUOTED = re.compile(r"'([^']+)'")


class Part(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", str_strip_whitespace=True)

    def replace(self, **changes: Any) -> Self:
        """A changed copy, validated again."""
        fields = {name: getattr(self, name) for name in type(self).model_fields}
        return type(self)(**fields | changes)


class PartError(ValueError):
    """Raised while validating a whole, to point at the part at fault: (table, row, field)."""

    def __init__(self, cause: str, *path: str | int) -> None:
        super().__init__(cause)
        self.path = path


def first_fault(error: ValidationError) -> tuple[Path, str]:
    """Where the first fault lies, and its cause in plain words."""
    return _worded(error.errors()[0])


def every_fault(error: ValidationError) -> list[tuple[Path, str]]:
    return [_worded(fault) for fault in error.errors()]


def _worded(fault: ErrorDetails) -> tuple[Path, str]:
    context = fault.get("ctx", {})
    if raised := context.get("error"):
        return (*fault["loc"], *getattr(raised, "path", ())), str(raised)
    causes = {
        "missing": "a value is needed",
        "string_too_short": "a value is needed",
        "extra_forbidden": "no value belongs here",
        "union_tag_not_found": "the kind of rule is missing",
        "union_tag_invalid": "'{tag}' is not one of {expected_tags}",
        "literal_error": "'{input}' is not one of {expected}",
        "bool_parsing": "'{input}' is neither yes nor no",
        "greater_than": "must be more than {gt}",
        "greater_than_equal": "must be at least {ge}",
        "less_than_equal": "must be at most {le}",
        "too_short": "needs at least {min_length}",
        "too_long": "takes at most {max_length}",
        "string_pattern_mismatch": "may not contain a zero character",
        "string_too_long": "takes at most {max_length} characters",
    }
    if fault["type"] not in causes:
        return fault["loc"], fault["msg"]
    cause = causes[fault["type"]].format(input=fault["input"], **context)
    if words := context.get("expected") or context.get("expected_tags"):
        cause += did_you_mean(str(context.get("tag", fault["input"])), _QUOTED.findall(words))
    return fault["loc"], cause


def folded(name: str) -> str:
    return tidied(name).casefold()


class Spellings:
    """Finds the name that a text spells, in other case or spacing if that leaves no doubt."""

    def __init__(self, names: Iterable[str]) -> None:
        self._alike = defaultdict(list)
        for name in names:
            self._alike[folded(name)].append(name)

    def match(self, text: str) -> str | None:
        alike = self._alike.get(folded(text), [])
        if text in alike:
            return text
        return alike[0] if len(alike) == 1 else None


def match_name(text: str, names: Iterable[str]) -> str | None:
    return Spellings(names).match(text)
