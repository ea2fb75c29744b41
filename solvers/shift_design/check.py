"""What can be said of a problem without a search."""

from collections import Counter
from collections.abc import Iterator

from solvers.core.tabled import Finding
from solvers.core.tabled.rows import Place
from solvers.core.wording import between, counted, listed
from solvers.shift_design.parts import DAY, DAYS
from solvers.shift_design.problem import Problem
from solvers.shift_design.stretches import stretches


def check(problem: Problem) -> Iterator[Finding]:
    if not any(problem.needed):
        yield Finding("The demand asks for nobody at any time.", is_impossible=False)
    yield from _out_of_reach(problem)
    yield from _too_few_shifts(problem)
    yield from _pins(problem)
    yield from _overlaps(problem)
    yield from _duties(problem)


def _out_of_reach(problem: Problem) -> Iterator[Finding]:
    """Demand that no shift covers, or none that would not also cover a time of no demand."""
    options, needed = problem.options, problem.needed
    step, reached = options.slot_minutes, set[int]()
    for start, length in problem.allowed:
        for first in range(start // step, len(needed), DAY // step):
            stop = first + length // step
            slots = [*range(first, min(stop, len(needed))), *range(stop - len(needed))]
            if options.allow_over or all(map(needed.__getitem__, slots)):
                reached.update(slots)
    missed = [int(need > 0 and slot not in reached) for slot, need in enumerate(needed)]
    if found := stretches(missed):
        times = [each.words(step) for each in found[:3]]
        times += [counted(len(found) - 3, "other time")] * (len(found) > 3)
        how = "" if options.allow_over else " without over-staffing"
        sentence = f"Workers are needed {listed(times)}, which no shift type can cover{how}."
        yield Finding(sentence, _demand_at(problem, missed), not options.allow_under)


def _demand_at(problem: Problem, marked: list[int]) -> tuple[Place, ...]:
    return tuple(
        row.at(DAYS[day])
        for row in problem.demand
        for day, workers in enumerate(row.workers)
        if workers and any(marked[slot] for slot in problem.slots(day, row.start, row.end))
    )


def _too_few_shifts(problem: Problem) -> Iterator[Finding]:
    options, step = problem.options, problem.options.slot_minutes
    if options.most_shifts is None or options.allow_under:
        return
    busy = step * len({slot * step % DAY for slot, need in enumerate(problem.needed) if need})
    longest = max(length for _, length in problem.allowed)
    if options.most_shifts * longest < busy:
        sentence = (
            f"Workers are needed in {counted(busy / 60, 'hour')} of the day, more than "
            f"{counted(options.most_shifts, 'shift')} of {counted(longest / 60, 'hour')} can cover."
        )
        yield Finding(sentence, (options.at("most_shifts"),))


def _pins(problem: Problem) -> Iterator[Finding]:
    rows = problem.draft.shifts if problem.draft else ()
    staffed, most = [row for row in rows if row.has_pinned_workers], problem.options.most_shifts
    for row in staffed:
        if not problem.allowed_by_pins(row):
            yield Finding(f"{row.shift} is pinned with workers, at hours that no type allows.")
    if most is not None and len(staffed) > most:
        names = listed(row.shift for row in staffed)
        sentence = f"Workers are pinned on {names}, but the most shifts allowed is {most}."
        yield Finding(sentence, (problem.options.at("most_shifts"),))


def _overlaps(problem: Problem) -> Iterator[Finding]:
    rows = Counter(
        slot
        for row in problem.demand
        for day, workers in enumerate(row.workers)
        if workers
        for slot in problem.slots(day, row.start, row.end)
    )
    twice = [int(rows[slot] > 1) for slot in range(len(problem.needed))]
    if found := stretches(twice):
        when = found[0].words(problem.options.slot_minutes)
        sentence = f"Rows of the demand overlap, first {when}. Their workers are added up."
        yield Finding(sentence, _demand_at(problem, twice), is_impossible=False)


def _duties(problem: Problem) -> Iterator[Finding]:
    options, lengths = problem.options, [length / 60 for _, length in problem.allowed]
    fewest, most = options.weekly_hours / max(lengths), options.weekly_hours / min(lengths)
    if options.duty_cost and (fewest > options.most_duties or most < options.least_duties):
        sentence = (
            f"With these shift types, a worker needs {between(fewest, most)} duties to fill a "
            f"week of {counted(options.weekly_hours, 'hour')}. The options ask for "
            f"{between(options.least_duties, options.most_duties)}."
        )
        places = options.at("least_duties"), options.at("most_duties")
        yield Finding(sentence, places, is_impossible=False)
