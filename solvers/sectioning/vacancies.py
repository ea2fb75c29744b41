"""The other times at which a section could meet, while all the rest stay where they are."""

from collections import Counter, defaultdict
from functools import cache, cached_property

from solvers.sectioning.classes import Class, Classes
from solvers.sectioning.problem import Problem


class Vacancies:
    def __init__(self, problem: Problem, classes: Classes) -> None:
        self._problem, self.classes = problem, classes
        self.times_for = cache(self._times_for)

    def _times_for(self, section: Class) -> list[str]:
        """Of its options; or of its pattern, if its time is given."""
        problem, week, offering = self._problem, self._problem.week, section.offering
        times, barred = offering.times, 0
        if given := offering.given_time:
            pattern = week.times[given].pattern
            times = tuple(name for name, row in week.times.items() if row.pattern == pattern)
        if offering.teacher:
            barred = week.of(problem.teacher_named[offering.teacher].cannot)
        for at_once, crowd in self._crowds[section]:
            in_use = Counter(n for c in crowd if c is not section for n in week.numbers(c.periods))
            barred |= sum(1 << period for period, count in in_use.items() if count >= at_once)
        rooms = self._bookings(section)
        return [
            time
            for time in times
            if not week.taken[time] & barred and not all(week.taken[time] & busy for busy in rooms)
        ]

    @cached_property
    def _crowds(self) -> dict[Class, list[tuple[int, list[Class]]]]:
        crowds = defaultdict(list)
        for _, _, at_once, offerings in self._problem.crowds():
            crowd = [self.classes.by_course[each.course][each.section] for each in offerings]
            for each in crowd:
                crowds[each].append((at_once, crowd))
        return crowds

    def _bookings(self, section: Class) -> list[int]:
        """For each room that would do, the periods in which others have it."""
        problem, offering = self._problem, section.offering
        if not problem.needs_room(offering):
            return [0]
        fitting = (each.room for each in problem.open_rooms if each.seats >= offering.most)
        busy = dict.fromkeys([offering.room] if offering.room else fitting, 0)
        for each in self.classes.all:
            if each.room in busy and each is not section:
                busy[each.room] |= each.periods
        return list(busy.values())
