"""Common ways to run a ward, to start from."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from solvers.ward.problem import Calendar, Person, Ward

# Of contract hours, the part left for cover once leave and training are taken.
_AVAILABLE = 0.85

_ABSENCES = (("AL", "Annual leave"), ("S", "Sick"))
_COMMON_RULES: tuple[dict[str, Any], ...] = (
    {"rule": "rest", "hours": 11},
    {"rule": "contract hours", "under": 8, "over": 8, "weight": "medium"},
    # Without a firm ceiling, open shifts would be filled with any amount of overtime.
    {"rule": "contract hours", "over": 24},
    {"rule": "weekend run", "most": 2, "weight": "medium"},
    {"rule": "main skill", "weight": "low"},
    {"rule": "fair share", "shifts": "nights", "weight": "medium"},
    {"rule": "fair share", "of": "weekends", "weight": "medium"},
    {"rule": "fair share", "of": "holidays", "weight": "low"},
    {"rule": "fair share", "of": "refusals", "weight": "medium"},
)


class PresetShift(NamedTuple):
    code: str
    name: str
    start: str
    end: str
    hours: float
    colour: str
    # Its part of each day's staff.
    share: int


class Preset(NamedTuple):
    title: str
    weekly_hours: float
    shifts: tuple[PresetShift, ...]
    rules: tuple[dict[str, Any], ...]

    def setup(self, people: Sequence[Person], time_zone: str) -> Ward:
        """With as much cover as these people can give."""
        daily_hours = len(people) * self.weekly_hours / 7 * _AVAILABLE
        scale = daily_hours / sum(shift.hours * shift.share for shift in self.shifts)
        minimums = {shift.code: max(1, int(shift.share * scale + 0.3)) for shift in self.shifts}
        day = self.weekly_hours / 5
        return Ward.model_validate(
            {
                "calendar": Calendar(time_zone=time_zone),
                "shifts": [
                    *({k: v for k, v in s._asdict().items() if k != "share"} for s in self.shifts),
                    {
                        "code": "T",
                        "name": "Training",
                        "kind": "duty",
                        "hours": day,
                        "colour": "#dcd5f5",
                    },
                    *(
                        {"code": c, "name": n, "kind": "absence", "hours": day}
                        for c, n in _ABSENCES
                    ),
                ],
                "shift_sets": [{"name": "nights", "shifts": ["N"]}],
                "contracts": [
                    {"name": "Full time", "weekly_hours": self.weekly_hours},
                    {"name": "Part time", "weekly_hours": 3 * day},
                ],
                "people": [person.replace(contract="Full time") for person in people],
                "rules": [*self.rules, *_COMMON_RULES],
                "cover": [
                    {"shift": code, "minimum": least, "maximum": _most(code, least)}
                    for code, least in minimums.items()
                ],
            }
        )


def _most(code: str, least: int) -> int:
    """Spare hours go to the days, as nobody wants nights that are not needed."""
    return least if code == "N" else least + 2 + least // 2


PRESETS = {
    "three": Preset(
        "Three 8-hour shifts: early, late and night",
        40,
        (
            PresetShift("E", "Early", "06:00", "14:00", 8, "#fde8ad", 4),
            PresetShift("L", "Late", "14:00", "22:00", 8, "#c5ebd9", 4),
            PresetShift("N", "Night", "22:00", "06:00", 8, "#33407f", 3),
        ),
        (
            {"rule": "run", "most": 6},
            {"rule": "run", "shifts": "nights", "most": 4},
            {"rule": "days off after", "shifts": "nights", "days": 2},
            {"rule": "run", "least": 2, "weight": "medium"},
            {"rule": "run", "shifts": "nights", "least": 2, "weight": "medium"},
            {"rule": "run", "shifts": "off", "least": 2, "weight": "low"},
            {"rule": "whole weekends", "weight": "medium"},
        ),
    ),
    "two": Preset(
        "Two 12-hour shifts: day and night",
        37.5,
        (
            PresetShift("D", "Day", "07:00", "19:30", 11.5, "#fde8ad", 4),
            PresetShift("N", "Night", "19:00", "07:30", 11.5, "#33407f", 3),
        ),
        (
            {"rule": "run", "most": 4},
            {"rule": "days off after", "shifts": "nights", "days": 2},
            {"rule": "count", "most": 5, "per": "window", "days": 7},
            {"rule": "run", "shifts": "D", "most": 3, "weight": "medium"},
            {"rule": "run", "shifts": "nights", "least": 2, "weight": "medium"},
            {"rule": "whole weekends", "weight": "medium"},
        ),
    ),
    "japanese": Preset(
        "Japanese two-shift: a day shift, and a long night written on the day it starts",
        38.75,
        (
            PresetShift("D", "Day", "08:30", "17:15", 7.75, "#fde8ad", 10),
            PresetShift("N", "Night", "16:30", "09:00", 15.5, "#33407f", 3),
        ),
        (
            {"rule": "run", "most": 5},
            {"rule": "run", "shifts": "nights", "most": 1},
            {"rule": "days off after", "shifts": "nights", "days": 2},
            {"rule": "count", "shifts": "nights", "most": 5, "weight": "high"},
            {"rule": "series gap", "shifts": "nights", "days": 3, "weight": "medium"},
            {"rule": "run", "shifts": "D", "most": 4, "weight": "low"},
        ),
    ),
}
