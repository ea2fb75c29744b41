"""Undo and redo, kept in the change log for each user and subject."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils.text import Truncator

from planner.grids.messages import Step
from planner.grids.outcome import Move, Outcome, count_cells
from planner.grids.sheet import Sheet
from planner.grids.values import Address, Value, version_of
from planner.teams.models import Change
from solvers.core import InputError

_LONGEST_SUMMARY = 200
_MOST_NAMED = 3


@transaction.atomic
def record(sheet: Sheet, values: Mapping[Address, Value], summary: str) -> Change | None:
    """Write the values as one change that can be undone. None if the cells already hold them."""
    sheet.lock()
    stored = sheet.read(list(values))
    differing = {
        address: value
        for address, value in values.items()
        if version_of(value) != version_of(stored.get(address))
    }
    return write_and_log(sheet, stored, differing, summary) if differing else None


def write_and_log(
    sheet: Sheet, stored: Mapping[Address, Value], values: Mapping[Address, Value], summary: str
) -> Change:
    """For a caller that holds the sheet's lock, and read `stored` under it."""
    cells = [[*address, stored.get(address), value] for address, value in values.items()]
    sheet.write(values)
    _own_changes(sheet).filter(state="undone").update(state="dropped")
    return Change.objects.create(
        unit_id=sheet.member.unit_id,
        author_id=sheet.member.user_id,
        subject=sheet.subject,
        summary=Truncator(summary).chars(_LONGEST_SUMMARY),
        cells=cells,
        state="done",
    )


def next_steps(sheet: Sheet) -> dict[str, Any]:
    """The change that Undo would take back, and the one that Redo would bring back."""
    return {
        direction: _stack(sheet, direction).values("id", "summary").first()
        for direction in ("undo", "redo")
    }


@transaction.atomic
def take_step(sheet: Sheet, step: Step) -> Outcome:
    sheet.lock()
    change = _stack(sheet, step.direction).first()
    if change is None or change.pk != step.change:
        return Outcome(report="The grid has been brought up to date.")
    undoing = step.direction == "undo"
    participle = "undone" if undoing else "redone"
    try:
        with transaction.atomic():
            moves, skipped = _replay(sheet, change, undoing)
    except InputError as error:
        moves, problem = [], f"{str(error).rstrip('.')}."
    else:
        problem = skipped

    # A change that can no longer be replayed must not bar the way to those behind it.
    change.state = ("undone" if undoing else "done") if moves else "dropped"
    change.save(update_fields=["state"])
    if not moves:
        return Outcome(problem=f"“{change.summary}” cannot be {participle}. {problem}")
    if problem:
        return Outcome(
            moves=moves, problem=f"“{change.summary}” was partly {participle}. {problem}"
        )
    return Outcome(moves=moves, report=f"{participle.capitalize()}: {change.summary}")


def _replay(sheet: Sheet, change: Change, undoing: bool) -> tuple[list[Move], str]:
    """Move the cells that are as the change left them, and say which are not."""
    stored = _read_surviving(sheet, [(row, column) for row, column, _, _ in change.cells])
    moves, changed_since, values = [], [], {}
    for row, column, before, after in change.cells:
        address = (row, column)
        if address not in stored:
            continue
        expected, wanted = (after, before) if undoing else (before, after)
        version = version_of(stored[address])
        if version == version_of(expected):
            values[address] = wanted
            moves.append(Move(row, column, version, version_of(wanted)))
        else:
            changed_since.append(address)
    if values:
        sheet.write(values)

    sentences = []
    if changed_since:
        sentences.append(f"Changed since, so left alone: {_name(sheet, changed_since)}.")
    if gone := len(change.cells) - len(stored):
        sentences.append(f"{count_cells(gone)} can no longer be edited.")
    return moves, " ".join(sentences)


def _read_surviving(sheet: Sheet, addresses: Sequence[Address]) -> dict[Address, Value]:
    """Read around the cells that have gone, such as those of someone who has left."""
    try:
        return dict.fromkeys(addresses) | sheet.read(addresses)
    except InputError:
        if len(addresses) <= 1:
            return {}
        half = len(addresses) // 2
        return _read_surviving(sheet, addresses[:half]) | _read_surviving(sheet, addresses[half:])


def _name(sheet: Sheet, addresses: Sequence[Address]) -> str:
    named = "; ".join(sheet.describe(address) for address in addresses[:_MOST_NAMED])
    others = len(addresses) - _MOST_NAMED
    return f"{named}; and {others:,} more" if others > 0 else named


def _own_changes(sheet: Sheet) -> QuerySet[Change]:
    member = sheet.member
    return Change.objects.filter(
        unit_id=member.unit_id, author_id=member.user_id, subject=sheet.subject
    )


def _stack(sheet: Sheet, direction: str) -> QuerySet[Change]:
    if direction == "undo":
        return _own_changes(sheet).filter(state="done").order_by("-pk")
    return _own_changes(sheet).filter(state="undone").order_by("pk")
