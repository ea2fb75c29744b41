"""Editing the week by hand."""

from collections.abc import Mapping

from planner.centres.models import Term
from planner.centres.proposals import Overlay
from planner.centres.sheets.base import TermSheet, put_within
from planner.centres.sheets.timetable_view import timetable_view
from planner.grids import Address, Edit, Value, View
from planner.teams.models import Member
from solvers.core import InputError

# A worked cell shows its rank, so a rank that is pasted back means the same as a cross.
_WORKS = ("x", "✓", "yes", "1", "2", "3")
_FREE = ("", "0", "no", "?")


class TimetableSheet(TermSheet):
    name = "timetable"

    def __init__(self, member: Member, term: Term) -> None:
        super().__init__(member, term)
        self.overlay: Overlay | None = None

    def value(self, address: Address) -> Value:
        return self.plan.term.draft.get(address[0], {}).get(address[1])

    def revise(self, address: Address, current: Value, edit: Edit) -> Value:
        flags = dict(current or {})
        if edit.pinned is not None:
            flags["pinned"] = edit.pinned
        elif edit.text is not None:
            if edit.text.lower() not in (*_WORKS, *_FREE):
                raise InputError(f"'{edit.text}' means nothing here; type x to give the slot")
            flags["works"] = edit.text.lower() in _WORKS
        return {flag: True for flag, is_set in flags.items() if is_set} or None

    def store(self, values: Mapping[Address, Value]) -> None:
        for (key, slot), cell in values.items():
            put_within(self.plan.term.draft, key, slot, cell)
        self.plan.term.save(update_fields=["draft"])

    def revision(self) -> str:
        shown = self.overlay and self.overlay.proposal.pk
        return f"{self.plan.revision}:{shown}:{self.plan.published}"

    def view(self) -> View:
        return timetable_view(self, self.overlay)
