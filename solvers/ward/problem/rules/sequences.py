"""Rules on what may follow what."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solvers.core.validation import PartError
from solvers.core.values import LISTED, Number, Weekday
from solvers.core.wording import between, counted
from solvers.ward.problem.fields import Days, Names, Shifts
from solvers.ward.problem.rules.base import Rule, check_limits
from solvers.ward.problem.shifts import in_words

Steps = Annotated[tuple[str, ...], Field(min_length=1), LISTED, Names("shifts")]
SomeDays = Annotated[Days, Field(ge=1, le=60)]


def steps_in_words(steps: tuple[str, ...]) -> str:
    return ", then ".join(map(in_words, steps))


class RunRule(Rule):
    title = "Days in a row"
    blanks = "{who} has {shifts} for at least {least} and at most {most} days in a row"
    charged = "each day too few or too many"

    rule: Literal["run"] = "run"
    shifts: Shifts = "work"
    least: Annotated[Days, Field(le=60)] | None = None
    most: Days | None = None

    @model_validator(mode="after")
    def _has_limits(self) -> Self:
        check_limits(self.least, self.most)
        return self

    @property
    def doing(self) -> str:
        return {"work": "works", "off": "is off"}.get(self.shifts) or f"has {in_words(self.shifts)}"

    def demand(self) -> str:
        days = "day" if (self.most or self.least) == 1 else "days"
        return f"{self.doing} for {between(self.least, self.most)} {days} in a row"


class SeriesGap(Rule):
    title = "Days between two series"
    blanks = "{who} has at least {days} days between two series of {shifts}"
    charged = "each day too few"

    rule: Literal["series gap"] = "series gap"
    shifts: Shifts
    days: SomeDays

    def demand(self) -> str:
        gap = counted(self.days, "day")
        return f"has at least {gap} between two series of {in_words(self.shifts)}"


class RestRule(Rule):
    title = "Rest between shifts"
    blanks = "{who} rests at least {hours} hours between shifts"
    charged = "each short rest"

    rule: Literal["rest"] = "rest"
    hours: Annotated[Number, Field(ge=0, le=168)]

    def demand(self) -> str:
        return f"rests at least {counted(self.hours, 'hour')} between shifts"


class Forbidden(Rule):
    title = "Forbidden succession"
    blanks = "{who} never has {steps} on days in a row, starting on {weekday}"
    charged = "each time it occurs"

    rule: Literal["forbidden"] = "forbidden"
    steps: Steps
    weekday: Weekday | None = None

    @model_validator(mode="after")
    def _has_firm_ends(self) -> Self:
        if "*" in (self.steps[0], self.steps[-1]):
            raise PartError("a succession cannot start or end with *", "steps")
        return self

    def demand(self) -> str:
        starting = f", starting on a {self.weekday}" if self.weekday else ""
        return f"never has {steps_in_words(self.steps)}{starting}"


class Preferred(Rule):
    title = "Preferred succession"
    blanks = "{who} follows {steps} with {then}"
    charged = "each time something else follows"

    rule: Literal["preferred"] = "preferred"
    steps: Steps
    then: Steps

    @model_validator(mode="after")
    def _has_a_firm_start(self) -> Self:
        if self.steps[0] == "*":
            raise PartError("a succession cannot start with *", "steps")
        return self

    def demand(self) -> str:
        return f"follows {steps_in_words(self.steps)} with {steps_in_words(self.then)}"


class DaysOffAfter(Rule):
    title = "Days off after nights"
    blanks = "{who} has at least {days} days off after a series of {shifts}"
    charged = "each day too few"

    rule: Literal["days off after"] = "days off after"
    shifts: Shifts
    days: SomeDays

    def demand(self) -> str:
        rest = counted(self.days, "day")
        return f"has at least {rest} off after a series of {in_words(self.shifts)}"
