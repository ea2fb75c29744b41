"""A court's term, and the plain facts that follow from its tables."""

from functools import cached_property
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from solvers.cases.parts import Case, Dockets, Hearing, Options, Panel, PanelRate
from solvers.core.tabled import TabledProblem
from solvers.core.validation import PartError, folded

# A search keeps a figure for every case and day.
_MOST_CASE_DAYS = 10_000_000


class Problem(TabledProblem[Dockets]):
    usual_change_cost: ClassVar[int] = 100

    cases: Annotated[tuple[Case, ...], Field(min_length=1, max_length=10_000)]
    panels: Annotated[tuple[Panel, ...], Field(min_length=1, max_length=200)]
    rates: tuple[PanelRate, ...] = ()
    options: Options = Options()

    @model_validator(mode="after")
    def _is_plannable(self) -> Self:
        for number, panel in enumerate(self.panels):
            if panel.days * len(self.cases) > _MOST_CASE_DAYS:
                most = _MOST_CASE_DAYS // len(self.cases)
                cause = f"with so many cases, a panel can sit for at most {most} days"
                raise PartError(cause, "panels", number, "days")
        return self

    def blank(self, like: Dockets | None = None) -> Dockets:
        return self._blank

    @cached_property
    def _blank(self) -> Dockets:
        return Dockets(hearings=tuple(Hearing(case=row.case) for row in self.cases))

    @cached_property
    def types(self) -> dict[str, str]:
        """By case, in one spelling; empty if it has none."""
        return {row.case: folded(row.type or "") for row in self.cases}

    @cached_property
    def _expertise(self) -> dict[str, set[str]]:
        return {row.panel: {"", *map(folded, row.expertise)} for row in self.panels}

    @cached_property
    def _rates(self) -> dict[tuple[str, str], int]:
        return {(row.panel, folded(row.type)): row.rate for row in self.rates}

    def is_expert(self, panel: Panel, case: Case) -> bool:
        return not panel.expertise or self.types[case.case] in self._expertise[panel.panel]

    def may_hear(self, panel: Panel, case: Case) -> bool:
        return self.is_expert(panel, case) and panel.panel not in case.recused

    def rate(self, panel: Panel, case: Case) -> int:
        return self._rates.get((panel.panel, self.types[case.case]), case.rate)

    @cached_property
    def hearing_order(self) -> list[int]:
        """The numbers of the cases, by deadline. If any order meets every deadline, this does."""
        deadlines = [row.deadline or float("inf") for row in self.cases]
        return sorted(range(len(deadlines)), key=deadlines.__getitem__)
