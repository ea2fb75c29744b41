"""What can be said of a college's tables without a search."""

from collections.abc import Iterator

from solvers.core.grouping import gathered
from solvers.core.tabled import Finding
from solvers.core.wording import counted, listed, some_of
from solvers.enrolment.problem import Problem


def check(problem: Problem) -> Iterator[Finding]:
    periods = len(problem.week)
    for event in problem.events:
        if not problem.suitable[name := event.event]:
            needs = listed([counted(len(problem.attending[name]), "seat"), *event.needs])
            yield Finding(f"{name} needs {needs}, which no room has.", (event.at("needs"),))
        if len(problem.closed[name]) == periods:
            yield Finding(f"No period is open to {name}.", (event.at("cannot"),))
    for student in problem.students:
        if len(student.events) > periods:
            sentence = f"{student.student} has {len(student.events)} events for {periods} periods."
            yield Finding(sentence, (student.at("events"),))
    for teacher in problem.teachers:
        free = periods - len(problem.week.among(teacher.cannot, teacher.days_off))
        if (events := len(problem.taught[teacher.teacher])) > free > 0:
            sentence = f"{teacher.teacher} has {events} events for {counted(free, 'open period')}."
            yield Finding(sentence, (teacher.at(),))
    yield from _crowded_rooms(problem)


def _crowded_rooms(problem: Problem) -> Iterator[Finding]:
    """Sets of rooms to which more events are tied than they have periods."""
    tied = gathered((frozenset(rooms), event) for event, rooms in problem.suitable.items() if rooms)
    for rooms in sorted({*tied, frozenset(problem.room_named)}, key=len):
        events = sum(len(names) for some, names in tied.items() if some <= rooms)
        if events > (places := len(rooms) * len(problem.week)):
            names = sorted(rooms)
            sentence = (
                f"{events} events can only be in {some_of(names)}, with {places} places a week."
            )
            yield Finding(sentence, tuple(problem.room_named[name].at("room") for name in names))
            return
