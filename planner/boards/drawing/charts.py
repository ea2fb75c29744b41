"""Curves and Gantt charts. Positions are percentages, so that text keeps its size."""

from collections.abc import Callable, Collection
from typing import Any

from planner.boards.drawing.tones import Tones
from solvers.core.tabled.pictures import Curve, Gantt, Series, round_ticks
from solvers.core.wording import number

Scale = Callable[[float], float]

_MOST_DOTS = 40


def curve(picture: Curve) -> dict[str, Any]:
    points = [point for series in picture.series for point in series.points] or [(0, 0)]
    xs, ys = zip(*points, strict=True)
    ticks = picture.ticks or round_ticks(min(xs), max(xs))
    levels = round_ticks(min(0, *ys), max(ys))
    across, up = _scale([*xs, *ticks]), _scale(levels)

    def down(value: float) -> float:
        return round(100 - up(value), 2)

    return {
        "ticks": [(across(at), label) for at, label in ticks.items()],
        "levels": [(down(at), label) for at, label in levels.items()],
        "series": [
            (series, _path(series, across, down), _dots(series, across, down))
            for series in picture.series
            if series.points
        ],
    }


def gantt(picture: Gantt, tones: Tones) -> dict[str, Any]:
    ends = (end for _, bars in picture.lanes for bar in bars for end in (bar.start, bar.end))
    across = _scale([*picture.ticks, *ends])
    return {
        "ticks": [(across(at), label) for at, label in picture.ticks.items()],
        "lanes": [
            (
                label,
                [
                    (
                        across(start),
                        round(across(end) - across(start), 2),
                        each,
                        tones.classes(each),
                    )
                    for start, end, each in bars
                ],
            )
            for label, bars in picture.lanes
        ],
    }


def _scale(values: Collection[float]) -> Scale:
    least = min(values, default=0)
    span = max(values, default=0) - least or 1
    return lambda value: round(100 * (value - least) / span, 2)


def _path(series: Series, across: Scale, down: Scale) -> str:
    (first_x, first_y), *rest = [(across(x), down(y)) for x, y in series.points]
    move = "L{} {}" if series.style == "line" else "H{}V{}"
    line = "".join(move.format(*point) for point in rest)
    if series.style == "area":
        return f"M{first_x} {down(0)}V{first_y}{line}V{down(0)}Z"
    return f"M{first_x} {first_y}{line}"


def _dots(series: Series, across: Scale, down: Scale) -> list[tuple[float, float, str]]:
    if series.style != "line" or len(series.points) > _MOST_DOTS:
        return []
    earlier = [None, *(y for _, y in series.points)]
    return [
        (across(x), down(y), number(y) if y != before else "")
        for (x, y), before in zip(series.points, earlier, strict=False)
    ]
