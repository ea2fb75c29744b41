"""Rules that are tied to dates."""

import re
from datetime import date
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solvers.core.validation import PartError
from solvers.core.values import LISTED, Date, from_text
from solvers.core.wording import date_range, listed, long_date
from solvers.ward.problem.rules.base import Rule
from solvers.ward.problem.rules.sequences import Steps
from solvers.ward.problem.shifts import length_named


def _read_break(text: str) -> list[str]:
    ends = re.split(r"\s+(?:to|-|–)\s+", text, maxsplit=1)
    return [ends[0], ends[-1]]


def credit_named(step: str) -> int | None:
    """The minutes that a paid day off, `paid 7.5h`, credits."""
    return length_named(step[5:].strip()) if step.lower().startswith("paid ") else None


class OneBreak(Rule):
    title = "One of several breaks"
    blanks = "{who} is off for at least one of {breaks}"
    charged = "a period in which none is free"

    rule: Literal["one break"] = "one break"
    breaks: Annotated[
        tuple[Annotated[tuple[Date, Date], from_text(_read_break)], ...],
        Field(min_length=1),
        LISTED,
    ]

    @model_validator(mode="after")
    def _run_forwards(self) -> Self:
        for first, last in self.breaks:
            if last < first:
                raise PartError(
                    f"the break from {long_date(first)} ends before it starts", "breaks"
                )
        return self

    def demand(self) -> str:
        return f"is off for {listed((date_range(*dates) for dates in self.breaks), 'or')}"


class CyclicPattern(Rule):
    """De Causmaecker and Vanden Berghe's day types PAT-1 to PAT-7 are the steps
    `work`, `E`, `8h`, `*`, `off`, `paid 7.5h` and `not N`.
    """

    title = "Cyclic pattern"
    blanks = "{who} repeats the pattern {steps} with its first day on {start}"
    charged = "each day that departs from it"

    rule: Literal["pattern"] = "pattern"
    steps: Steps
    start: Date

    def step_on(self, day: date) -> str:
        return self.steps[(day - self.start).days % len(self.steps)]

    def demand(self) -> str:
        return f"repeats the pattern {', '.join(self.steps)}, counted from {long_date(self.start)}"
