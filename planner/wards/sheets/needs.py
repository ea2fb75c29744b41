"""A cell of either cover grid: a minimum, and maybe a preferred number and a maximum."""

import re
from collections.abc import Iterator, Mapping

from planner.grids import Cell, DetailField, Edit, Notice, Value, version_of
from planner.wards.storage import NUMBERS, need_fields
from solvers.ward.problem import CoverLine, Need, Ward
from solvers.ward.problem.cover import heads_by_shift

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


def conflicts(
    ward: Ward, needs: Mapping[CoverLine, Need], column: str, when: str
) -> Iterator[Notice]:
    """Shifts whose roles or groups need more people on one day than the whole shift may have."""
    least = heads_by_shift({(line, 0): need.minimum for line, need in needs.items()})
    for (_, shift), needed in least.items():
        whole = needs.get(CoverLine(shift))
        if whole and whole.maximum is not None and whole.maximum < needed:
            yield Notice(
                "Cover that cannot be met",
                f"{ward.shift_by_code[shift].title} on {when} takes at most {whole.maximum}, "
                f"but its roles or groups need {needed}. Change their lines too.",
                "must",
                [
                    (line.key, column)
                    for line, need in needs.items()
                    if line.shift == shift and (need is whole or need.minimum)
                ],
            )
