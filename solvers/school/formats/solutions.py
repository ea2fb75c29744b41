"""Solutions: the first in an archive, with or without its instance."""

from collections import Counter
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement

from solvers.core.elements import has_root, one_of, parse
from solvers.core.grouping import gathered
from solvers.core.instances import read_count
from solvers.core.markup import document_text
from solvers.core.sources import Source
from solvers.school.formats.instances import ROOT
from solvers.school.parts import Timetable
from solvers.school.problem import Problem


def recognises(sources: Sequence[Source]) -> bool:
    return has_root(sources, ROOT)


def read(problem: Problem, source: Source) -> Timetable:
    root = parse(source, "a solution")
    groups = root.within("SolutionGroups", "SolutionGroup")
    if not (solutions := [each for group in groups for each in group.children("Solution")]):
        root.fail("holds no <Solution>")
    rows, events = list(problem.blank().lessons), _events(problem)
    waiting = gathered(((events[n], duty.length), n) for n, duty in enumerate(problem.duties))
    whole = Counter(
        event
        for event, duty in zip(events, problem.duties, strict=True)
        for _ in range(duty.length)
    )
    event_named, time_named = one_of(whole, "Events"), one_of(problem.week.names, "Times")
    for element in solutions[0].within("Events", "Event"):
        event = element.attribute("Reference", event_named)
        length = element.value_of("Duration", read_count) or whole[event]
        time = element.optional("Time")
        start = problem.week.number[time.attribute("Reference", time_named)] if time else None
        # Single lessons that follow one another may stand as one.
        parts = [length] if waiting[event, length] else [1] * min(length, whole[event] + 1)
        for offset, part in enumerate(parts):
            if not waiting[event, part] or (start or 0) + offset >= len(problem.week):
                element.fail(f"is more than '{event}' or the week has left")
            number = waiting[event, part].pop(0)
            if start is not None:
                rows[number] = rows[number].replace(period=problem.week.names[start + offset])
    return Timetable(lessons=tuple(rows))


def write(problem: Problem, timetable: Timetable) -> str:
    root = Element(ROOT)
    group = SubElement(SubElement(root, "SolutionGroups"), "SolutionGroup", Id="Shiftwright")
    about = SubElement(group, "MetaData")
    for tag, text in (("Contributor", "Shiftwright"), ("Date", ""), ("Description", "")):
        SubElement(about, tag).text = text
    events = SubElement(SubElement(group, "Solution", Reference=problem.options.instance), "Events")
    for name, duty, row in zip(_events(problem), problem.duties, timetable.lessons, strict=True):
        event = SubElement(events, "Event", Reference=name)
        SubElement(event, "Duration").text = str(duty.length)
        if row.period:
            SubElement(event, "Time", Reference=row.period)
    return document_text(root)


def _events(problem: Problem) -> list[str]:
    """By lesson. Where several classes have a subject of one name, its class comes first."""
    are_distinct = len({row.subject for row in problem.subjects}) == len(problem.subjects)
    return [duty.subject.subject if are_distinct else str(duty.subject) for duty in problem.duties]
