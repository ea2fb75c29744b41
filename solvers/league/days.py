"""Where the slots lie in the calendar."""

from calendar import FRIDAY, SATURDAY, THURSDAY
from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from solvers.core.validation import PartError
from solvers.league.parts import Options, Slot

SERIES_GAMES = range(2, 5)
_WEEK = timedelta(7)


class Spell(NamedTuple):
    """The days on which a slot's games can be played, and those on which they have to be."""

    is_weekend: bool
    days: tuple[date, ...] = ()
    needed: tuple[date, ...] = ()

    @property
    def usual(self) -> tuple[date, ...]:
        """If every slot has these days, the day rules hold and the days off are Mondays."""
        return self.needed or self.days[-3:]


def days_from(first: date, count: int) -> tuple[date, ...]:
    return tuple(first + timedelta(offset) for offset in range(count))


def spells(options: Options, rows: Sequence[Slot], count: int) -> tuple[Spell, ...]:
    stated = {row.slot - 1: row for row in rows}
    slots = [stated.get(slot) or Slot(slot=slot + 1) for slot in range(count)]
    try:
        if options.series and options.first_day:
            return tuple(_series(options.first_day, slots))
        return tuple(_weekly(options.first_day, slots))
    except PartError as error:
        slot, column = error.path
        raise PartError(str(error), "slots", rows.index(slots[int(slot)]), column) from None


def _weekly(day: date | None, slots: list[Slot]) -> list[Spell]:
    found: list[Spell] = []
    for number, row in enumerate(slots):
        if row.date and not day:
            raise PartError("the season needs a first day, in the options", number, "date")
        if row.date and number and row.date <= found[-1].days[0]:
            raise PartError(
                f"has to be after {found[-1].days[0]}, the day of the slot before", number, "date"
            )
        day = row.date or day
        is_weekend = bool(day and day.weekday() >= SATURDAY) if row.weekend is None else row.weekend
        found.append(Spell(is_weekend, (day,) if day else ()))
        day = day and day + _WEEK
    return found


def _series(first_day: date, slots: list[Slot]) -> list[Spell]:
    weekends = _weekends(first_day, slots)
    monday, found = first_day - timedelta(first_day.weekday()), []
    for slot, is_weekend in enumerate(weekends):
        week = days_from(monday, 8)
        if is_weekend:
            days, needed = week[THURSDAY:], week[FRIDAY:-1]
            monday += _WEEK
        elif weekends[slot + 1 : slot + 2] == [False]:
            days = needed = week[:2]
        elif slot and not weekends[slot - 1]:
            days = needed = week[2:FRIDAY]
        else:
            days, needed = week[:FRIDAY], ()
        found.append(Spell(is_weekend, tuple(day for day in days if day >= first_day), needed))
    return found


def _weekends(first_day: date, slots: list[Slot]) -> list[bool]:
    weekends: list[bool] = []
    for slot, row in enumerate(slots):
        if row.date:
            raise PartError("series follow on from the first day, week by week", slot, "date")
        usual = not weekends[-1] if weekends else first_day.weekday() >= THURSDAY
        if row.weekend not in (None, usual):
            _check_squeeze(first_day, weekends)
        weekends.append(usual if row.weekend is None else row.weekend)
    return weekends


def _check_squeeze(first_day: date, before: list[bool]) -> None:
    if not before:
        cause = "the first day settles this: from Thursday on, the season opens with a weekend"
    elif before[-1]:
        cause = "a midweek has to come between two weekends"
    elif before[-2:] == [False, False]:
        cause = "a squeeze week has two series before its weekend, and no more"
    elif len(before) == 1 and first_day.weekday():
        cause = "a squeeze week has to begin on its Monday"
    else:
        return
    raise PartError(cause, len(before), "weekend")
