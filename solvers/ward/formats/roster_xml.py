"""The XML in which the benchmark of Curtois and Qu publishes its rosters."""

import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement

from solvers.core import InputError
from solvers.core.markup import document_text, read_document
from solvers.core.sources import Source
from solvers.core.validation import Spellings
from solvers.core.values import read_whole
from solvers.ward.problem import OFF, Cell, Problem, Roster
from solvers.ward.problem.roster import read_noted_cell, write_noted_cell

SUFFIXES = (".xml", ".roster")


def recognises(sources: Sequence[Source]) -> bool:
    if len(sources) != 1 or sources[0].is_workbook:
        return False
    return bool(re.match(r"\s*<(\?xml|!|Roster\b)", sources[0].text))


def as_xml(problem: Problem, roster: Roster, instance: str) -> bytes:
    root = Element("Roster")
    SubElement(root, "SchedulingPeriodFile").text = f"{instance}.ros"
    for name in problem.person_by_name:
        employee = SubElement(root, "Employee", ID=name)
        for day, text in enumerate(map(write_noted_cell, roster[name])):
            if text:
                assignment = SubElement(employee, "Assign")
                SubElement(assignment, "Day").text = str(day)
                SubElement(assignment, "Shift").text = text
    return document_text(root).encode()


def read(problem: Problem, source: Source) -> Roster:
    staff, roster = Spellings(problem.person_by_name), {}
    for employee in _root(source).iterfind("Employee"):
        place = f"{source.name}, employee '{employee.get('ID', '')}'"
        if (name := staff.match(employee.get("ID", ""))) is None:
            raise InputError("this person is not on the staff", place)
        if name in roster:
            raise InputError("this person is listed twice", place)
        try:
            roster[name] = _cells(problem, employee)
        except ValueError as error:
            raise InputError(str(error), place) from None
    for name in problem.person_by_name:
        if name not in roster:
            raise InputError(f"there is no <Employee> for {name}", source.name)
    return roster


def _root(source: Source) -> Element:
    root = read_document(source, "a roster").root
    if root.tag != "Roster":
        raise InputError(f"expected a <Roster>, not a <{root.tag}>", source.name)
    return root


def _cells(problem: Problem, employee: Element) -> tuple[Cell, ...]:
    cells: dict[int, Cell] = {}
    for assignment in employee.iterfind("Assign"):
        number, shift = (assignment.findtext(tag, "").strip() for tag in ("Day", "Shift"))
        if not (number and shift):
            raise ValueError("an <Assign> needs a <Day> and a <Shift>")
        if (day := read_whole(number)) not in range(problem.days):
            raise ValueError(f"day {day} is outside days 0 to {problem.days - 1}")
        if day in cells:
            raise ValueError(f"day {day} has two shifts")
        cells[day] = problem.checked(read_noted_cell(shift))
    return tuple(cells.get(day, OFF) for day in range(problem.days))
