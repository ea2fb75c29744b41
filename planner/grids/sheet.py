"""What a page implements to get a grid."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from planner.grids.values import Address, Value
from planner.grids.view import View

if TYPE_CHECKING:
    from planner.teams.models import Member


@dataclass(frozen=True, slots=True, kw_only=True)
class Edit:
    """Exactly one field is set. Text comes stripped, and "" clears the cell."""

    text: str | None = None
    pinned: bool | None = None
    details: Mapping[str, str] | None = None


class Sheet(ABC):
    """Cells as one member sees them. An instance lives for one request.

    `view` may be called after `write`, or after a `write` that was rolled back, so it must not
    use anything that was loaded before.
    """

    member: Member
    # Names these cells in the change log, such as "roster:12". Each has its own undo.
    subject: str

    @abstractmethod
    def lock(self) -> None:
        """Keep other writers out until the transaction ends. An InputError refuses the change."""

    @abstractmethod
    def read(self, addresses: Sequence[Address]) -> dict[Address, Value]:
        """The stored value at each address. Raises InputError for an unknown or read-only one."""

    @abstractmethod
    def revise(self, address: Address, current: Value, edit: Edit) -> Value:
        """The value after an edit, or an InputError with the cause; the grid names the cell.

        Stores nothing and leaves `current` as it is. Making the same edit again must change
        nothing more: that is how a batch that was sent twice is recognised.
        """

    @abstractmethod
    def write(self, values: Mapping[Address, Value]) -> None:
        """Store the values, so that `read` returns them. May raise InputError."""

    @abstractmethod
    def describe(self, address: Address) -> str:
        """A cell in words, such as "Amara Okoye, Tue 9 March"."""

    @abstractmethod
    def view(self) -> View:
        """Everything that is shown, from the data as it is now."""

    def revision(self) -> str:
        """Something cheap that changes whenever the view would. With "", every poll builds it."""
        return ""
