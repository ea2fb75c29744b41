"""The names by which the parts of a ward refer to one another."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import TypeVar

from solvers.core.validation import Part
from solvers.ward.problem.fields import Names, Noun
from solvers.ward.problem.shifts import Selector

AnyPart = TypeVar("AnyPart", bound=Part)


@cache
def naming_fields(part_type: type[Part]) -> dict[str, Noun]:
    return {
        name: marker.noun
        for name, field in part_type.model_fields.items()
        for marker in field.metadata
        if isinstance(marker, Names)
    }


def references(part: Part) -> Iterator[tuple[str, Noun, str]]:
    """Each name in a part, as (field, noun, name)."""
    for field, noun in naming_fields(type(part)).items():
        if value := getattr(part, field):
            for name in (value,) if isinstance(value, str) else value:
                yield field, noun, name


def respelled(part: AnyPart, spell: Callable[[Noun, str], str]) -> AnyPart:
    """The part with each name passed through `spell`, word by word in a choice of shifts."""

    def respell(noun: Noun, name: str) -> str:
        if noun != "shifts":
            return spell(noun, name)
        selector = Selector.read(name)
        return str(selector._replace(words=tuple(spell(noun, word) for word in selector.words)))

    changes = {}
    for field, noun in naming_fields(type(part)).items():
        if old := getattr(part, field):
            new = (
                respell(noun, old) if isinstance(old, str) else tuple(respell(noun, n) for n in old)
            )
            if new != old:
                changes[field] = new
    return part.replace(**changes) if changes else part
