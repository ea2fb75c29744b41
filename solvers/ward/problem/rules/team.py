"""Rules that set a person against the rest of the team."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from solvers.core.validation import PartError
from solvers.core.values import LOWER_CASE
from solvers.ward.problem.fields import Names, PersonName
from solvers.ward.problem.rules.base import Rule
from solvers.ward.problem.shifts import in_words

RELATIONS = {
    "apart": "never works the same shift as",
    "together": "works the same shifts as",
    "supervised": "works only alongside",
}


class Pair(Rule):
    title = "Pair"
    blanks = "{who} {relation} {partner}"
    charged = "each shift"

    rule: Literal["pair"] = "pair"
    relation: Annotated[Literal["apart", "together", "supervised"], LOWER_CASE] = "apart"
    partner: PersonName

    @model_validator(mode="after")
    def _names_two(self) -> Self:
        if self.partner == self.person:
            raise PartError("a pair needs two different people", "partner")
        return self

    def demand(self) -> str:
        return f"{RELATIONS[self.relation]} {self.partner}"


class FairShare(Rule):
    title = "Fair share"
    blanks = "{who} takes a fair share of {of} {shifts}"
    charged = "the square of the distance from the share"

    rule: Literal["fair share"] = "fair share"
    of: Annotated[Literal["shifts", "weekends", "holidays", "refusals"], LOWER_CASE] = "shifts"
    shifts: Annotated[str, Names("shifts")] = ""

    @model_validator(mode="after")
    def _names_shifts(self) -> Self:
        if self.of == "shifts" and not self.shifts:
            raise PartError("say which shifts are shared", "shifts")
        if self.of != "shifts" and self.shifts:
            raise PartError(f"a share of {self.of} names no shifts", "shifts")
        return self

    @property
    def shared(self) -> str:
        if self.of == "shifts":
            return "shifts" if self.shifts == "work" else in_words(self.shifts)
        return "refused requests" if self.of == "refusals" else self.of

    def demand(self) -> str:
        return f"takes a fair share of {self.shared}"


class MainSkill(Rule):
    title = "Main skill"
    blanks = "{who} works in their main skill"
    charged = "each shift in an alternative skill"

    rule: Literal["main skill"] = "main skill"

    def demand(self) -> str:
        return "works in their main skill"
