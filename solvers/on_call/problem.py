"""A block of nights, and the doctors who share its calls."""

from datetime import date, timedelta
from functools import cached_property
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from solvers.core.tabled import TabledProblem
from solvers.core.validation import PartError
from solvers.on_call.parts import (
    Block,
    CallLimit,
    Composition,
    Doctor,
    EarlierCall,
    Holiday,
    Night,
    Options,
    Schedule,
    Vacation,
)
from solvers.on_call.weekends import Weekend, weekends_of

# Calls further apart than this have no bearing on each other.
REACH = 6

_CALL_LIMITS = (
    CallLimit(rank="senior", days_away_per_call=5),
    CallLimit(rank="junior", days_away_per_call=4),
    CallLimit(rank="student", days_away_per_call=3),
)
_COMPOSITIONS = tuple(
    Composition(juniors=juniors, students=students, float_senior=has_float, cost=cost)
    for juniors, students, alone, backed_up in (
        (2, 2, 0, 10),
        (2, 1, 20, 25),
        (2, 0, 80, 40),
        (1, 2, 60, 50),
        (1, 1, 160, 100),
        (0, 2, 400, 300),
    )
    for has_float, cost in ((False, alone), (True, backed_up))
)


class Problem(TabledProblem[Schedule]):
    usual_change_cost: ClassVar[int] = 50

    block: Block
    doctors: Annotated[tuple[Doctor, ...], Field(min_length=1, max_length=300)]
    vacations: Annotated[tuple[Vacation, ...], Field(max_length=5000)] = ()
    holidays: Annotated[tuple[Holiday, ...], Field(max_length=500)] = ()
    call_limits: tuple[CallLimit, ...] = _CALL_LIMITS
    compositions: tuple[Composition, ...] = _COMPOSITIONS
    earlier_calls: Annotated[tuple[EarlierCall, ...], Field(max_length=5000)] = ()
    options: Options = Options()

    @model_validator(mode="after")
    def _dates_fit_the_block(self) -> Self:
        for number, call in enumerate(self.earlier_calls):
            if call.night >= self.block.first_night:
                raise PartError("this is not before the block", "earlier_calls", number, "night")
        try:
            Night(night=self.dates[-1])
        except ValueError:
            raise PartError("the block ends too far ahead", "block", "first_night") from None
        return self

    def blank(self, like: Schedule | None = None) -> Schedule:
        return Schedule(nights=tuple(Night(night=night) for night in self.dates))

    @cached_property
    def dates(self) -> tuple[date, ...]:
        return tuple(self.block.first_night + timedelta(days) for days in range(self.block.nights))

    @cached_property
    def weekends(self) -> tuple[Weekend, ...]:
        holidays = {holiday.day for holiday in self.holidays}
        return weekends_of(self.dates, holidays, self.options.long_weekend_counts)

    @cached_property
    def pairs(self) -> tuple[tuple[date, date], ...]:
        """Nights that belong together. The first may be before the block, if it has calls."""
        known = {*self.dates, *(call.night for call in self.earlier_calls)}
        pairs = (pair for weekend in self.weekends for pair in weekend.pairs)
        return tuple((one, other) for one, other in pairs if one in known and other in self.dates)

    @cached_property
    def away(self) -> dict[str, set[date]]:
        """By doctor, the nights of the block that are vacation."""
        away: dict[str, set[date]] = {doctor.doctor: set() for doctor in self.doctors}
        for vacation in self.vacations:
            first, last = ((day - self.dates[0]).days for day in (vacation.first_day, vacation.end))
            away[vacation.doctor].update(self.dates[max(first, 0) : max(last + 1, 0)])
        return away

    @cached_property
    def earlier(self) -> dict[str, set[date]]:
        """By doctor, the calls just before the block."""
        earlier: dict[str, set[date]] = {doctor.doctor: set() for doctor in self.doctors}
        for call in self.earlier_calls:
            if (self.dates[0] - call.night).days <= REACH:
                earlier[call.doctor].add(call.night)
        return earlier

    @cached_property
    def limits(self) -> dict[str, int]:
        """By doctor, the most calls in this block."""
        by_rank = {limit.rank: limit for limit in (*_CALL_LIMITS, *self.call_limits)}
        limits = {}
        for doctor in self.doctors:
            usual = by_rank[doctor.rank]
            calls = usual.max_calls if doctor.max_calls is None else doctor.max_calls
            lost = len(self.away[doctor.doctor]) // usual.days_away_per_call
            limits[doctor.doctor] = max(0, (calls * self.block.nights + 27) // 28 - lost)
        return limits

    @cached_property
    def composition_costs(self) -> dict[tuple[int, int, bool], int]:
        """By juniors, students and float senior."""
        return {row.key: row.cost for row in (*_COMPOSITIONS, *self.compositions)}
