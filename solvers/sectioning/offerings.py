"""Each section, with all that it takes from its course."""

from collections.abc import Iterator, Sequence
from itertools import count, islice
from typing import NamedTuple

from solvers.sectioning.parts import Course, Section
from solvers.sectioning.week import Week


class Offering(NamedTuple):
    course: str
    section: str
    times: tuple[str, ...]
    least: int
    desired: int
    most: int
    room: str | None
    teacher: str | None
    reserved_for: tuple[str, ...]
    last_year: str | None
    # The row that a finding points at.
    row: Course | Section

    def __str__(self) -> str:
        return f"{self.course} section {self.section}"

    @property
    def given_time(self) -> str | None:
        return self.times[0] if len(self.times) == 1 else None


def section_count(course: Course, listed: int, places: int) -> int:
    """`places` is how many its students need."""
    size = min(course.desired or course.most, course.most)
    needed = max(-(-places // size) if size else 0, course.sessions * bool(places))
    return max(listed, course.sections or listed or needed)


def offerings_of(
    course: Course, listed: Sequence[Section], places: int, week: Week
) -> Iterator[Offering]:
    """The listed sections, then numbered ones."""
    usual = course.times or tuple(
        name for name, row in week.times.items() if row.pattern == course.pattern
    )
    names = {row.section for row in listed}
    spare = (name for number in count(1) if (name := str(number)) not in names)
    missing = section_count(course, len(listed), places) - len(listed)
    unlisted = [Section(course=course.course, section=name) for name in islice(spare, missing)]
    for row in (*listed, *unlisted):
        most = course.most if row.most is None else row.most
        desired = next(each for each in (row.desired, course.desired, most) if each is not None)
        yield Offering(
            course=course.course,
            section=row.section,
            times=row.times or usual,
            least=course.least if row.least is None else row.least,
            desired=min(desired, most),
            most=most,
            room=row.room or course.room,
            teacher=row.teacher,
            reserved_for=row.reserved_for,
            last_year=row.last_year,
            row=row if row.section in names else course,
        )
