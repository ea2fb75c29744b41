"""A cell of either cover grid: a minimum, and maybe a preferred number and a maximum."""

import re

from planner.grids import Cell, DetailField, Edit, Value, version_of
from planner.wards.storage import NUMBERS, need_fields
from solvers.ward.problem import Need

HINT = "Type a minimum (3), a range (3-5), or minimum, preferred and maximum (3 4 5)."
DETAILS = tuple(DetailField(name, name.capitalize(), "number") for name in NUMBERS)
_WORDS = {"preferred": "prefer ", "maximum": "at most "}
_SIGNS = {"preferred": "~", "maximum": "≤"}


def revised_numbers(usual: Need, edit: Edit) -> dict[str, int | None] | None:
    """A lone minimum takes the other two along at their usual distance. None clears the cell."""
    if edit.details is not None:
        given = {name: edit.details.get(name, "").strip() or None for name in NUMBERS}
        return need_fields(usual.replace(**given | {"minimum": given["minimum"] or 0}), NUMBERS)
    if not edit.text:
        return None
    words = re.findall(r"\d+|-", edit.text.replace("–", "-").replace("//", "/-/"))
    if not re.fullmatch(r"\d[\d\s/–-]*", edit.text) or len(words) > len(NUMBERS):
        raise ValueError(f"'{edit.text}' is not a cover such as 3, 3-5 or 3 4 5")
    numbers = [None if word == "-" else int(word) for word in words]
    if numbers == [0]:
        numbers += [None, 0]
    elif len(numbers) == 1:
        move = int(words[0]) - usual.minimum
        numbers += [(each and each + move) or None for each in (usual.preferred, usual.maximum)]
    stated = dict.fromkeys(NUMBERS) | dict(zip(NUMBERS, numbers, strict=False))
    return need_fields(usual.replace(**stated), NUMBERS)


def need_cell(need: Need, stored: Value, *, wide: bool = False) -> Cell:
    numbers = need_fields(need, NUMBERS)
    stated = {name: str(number) for name, number in numbers.items() if number is not None}
    signs = _WORDS if wide else _SIGNS
    further = [signs[name] + stated[name] for name in signs if name in stated]
    return Cell(
        text=stated["minimum"],
        version=version_of(stored),
        sub=(", " if wide else " ").join(further),
        edit=" ".join(stated.get(name, "-") for name in NUMBERS),
        description=", ".join(f"{name} {number}" for name, number in stated.items()).capitalize(),
        details=stated,
    )
