"""A solution as classes: each section with its time, its room and its students."""

from dataclasses import dataclass, field
from typing import NamedTuple

from solvers.sectioning.offerings import Offering
from solvers.sectioning.parts import Enrolment, Meeting, Sectioning
from solvers.sectioning.problem import Problem


@dataclass(eq=False, slots=True)
class Class:
    offering: Offering
    row: Meeting
    time: str | None
    room: str | None
    periods: int
    members: list[Enrolment] = field(default_factory=list)

    def __str__(self) -> str:
        return str(self.offering)


class Seat(NamedTuple):
    row: Enrolment
    held: Class


class Classes:
    """For a solution that has every row of the problem's blank one."""

    def __init__(self, problem: Problem, solution: Sectioning) -> None:
        self.by_course: dict[str, dict[str, Class]] = {name: {} for name in problem.sections_of}
        self.all: list[Class] = []
        for offering, row in zip(problem.offerings, solution.meetings, strict=True):
            time = row.time or offering.given_time
            room = time and (row.room or offering.room)
            each = Class(offering, row, time, room, problem.week.taken[time] if time else 0)
            self.by_course[row.course][row.section] = each
            self.all.append(each)
        self.seats: dict[str, list[Seat]] = {student: [] for student in problem.wanted}
        # Each row that lacks sections, with how many; and each section that does not exist.
        self.unserved: list[tuple[Enrolment, int]] = []
        self.unknown: list[tuple[Enrolment, str]] = []
        sessions = {course.course: course.sessions for course in problem.courses}
        for enrolment in solution.enrolments:
            for name in enrolment.section:
                if held := self.by_course[enrolment.course].get(name):
                    held.members.append(enrolment)
                    self.seats[enrolment.student].append(Seat(enrolment, held))
                else:
                    self.unknown.append((enrolment, name))
            if (lacking := sessions[enrolment.course] - len(enrolment.section)) > 0:
                self.unserved.append((enrolment, lacking))
