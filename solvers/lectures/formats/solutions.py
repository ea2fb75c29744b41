"""Solutions: each class with its days, start, weeks, room and students."""

from collections.abc import Iterable, Sequence
from itertools import chain
from xml.etree import ElementTree

from solvers.core.elements import Element, has_root, one_of, parse
from solvers.core.grouping import gathered
from solvers.core.instances import read_count
from solvers.core.markup import document_text
from solvers.core.sources import Source
from solvers.lectures.formats.patterns import marked, marks
from solvers.lectures.parts import Enrolment, Meeting, Timetable
from solvers.lectures.problem import Problem


def recognises(sources: Sequence[Source]) -> bool:
    return has_root(sources, "solution")


class _Ids:
    """Where all names are like "Class 7" they go by their numbers, and otherwise as they are."""

    def __init__(self, names: Iterable[str], noun: str, listed_in: str) -> None:
        every = list(names)
        prefix = f"{noun} " * all(name.startswith(f"{noun} ") for name in every)
        self.of = {name: name.removeprefix(prefix) for name in every}
        self._prefix, self._known = prefix, one_of(self.of.values(), listed_in)

    def read(self, text: str) -> str:
        return self._prefix + self._known(text)


def _ids(problem: Problem) -> tuple[_Ids, _Ids, _Ids]:
    return (
        _Ids(problem.class_named, "Class", "courses"),
        _Ids(problem.room_named, "Room", "rooms"),
        _Ids((row.student for row in problem.students), "Student", "students"),
    )


def read(problem: Problem, source: Source) -> Timetable:
    root, (classes, rooms, students) = parse(source, "a solution", names_type=True), _ids(problem)
    # The others say who made it, and how.
    root.attributes.clear()
    meetings, days = {}, _days(problem)
    attended: dict[tuple[str, ...], list[str]] = {row.key: [] for row in problem.blank().enrolments}
    for element in root.children("class"):
        if (name := element.attribute("id", classes.read)) in meetings:
            element.fail(f"lists {name} again")
        room = element.attribute("room", rooms.read, "") or None
        meetings[name] = Meeting(
            class_name=name, time=_time(problem, name, element, days), room=room
        )
        for each in element.children("student"):
            student, course = each.attribute("id", students.read), problem.class_named[name].course
            if (student, course) not in attended or name in attended[student, course]:
                each.fail(f"is there twice, or {student} has not asked for {course}")
            attended[student, course].append(name)
    root.refuse_the_rest()
    enrolments = (
        Enrolment.model_construct(student=student, course=course, classes=tuple(names))
        for (student, course), names in attended.items()
    )
    return Timetable(meetings=tuple(meetings.values()), enrolments=tuple(enrolments))


def _time(problem: Problem, name: str, element: Element, week: int) -> str | None:
    """The length is not given, so a time of the class's own comes before any other."""
    if element.attributes.keys().isdisjoint(("days", "weeks", "start")):
        return None
    options = problem.options
    days = element.attribute("days", marked(week))
    weeks = element.attribute("weeks", marked(options.weeks))
    start = element.attribute("start", read_count)
    for time in chain(
        problem.time_choices[name].costs, (r.time for r in problem.times if r.pattern)
    ):
        when = problem.whens[time]
        if (when.start // options.slot_minutes, when.days, when.weeks) == (start, days, weeks):
            return time
    return element.fail(f"has a time that is none of {name}'s")


def _days(problem: Problem) -> int:
    return max(problem.options.days, *(max(when.days) + 1 for when in problem.whens.values()))


def write(problem: Problem, timetable: Timetable) -> str:
    options, days, (classes, rooms, students) = problem.options, _days(problem), _ids(problem)
    root = ElementTree.Element("solution", name=options.instance, technique="Shiftwright")
    members = gathered((name, row.student) for row in timetable.enrolments for name in row.classes)
    for row in timetable.meetings:
        element = ElementTree.SubElement(root, "class", id=classes.of[row.class_name])
        if row.time:
            when = problem.whens[row.time]
            element.set("days", marks(when.days, days))
            element.set("start", str(when.start // options.slot_minutes))
            element.set("weeks", marks(when.weeks, options.weeks))
        if row.room:
            element.set("room", rooms.of[row.room])
        for student in members[row.class_name]:
            ElementTree.SubElement(element, "student", id=students.of[student])
    return document_text(root)
