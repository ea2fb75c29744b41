"""Why a request is not served, and the least that would serve it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from solvers.core.wording import counted, listed, some_of
from solvers.sectioning.classes import Class
from solvers.sectioning.parts import Enrolment
from solvers.sectioning.problem import Problem
from solvers.sectioning.vacancies import Vacancies

_MOST_MOVES = 3
_MOST_TRIES = 3000
_MOST_CAUSES = 4
_MOST_RETIMED = 10


class Move(NamedTuple):
    leaves: Class | None
    joins: Class


class Predicament:
    """One student's lack of one course."""

    def __init__(self, problem: Problem, vacancies: Vacancies, row: Enrolment) -> None:
        self._problem, self._vacancies, self._row = problem, vacancies, row
        self._classes = classes = vacancies.classes
        self._own = [held for _, held in classes.seats[row.student]]
        self._movable = [held for own, held in classes.seats[row.student] if not own.pinned]
        self._closed, self._tries = problem.closed[row.student], 0

    def cause(self) -> str:
        by_cause = defaultdict(list)
        for each in self._sections(self._row.course):
            by_cause[self._obstacle(each)].append(each.offering.section)
        causes = [
            f"Section{'s' * (len(names) > 1)} {some_of(names, 4)}: {cause}."
            for cause, names in sorted(by_cause.items(), key=lambda each: -len(each[1]))
        ]
        more = ["And other clashes."] * (len(causes) > _MOST_CAUSES)
        return " ".join(causes[:_MOST_CAUSES] + more) or "It has no section for this student."

    def remedy(self) -> str:
        for seats in range(_MOST_MOVES):
            for moves in range(1, _MOST_MOVES + 1):
                self._tries = 0
                if found := self._way(self._own, [(None, self._row.course)], moves, seats):
                    return " ".join(map(_in_words, found))
            if not seats and (opening := self._other_time(is_running=False)):
                return opening
        moving = self._other_time(is_running=True)
        return moving or "No added seat or moved section would do. Drop a course."

    def _sections(self, course: str) -> list[Class]:
        """Those that the student is not in, and may ask for."""
        fixed = self._problem.wanted[self._row.student][course]
        sections = self._classes.by_course[course]
        if fixed and sections[fixed] not in self._own:
            return [sections[fixed]]
        return [each for each in sections.values() if each not in self._own]

    def _is_open(self, each: Class) -> bool:
        is_admitted = self._problem.admits(each.offering, self._row.student)
        return is_admitted and bool(each.time) and not each.periods & self._closed

    def _obstacle(self, each: Class) -> str:
        if not self._problem.admits(each.offering, self._row.student):
            return f"reserved for {listed(each.offering.reserved_for, 'or')}"
        if not each.time:
            return "not running"
        if each.periods & self._closed:
            return "at a time closed to them"
        if clashing := [own.offering.course for own in self._own if own.periods & each.periods]:
            return f"clash with {listed(clashing)} at {each.time}"
        return "full" if _is_full(each) else "open"

    def _way(
        self,
        kept: Sequence[Class],
        lacking: Sequence[tuple[Class | None, str]],
        moves: int,
        seats: int,
    ) -> list[Move] | None:
        """At most so many moves of the student's own, into at most so many full sections."""
        if not lacking:
            return []
        self._tries += 1
        if len(lacking) > moves or self._tries > _MOST_TRIES:
            return None
        (left, course), tried = lacking[0], set()
        for each in filter(self._is_open, self._sections(course)):
            sort, rest = (each.periods, _is_full(each)), seats - _is_full(each)
            pushed = [own for own in kept if own.periods & each.periods]
            if rest < 0 or sort in tried or not all(map(self._may_leave, pushed)):
                continue
            tried.add(sort)
            staying = [each, *(own for own in kept if own not in pushed)]
            after = [*lacking[1:], *((own, own.offering.course) for own in pushed)]
            if (found := self._way(staying, after, moves - 1, rest)) is not None:
                return [Move(left, each), *found]
        return None

    def _may_leave(self, held: Class) -> bool:
        fixed = self._problem.wanted[self._row.student][held.offering.course]
        return held in self._movable and fixed != held.offering.section

    def _other_time(self, *, is_running: bool) -> str:
        if best := min(
            self._retimings(is_running=is_running), key=lambda each: each[0], default=None
        ):
            upset, each, time = best
            seat = " and add a seat" * _is_full(each)
            others = f"{counted(upset, 'other student')} would need another section"
            if each.time:
                return f"Move section {each.offering.section} to {time}{seat}; {others}."
            return f"Run section {each.offering.section} at {time}{seat}."
        return ""

    def _retimings(self, *, is_running: bool) -> Iterator[tuple[int, Class, str]]:
        """Times at which the student is free, and the section could meet."""
        problem, busy = self._problem, self._closed
        for own in self._own:
            busy |= own.periods
        sections = (s for s in self._sections(self._row.course) if bool(s.time) == is_running)
        admitting = (each for each in sections if problem.admits(each.offering, self._row.student))
        for each in islice(admitting, _MOST_RETIMED):
            for time in self._vacancies.times_for(each):
                if not (periods := problem.week.taken[time]) & busy:
                    yield self._upset(each, periods), each, time

    def _upset(self, section: Class, periods: int) -> int:
        seats, closed = self._classes.seats, self._problem.closed
        return sum(
            bool(closed[row.student] & periods)
            or any(held.periods & periods for _, held in seats[row.student] if held is not section)
            for row in section.members
        )


def _is_full(each: Class) -> bool:
    return len(each.members) >= each.offering.most


def _in_words(move: Move) -> str:
    joins, is_full = move.joins, _is_full(move.joins)
    target = f"section {joins.offering.section} ({joins.time})"
    if move.leaves:
        return f"Move their {joins.offering.course} to {target}{', with an added seat' * is_full}."
    return f"Add a seat to {target}." if is_full else f"Put them in {target}."
