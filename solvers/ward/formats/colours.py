"""The colours of shifts, on the screen, on paper and in a workbook."""

from collections.abc import Collection, Iterable, Iterator
from itertools import cycle

from solvers.ward.problem import Shift

# For shifts that were given no colour.
COLOURS = (
    *("#fde8ad", "#c5ebd9", "#cfe3fb", "#33407f", "#f9d3c8", "#dcd5f5", "#e0eeb5", "#0f6b78"),
    *("#f6cfe6", "#7a4b1e", "#bfeef2", "#6b3a7d"),
)
ABSENT = "#e9ecf1"
NIGHT = COLOURS[3]
# Where white and black have the same contrast.
_MIDDLE_LUMINANCE = 0.179


def colours_of(shifts: Iterable[Shift]) -> dict[str, str]:
    return {
        shift.code: shift.colour or COLOURS[position % len(COLOURS)]
        for position, shift in enumerate(shifts)
        if shift.kind != "absence"
    }


def spare_colours(taken: Collection[str]) -> Iterator[str]:
    """Without end, and those that are not taken first. The night's is never among them."""
    others = (colour for colour in COLOURS if colour != NIGHT)
    return cycle(sorted(others, key=lambda colour: colour in taken))


def ink_on(colour: str) -> str:
    shares = [int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5)]
    red, green, blue = (s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares)
    is_dark = 0.2126 * red + 0.7152 * green + 0.0722 * blue < _MIDDLE_LUMINANCE
    return "#ffffff" if is_dark else "#000000"
