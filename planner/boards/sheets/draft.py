"""Editing the solution by hand."""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property

from planner.boards.drafts import Addresses, Content, Contents, Spot, contents_of, parted, texts_of
from planner.boards.models import Plan
from planner.boards.proposals import Overlay
from planner.boards.sheets.base import PlanSheet, Window
from planner.boards.sheets.draft_view import DraftView
from planner.boards.storage import save_draft
from planner.boards.workings import Workings
from planner.grids import Address, Edit, Value, View, record
from planner.grids.refusals import CELLS_GONE
from planner.teams.models import Member
from solvers.core import InputError
from solvers.core.tabled.parsing import Parser
from solvers.core.tabled.rows import key_names, written
from solvers.core.validation import folded
from solvers.core.wording import listed

_MOST_NAMED = 4


class DraftSheet(PlanSheet):
    """Shows one of the solution's tables. All of them share one undo."""

    def __init__(
        self, member: Member, plan: Plan, table: str = "", window: Window | None = None
    ) -> None:
        super().__init__(member, plan, "draft", window)
        self.shape = self.workings.kind.solution_type
        self.addresses = Addresses(self.shape)
        self.table = table or next(iter(self.addresses.layouts))
        self.overlay: Overlay | None = None

    def _spot(self, address: Address) -> Spot:
        if spot := self.addresses.spot(address):
            return spot
        raise InputError(CELLS_GONE)

    def read(self, addresses: Sequence[Address]) -> dict[Address, Value]:
        touched, _ = parted(self.shape, self.plan.draft, map(self._spot, addresses))
        contents = contents_of(self.shape, touched)
        found = ((address, contents.get(self._spot(address))) for address in addresses)
        return {address: content and list(content) for address, content in found}

    def revise(self, address: Address, current: Value, edit: Edit) -> Value:
        spot, content = self._spot(address), Content(*current or ())
        if self.workings.problem is None:
            raise InputError("the tables have faults, which have to be mended first")
        if spot[:2] not in self._rows:
            raise InputError(CELLS_GONE)
        if edit.pinned is not None:
            content = content._replace(pinned=edit.pinned)
        elif edit.text is not None:
            content = content._replace(text=edit.text and self._understood(spot, edit.text))
        return list(content) if any(content) else None

    def write(self, values: Mapping[Address, Value]) -> None:
        contents = {self._spot(at): Content(*value or ()) for at, value in values.items()}
        touched, draft = parted(self.shape, self.plan.draft, contents)
        for table, rows in texts_of(
            self.shape, contents_of(self.shape, touched) | contents
        ).items():
            draft.setdefault(table, []).extend(rows)
        save_draft(self.plan, draft)
        self.workings = Workings(self.plan)

    def replace(self, contents: Contents, summary: str) -> None:
        """As one change that can be undone."""
        self.lock()
        held = contents_of(self.shape, self.plan.draft)
        changed = [spot for spot in contents | held if contents.get(spot) != held.get(spot)]
        values = {self.addresses.of(spot): list(contents.get(spot, ())) or None for spot in changed}
        record(self, values, summary)

    def adopt(self, overlay: Overlay, summary: str) -> None:
        """For a caller that holds the lock, and made the overlay under it."""
        Plan.objects.filter(pk=self.plan.pk).update(account=overlay.proposal.account)
        self.replace(overlay.draft.contents, summary)

    def describe(self, address: Address) -> str:
        return words_for(self._spot(address))

    def revision(self) -> str:
        return f"{self.plan.revision}:{self.overlay and self.overlay.proposal.pk}"

    def shown(self) -> DraftView:
        return DraftView(self.workings, self.table, self.window, self.overlay)

    def view(self) -> View:
        if self.workings.problem is None:
            empty = "The tables have faults. Mend them under Check, and the draft is shown again."
            return View(title="Draft", columns=[], rows=[], empty=empty)
        return self.shown().view()

    @cached_property
    def _rows(self) -> set[tuple[str, tuple[str, ...]]]:
        solution = self.workings.draft.solution
        rows = ((table, row) for table in solution.layouts() for row in solution.rows(table))
        return {(table, tuple(map(written, row.key))) for table, row in rows}

    @cached_property
    def _parser(self) -> Parser:
        return Parser(self.shape, {}, self.workings.problem)

    def _understood(self, spot: Spot, text: str) -> str:
        """The text as the kind writes it. The beginning of a name is enough."""
        layout = self.addresses.layouts[spot.table]
        column = layout.columns[spot.column]
        if (names := self._parser.choices(column)) and not column.is_list:
            text = _completed(text, names)
        keys = zip(key_names(layout.row_type), spot.key, strict=True)
        row = self._parser.row(layout, {n: part for n, part in keys if part} | {spot.column: text})
        return written(getattr(row, spot.column))


def words_for(spot: Spot) -> str:
    return ", ".join(filter(None, [*spot.key, spot.column.replace("_", " ")]))


def _completed(text: str, names: Collection[str]) -> str:
    if text in names:
        return text
    begun = folded(text)
    for fits in (begun.__eq__, lambda name: f" {begun}" in f" {name}"):
        if len(found := [name for name in names if fits(folded(name))]) == 1:
            return found[0]
    if found:
        more = ["others"] * (len(found) > _MOST_NAMED)
        raise InputError(f"'{text}' could be {listed(found[:_MOST_NAMED] + more, 'or')}")
    return text
