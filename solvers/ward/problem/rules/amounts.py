"""Rules on how much someone works."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solvers.core.validation import PartError
from solvers.core.values import LOWER_CASE
from solvers.core.wording import between, number
from solvers.ward.problem.fields import Days, Hours, Shifts
from solvers.ward.problem.rules.base import Rule, check_limits
from solvers.ward.problem.shifts import in_words


class Windowed(Rule):
    """A limit for the period, each calendar week, or any `days` days in a row."""

    per: Annotated[Literal["period", "week", "window"], LOWER_CASE] = "period"
    days: Annotated[Days, Field(ge=1)] | None = None
    least: float | None
    most: float | None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        check_limits(self.least, self.most)
        if self.per == "window" and self.days is None:
            raise PartError("a rolling window needs its number of days", "days")
        if self.per != "window" and self.days is not None:
            raise PartError("only a rolling window has a number of days", "days")
        return self

    def window_in_words(self) -> str:
        words = {"period": "a period", "week": "a calendar week"}
        return f"in {words.get(self.per, f'any {self.days} days')}"


class HoursRule(Windowed):
    title = "Hours"
    blanks = "{who} works at least {least} and at most {most} hours in {per} {days}"
    charged = "each started hour outside the limits"

    rule: Literal["hours"] = "hours"
    least: Hours | None = None
    most: Hours | None = None

    def demand(self) -> str:
        return f"works {between(self.least, self.most)} hours {self.window_in_words()}"


class ContractHours(Rule):
    title = "Contract hours"
    blanks = "{who} ends the period at most {under} hours under and {over} hours over contract"
    charged = "each started hour outside the margins"

    rule: Literal["contract hours"] = "contract hours"
    under: Hours | None = None
    over: Hours | None = None

    @model_validator(mode="after")
    def _has_a_margin(self) -> Self:
        if self.under is None and self.over is None:
            raise PartError("give a margin under or over the contract, or both", "over")
        return self

    def demand(self) -> str:
        margins = {"under": self.under, "over": self.over}
        said = [f"{number(hours)} h {side}" for side, hours in margins.items() if hours is not None]
        return f"ends the period at most {' or '.join(said)} contract"


class CountRule(Windowed):
    title = "Number of shifts or days off"
    blanks = "{who} has {shifts} on at least {least} and at most {most} days in {per} {days}"
    charged = "each day outside the limits"

    rule: Literal["count"] = "count"
    shifts: Shifts = "work"
    least: Days | None = None
    most: Days | None = None

    def demand(self) -> str:
        if self.most == 0:
            return f"never has {in_words(self.shifts)}"
        limits = between(self.least, self.most)
        days = "day" if (self.most or self.least) == 1 else "days"
        return f"has {in_words(self.shifts)} on {limits} {days} {self.window_in_words()}"
