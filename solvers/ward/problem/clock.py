"""When cells really start and end, and what they are paid, across changes of the clocks."""

from datetime import datetime, time, timedelta
from functools import cache
from zoneinfo import ZoneInfo

from solvers.ward.problem.period import Problem
from solvers.ward.problem.roster import Cell
from solvers.ward.problem.shifts import clock_minutes, length_between


class WardClock:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._zone = ZoneInfo(problem.calendar.time_zone)
        self._usual_minutes = {shift.code: shift.minutes for shift in problem.shifts}
        self.times = cache(self._times)
        self.span = cache(self._span)
        self.minutes = cache(self._minutes)

    def _times(self, day: int, cell: Cell) -> tuple[datetime, datetime] | None:
        """The local start and end, where the cell has clock times."""
        shift = self._problem.shift_by_code.get(cell.code)
        if shift is None or shift.start is None or shift.end is None:
            return None
        start, end = cell.start or shift.start, cell.end or shift.end
        # The nearest such time, so that a night begun at 00:30 is begun late, not a day early.
        delay = (clock_minutes(start) - clock_minutes(shift.start) + 720) % 1440 - 720
        midnight = datetime.combine(self._problem.date_of(day), time(), self._zone)
        began = midnight + timedelta(minutes=clock_minutes(shift.start) + delay)
        return began, began + timedelta(minutes=length_between(start, end))

    def _span(self, day: int, cell: Cell) -> tuple[int, int] | None:
        """The start and end in minutes on one unbroken time line."""
        times = self.times(day, cell)
        return times and (int(times[0].timestamp()) // 60, int(times[1].timestamp()) // 60)

    def _minutes(self, day: int, cell: Cell) -> int:
        """The shift's paid time, plus however much longer than usual it really lasted."""
        shift = self._problem.shift_by_code.get(cell.code)
        if shift is None:
            return 0
        longer = 0
        if shift.start and shift.end and (span := self.span(day, cell)):
            longer = span[1] - span[0] - length_between(shift.start, shift.end)
        return max(0, self._usual_minutes[cell.code] + longer + cell.extra_minutes)
