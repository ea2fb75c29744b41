"""Applying one batch of edits."""

from collections.abc import Sequence

from django.db import transaction

from planner.grids.history import write_and_log
from planner.grids.messages import CellEdit
from planner.grids.outcome import Move, Outcome, count_cells
from planner.grids.sheet import Sheet
from planner.grids.values import Address, Value, version_of
from solvers.core import InputError


@transaction.atomic
def apply_edits(sheet: Sheet, edits: Sequence[CellEdit]) -> Outcome:
    """Apply every edit that does not clash. One that is unusable raises, and none applies."""
    sheet.lock()
    based_on = {edit.address: edit.version for edit in edits}
    stored = sheet.read(list(based_on))
    revised = _revise(sheet, stored, edits)
    moves, clashes, values = [], [], {}
    for address, base in based_on.items():
        before, after = version_of(stored.get(address)), version_of(revised[address])
        # A cell that already is as asked cannot clash, so a repeated batch is harmless.
        if before != after:
            if before != base:
                clashes.append(address)
                continue
            values[address] = revised[address]
        moves.append(Move(*address, base, after))
    if values:
        applied = [edit for edit in edits if edit.address in values]
        write_and_log(sheet, stored, values, _summarise(sheet, applied))
    return Outcome(moves=moves, clashes=clashes)


def _revise(
    sheet: Sheet, stored: dict[Address, Value], edits: Sequence[CellEdit]
) -> dict[Address, Value]:
    revised = dict(stored)
    for edit in edits:
        address = edit.address
        try:
            revised[address] = sheet.revise(address, revised.get(address), edit.edit)
        except InputError as error:
            raise InputError(error.cause, sheet.describe(address)) from error
    return revised


def _summarise(sheet: Sheet, edits: Sequence[CellEdit]) -> str:
    first = edits[0]
    addresses = {edit.address for edit in edits}
    cells = sheet.describe(first.address) if len(addresses) == 1 else count_cells(len(addresses))
    if any((edit.text, edit.pinned) != (first.text, first.pinned) for edit in edits):
        return f"Changed {cells}"
    if first.pinned is not None:
        return f"Pinned {cells}" if first.pinned else f"Unpinned {cells}"
    if first.text is None:
        return f"Changed the details of {cells}"
    return f"Set {cells} to {first.text}" if first.text else f"Cleared {cells}"
