"""A cell of either cover grid: a minimum, and maybe a preferred number and a maximum."""

import re

from planner.grids import Cell, DetailField, Edit, Value, version_of
from planner.wards.storage import NUMBERS, need_fields
from solvers.ward.problem import Need

HINT = "Type a minimum (3), or minimum, preferred and maximum (3 4 5, or 3 - 5). 0 means nobody."
DETAILS = tuple(DetailField(name, name.capitalize(), "number") for name in NUMBERS)


def revised_numbers(usual: Need, edit: Edit) -> dict[str, int | None] | None:
    """A lone minimum takes the other two along at their usual distance. None clears the cell."""
    if edit.details is not None:
        given = {name: edit.details.get(name, "").strip() or None for name in NUMBERS}
        return need_fields(usual.replace(**given | {"minimum": given["minimum"] or 0}), NUMBERS)
    if not edit.text:
        return None
    words = re.findall(r"\d+|-", edit.text.replace("–", "-").replace("//", "/-/"))
    if not re.fullmatch(r"\d[\d\s/–-]*", edit.text) or len(words) > len(NUMBERS):
        raise ValueError(f"'{edit.text}' is not a cover such as 3, 3 4 5 or 3 - 5")
    numbers = [None if word == "-" else int(word) for word in words]
    if numbers == [0]:
        numbers += [None, 0]
    elif len(numbers) == 1:
        move = int(words[0]) - usual.minimum
        numbers += [(each and each + move) or None for each in (usual.preferred, usual.maximum)]
    stated = dict.fromkeys(NUMBERS) | dict(zip(NUMBERS, numbers, strict=False))
    return need_fields(usual.replace(**stated), NUMBERS)


def need_cell(need: Need, stored: Value, *, inherited: bool) -> Cell:
    numbers = need_fields(need, NUMBERS)
    texts = ["-" if number is None else str(number) for number in numbers.values()]
    has_more = texts[1:] != ["-", "-"]
    stated = {name: str(number) for name, number in numbers.items() if number is not None}
    return Cell(
        text=texts[0],
        version=version_of(stored),
        marks=("inherited",) if inherited else ("strong",) if stored else (),
        sub="/".join(texts[1:]).replace("-", "–") if has_more else "",
        edit=" ".join(texts) if has_more else None,
        description=", ".join(f"{name} {number}" for name, number in stated.items()).capitalize(),
        details=stated,
    )
