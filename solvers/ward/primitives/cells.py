"""Rules that concern one cell at a time, as prices."""

from solvers.ward.primitives.builder import RowBuilder
from solvers.ward.primitives.shapes import PERSONAL_MUST, price_of
from solvers.ward.problem.rules import CyclicPattern, MainSkill
from solvers.ward.problem.timeline import Active


def lower_requests(row: RowBuilder) -> None:
    present = row.problem.anything - row.problem.absences
    for request in row.timeline.requests:
        if request.day in row.timeline.staffed:
            refused = present - row.problem.codes(request.shifts)
            row.price_cell(request.day, refused, price_of(request.weight))


def lower_faulty_pins(row: RowBuilder) -> None:
    """A pin holds even where no roster should have that cell, and is charged for it."""
    timeline = row.timeline
    for day, cell in timeline.pins.items():
        off_the_staff = day not in timeline.staffed and cell.code in row.problem.work
        unskilled = row.problem.role_of(timeline.person, cell) not in ("", *timeline.person.skills)
        row.row.prices[day] += PERSONAL_MUST * (off_the_staff + unskilled)


def lower_pattern(rule: CyclicPattern, row: RowBuilder, active: Active) -> None:
    present = row.problem.anything - row.problem.absences
    for day in active.intersection(row.timeline.staffed):
        row.price_cell(day, present - row.timeline.pattern_codes(rule, day), price_of(rule.weight))


def lower_main_skill(rule: MainSkill, row: RowBuilder, active: Active) -> None:
    days = list(active.intersection(row.timeline.staffed))
    for position, choice in enumerate(row.table.choices):
        if choice.role not in ("", row.timeline.person.skill):
            row.row.prices[days, position] += price_of(rule.weight)
