"""What the browser may send."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from planner.grids.sheet import Edit
from planner.grids.values import Address

# A batch this large still fits Django's limit on the size of a request.
MOST_EDITS = 20_000
LONGEST_TEXT = 2_000


def _storable(text: str) -> str:
    # PostgreSQL cannot store this character, and nobody means to paste it.
    return text.replace("\0", "").strip()


Text = Annotated[str, Field(max_length=LONGEST_TEXT), AfterValidator(_storable)]


class Message(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True)


class CellEdit(Message):
    row: str
    column: str
    version: str
    text: Text | None = None
    pinned: bool | None = None
    details: dict[str, Text] | None = None

    @model_validator(mode="after")
    def _does_one_thing(self) -> Self:
        if (self.text, self.pinned, self.details).count(None) != 2:
            raise ValueError("an edit has exactly one of text, pinned and details")
        return self

    @property
    def address(self) -> Address:
        return self.row, self.column

    @property
    def edit(self) -> Edit:
        return Edit(text=self.text, pinned=self.pinned, details=self.details)


class Held(Message):
    """The digests of what the browser already shows."""

    revision: str = ""
    shape: str = ""
    rows: dict[str, str] = {}
    panels: dict[str, str] = {}


class Step(Message):
    """An undo or a redo. It names its change, so that sending it twice takes only one step."""

    direction: Literal["undo", "redo"]
    change: int


class Call(Message):
    """Edits, a step, or neither, which only asks what is new."""

    held: Held = Held()
    edits: list[CellEdit] = Field(default=[], max_length=MOST_EDITS)
    step: Step | None = None

    @model_validator(mode="after")
    def _does_one_thing(self) -> Self:
        if self.edits and self.step:
            raise ValueError("edits cannot be sent with an undo or a redo")
        return self
