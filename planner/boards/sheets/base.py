"""What the grids of a plan share."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from django.core.paginator import Page, Paginator
from django.http import QueryDict

from planner.boards.models import Plan
from planner.boards.storage import locked
from planner.boards.workings import Workings
from planner.grids import Sheet
from planner.teams.models import Member
from solvers.core.tabled.rows import Column
from solvers.core.validation import folded

Line = TypeVar("Line")

ROWS_ON_A_PAGE = 300
MOST_NOTICES = 200


class Window(NamedTuple):
    """The part of a long table that is shown."""

    page: str = ""
    find: str = ""

    @classmethod
    def asked(cls, query: QueryDict) -> "Window":
        return cls(query.get("page", ""), query.get("find", "").strip())

    def of(self, lines: Sequence[Line], texts: Callable[[Line], Iterable[str]]) -> "Page[Line]":
        if sought := folded(self.find):
            lines = [line for line in lines if sought in " ".join(texts(line)).casefold()]
        return Paginator(lines, ROWS_ON_A_PAGE).get_page(self.page)


class PlanSheet(Sheet):
    def __init__(self, member: Member, plan: Plan, name: str, window: Window | None) -> None:
        self.member = member
        self.subject = f"{plan.subject}:{name}"
        self.workings = Workings(plan)
        self.window = window or Window()

    @property
    def plan(self) -> Plan:
        return self.workings.plan

    def lock(self) -> None:
        self.workings = Workings(locked(self.plan))

    def revision(self) -> str:
        return self.plan.revision


def is_wide(column: Column) -> bool:
    return column.is_list or str in column.types or any(len(word) > 8 for word in column.words)
