"""The weekends of a block, long ones included."""

from collections.abc import Collection, Sequence
from datetime import date, timedelta
from typing import NamedTuple

FRIDAY, SATURDAY = 4, 5


class Weekend(NamedTuple):
    # Friday to Sunday, with Thursday before a holiday Friday and with a holiday Monday.
    nights: tuple[date, ...]
    # How many weekends it counts as.
    weight: int

    @property
    def pairs(self) -> list[tuple[date, date]]:
        """Two crews take its nights in turn."""
        return list(zip(self.nights, self.nights[2:], strict=False))


def weekends_of(
    dates: Sequence[date], holidays: Collection[date], long_weight: int
) -> tuple[Weekend, ...]:
    """Those with a night among the dates."""
    weekends = []
    friday = dates[0] - timedelta((dates[0].weekday() - FRIDAY) % 7)
    while friday - timedelta(1) <= dates[-1]:
        first = -1 if friday in holidays else 0
        last = 3 if friday + timedelta(3) in holidays else 2
        nights = tuple(friday + timedelta(days) for days in range(first, last + 1))
        if nights[-1] >= dates[0] and nights[0] <= dates[-1]:
            weekends.append(Weekend(nights, long_weight if len(nights) > 3 else 1))
        friday += timedelta(7)
    return tuple(weekends)
