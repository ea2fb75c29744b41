"""What a design costs, and which Musts it breaks."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from solvers.core import Breach, Headline, Score
from solvers.core.tabled import must, wish
from solvers.core.tabled.rows import Place
from solvers.core.values import WEEKDAYS
from solvers.core.wording import counted, hours, listed, number
from solvers.shift_design.parts import DAYS, Design, Shift
from solvers.shift_design.problem import Problem
from solvers.shift_design.stretches import stretches


def score(problem: Problem, design: Design) -> Score:
    used = [row for row in design.shifts if any(row.workers)]
    gaps = _gaps(problem, design)
    duties = sum(sum(row.workers) for row in used)
    breaches = (
        *_hours(problem, used),
        *_staffing(problem, used, gaps),
        *_number_of_shifts(problem, used),
        *_duties(problem, duties),
        *_variation(problem, used),
        *_added_in_a_repair(problem, design),
    )
    options = problem.options
    under = sum(-gap for gap in gaps if gap < 0) * options.slot_minutes
    over = sum(gap for gap in gaps if gap > 0) * options.slot_minutes
    headlines = (
        Headline.counting(len(used), "shift{s}"),
        Headline(hours(under), "under-staffed", under > 0 and not options.allow_under),
        Headline(hours(over), "over-staffed", over > 0 and not options.allow_over),
        Headline(number(duties / problem.staff if problem.staff else 0), "duties a week"),
    )
    details = (
        Headline(hours(under + over), "deviation"),
        Headline(hours(sum(problem.needed) * options.slot_minutes), "needed"),
        Headline(number(problem.staff), f"workers at {number(options.weekly_hours)} h a week"),
    )
    return Score(breaches, sum(breach.cost for breach in breaches), headlines, details)


def deviation(problem: Problem, design: Design) -> float:
    """The worker-hours too many and too few."""
    return sum(map(abs, _gaps(problem, design))) * problem.options.slot_minutes / 60


def _gaps(problem: Problem, design: Design) -> list[int]:
    present = problem.present(design.shifts)
    return [have - need for have, need in zip(present, problem.needed, strict=True)]


def _hours(problem: Problem, used: list[Shift]) -> Iterator[Breach]:
    for row in used:
        if missing := [column for column in ("start", "end") if column not in row.filled]:
            sentence = f"{row.shift} has workers but no {listed(missing, 'or')}."
            yield must("Missing hours", row.shift, sentence, *map(row.at, missing))
        elif problem.type_of(row) is None:
            sentence = (
                f"{row.shift} runs from {row.start:%H:%M} to {row.end:%H:%M}, which no shift type "
                f"allows in steps of {problem.options.slot_minutes} minutes."
            )
            yield must("Shift types", row.shift, sentence, row.at("start"), row.at("end"))


def _staffing(problem: Problem, used: list[Shift], gaps: list[int]) -> Iterator[Breach]:
    options, cells = problem.options, defaultdict[int, list[Place]](list)
    for row in used:
        if row.start is not None and row.end is not None:
            for day, column in enumerate(DAYS):
                place = row.at(column)
                for slot in problem.slots(day, row.start, row.end):
                    cells[slot].append(place)
    for stretch in stretches(gaps):
        rule, word, price, is_allowed = (
            ("Over-staffing", "many", options.over_cost, options.allow_over)
            if stretch.value > 0
            else ("Under-staffing", "few", options.under_cost, options.allow_under)
        )
        when, amount = stretch.words(options.slot_minutes), abs(stretch.value) * stretch.slots
        sentence = f"{when} has {counted(abs(stretch.value), 'worker')} too {word}."
        cost = price * amount * options.slot_minutes
        breach = wish(rule, when, sentence, *cells[stretch.first], cost=cost, amount=amount)
        if not is_allowed:
            # The least bad design keeps to the types and the most shifts, and shows its gaps.
            yield replace(breach, hard=True, yields=True)
        elif cost:
            yield breach


def _number_of_shifts(problem: Problem, used: list[Shift]) -> Iterator[Breach]:
    most, uses = problem.options.most_shifts, f"The design uses {counted(len(used), 'shift')}"
    if most is not None and len(used) > most:
        places = (row.at("shift") for row in used)
        sentence = f"{uses}; the most allowed is {most}."
        yield must("Most shifts", "", sentence, *places, amount=len(used) - most)
    if cost := problem.options.shift_cost * len(used):
        yield wish(
            "Number of shifts", "", f"{uses}, and each has a cost.", cost=cost, amount=len(used)
        )


def _duties(problem: Problem, duties: int) -> Iterator[Breach]:
    options, (least, most) = problem.options, problem.duty_limits
    missed = max(least - duties, duties - most, 0)
    if cost := options.duty_cost * missed:
        limit = options.least_duties if duties < least else options.most_duties
        sentence = (
            f"At {number(limit)} duties each, {counted(problem.staff, 'worker')} would have "
            f"{min(max(duties, least), most)} in the week. This design has {duties}."
        )
        yield wish("Duties a week", "", sentence, cost=cost, amount=missed)


def _variation(problem: Problem, used: list[Shift]) -> Iterator[Breach]:
    for row in used:
        without = [day for day in range(5) if not row.workers[day]]
        if problem.options.variation_cost and 0 < len(without) < 5:
            days = listed((WEEKDAYS[day] for day in without), "or")
            sentence = f"{row.shift} is worked on some weekdays, but not on {days}."
            places = (row.at(DAYS[day]) for day in without)
            cost = problem.options.variation_cost * len(without)
            yield wish("Variation", row.shift, sentence, *places, cost=cost, amount=len(without))


def _added_in_a_repair(problem: Problem, design: Design) -> Iterator[Breach]:
    """A row that the draft lacks costs as much to fill as one of its spare rows."""
    drafted = {anchor.row.shift for anchor in problem.anchors}
    for row in design.shifts:
        if drafted and row.shift not in drafted:
            places = [row.at(column) for column in row.filled]
            if cost := problem.change_cost * len(places):
                yield wish("New shift", row.shift, f"{row.shift} is new.", *places, cost=cost)
