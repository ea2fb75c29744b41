"""How many people each shift needs."""

from collections import Counter
from typing import Annotated, NamedTuple, Self

from pydantic import Field, model_validator

from solvers.core.validation import Part, PartError
from solvers.core.values import Whole, from_text, read_weekday
from solvers.ward.problem.fields import Day, Label, Names, ShiftCode, Weight

Heads = Annotated[Whole, Field(ge=0, le=999)]


def read_occasion(text: str) -> str:
    if text.lower() in ("daily", "holiday"):
        return text.lower()
    try:
        return read_weekday(text)
    except ValueError:
        raise ValueError(f"'{text}' is not daily, holiday or a day of the week") from None


class CoverLine(NamedTuple):
    """Who is counted. A person fills one role, and counts in all of her groups."""

    shift: str
    role: str = ""
    group: str = ""

    @property
    def key(self) -> str:
        """Stands in place of a person's name in a breach's cells."""
        return "|".join(self)


class Need(Part):
    shift: ShiftCode
    role: Annotated[Label, Names("skill")] = ""
    group: Annotated[Label, Names("group")] = ""
    minimum: Heads = 0
    preferred: Heads | None = None
    maximum: Heads | None = None
    minimum_weight: Weight = 100
    preferred_weight: Weight = 10
    maximum_weight: Weight = 10

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.preferred is not None and self.preferred < self.minimum:
            raise PartError("the preferred number is below the minimum", "preferred")
        if self.maximum is not None and self.maximum < self.wanted:
            raise PartError("the maximum is below the minimum or the preferred number", "maximum")
        return self

    @property
    def line(self) -> CoverLine:
        return CoverLine(self.shift, self.role, self.group)

    @property
    def wanted(self) -> int:
        return self.preferred or self.minimum


class Cover(Need):
    """A need of the weekly template. A holiday outranks its weekday, and a weekday `daily`."""

    on: Annotated[str, from_text(read_occasion)] = "daily"


class CoverOverride(Need):
    """A need that replaces the template's on one day."""

    day: Day


def heads_by_shift(heads: dict[tuple[CoverLine, int], int]) -> Counter[tuple[int, str]]:
    """Figures for lines, as people for each day and shift. Roles add up, while groups overlap."""
    in_roles: Counter[tuple[int, str]] = Counter()
    otherwise: Counter[tuple[int, str]] = Counter()
    for (line, day), count in heads.items():
        if line.role and not line.group:
            in_roles[day, line.shift] += count
        else:
            otherwise[day, line.shift] = max(otherwise[day, line.shift], count)
    return in_roles | otherwise
