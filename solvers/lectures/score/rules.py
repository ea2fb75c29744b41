"""The rules between classes, which ITC-2019 calls distributions."""

from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import product

from solvers.core import Breach
from solvers.core.grouping import gathered
from solvers.core.tabled import must, wish
from solvers.core.wording import counted
from solvers.lectures.parts import Rule
from solvers.lectures.problem import Problem
from solvers.lectures.score.meetings import Held, cannot_attend_both, pairs_among
from solvers.lectures.times import When


def _nest(one: frozenset[int], other: frozenset[int]) -> bool:
    return one <= other or other <= one


def _precedes(one: When, other: When) -> bool:
    return (min(one.weeks), min(one.days), one.end) <= (
        min(other.weeks),
        min(other.days),
        other.start,
    )


def _stretch(one: When, other: When) -> int:
    return max(one.end, other.end) - min(one.start, other.start)


# By type: whether two times keep it, given its minutes.
_KEEPS: dict[str, Callable[[When, When, int], bool]] = {
    "same_start": lambda a, b, _: a.start == b.start,
    "same_time": lambda a, b, _: _stretch(a, b) == max(a.end - a.start, b.end - b.start),
    "different_time": lambda a, b, _: a.gap(b) >= 0,
    "same_days": lambda a, b, _: _nest(a.days, b.days),
    "different_days": lambda a, b, _: a.days.isdisjoint(b.days),
    "same_weeks": lambda a, b, _: _nest(a.weeks, b.weeks),
    "different_weeks": lambda a, b, _: a.weeks.isdisjoint(b.weeks),
    "overlap": lambda a, b, _: a.overlaps(b),
    "not_overlap": lambda a, b, _: not a.overlaps(b),
    "precedence": lambda a, b, _: _precedes(a, b),
    "work_day": lambda a, b, minutes: not a.shares_a_date(b) or _stretch(a, b) <= minutes,
    "min_gap": lambda a, b, minutes: not a.shares_a_date(b) or a.gap(b) >= minutes,
}
# By type: what two classes do that break it.
_FAULTS = {
    "same_start": "begin at different times",
    "same_time": "are at different times of day",
    "different_time": "share a time of day",
    "same_days": "are on different days",
    "different_days": "share a day of the week",
    "same_weeks": "are in different weeks",
    "different_weeks": "share a week",
    "overlap": "do not overlap",
    "not_overlap": "overlap",
    "same_room": "are in different rooms",
    "different_room": "share a room",
    "same_attendees": "overlap, or leave too little time to walk",
    "precedence": "are not in this order",
    "work_day": "make a day of more than {minutes} minutes",
    "min_gap": "are less than {minutes} minutes apart",
}


def rule_breaches(
    problem: Problem, held: Mapping[str, Held], classes: Collection[str]
) -> Iterator[Breach]:
    for number in dict.fromkeys(number for name in classes for number in problem.rules_of[name]):
        rule = problem.all_rules[number]
        names = [name for name in rule.classes if name in held]
        if rule.type == "max_breaks" and rule.cost is None and len(names) < len(rule.classes):
            # A class that is still out may close a break.
            continue
        if not rule.is_about_pairs:
            yield from _of_group(problem, rule, [held[name] for name in names])
            continue
        for one, other in pairs_among(names, classes):
            if not _keep(problem, rule, held[one], held[other]):
                fault = f"{one} and {other} {_FAULTS[rule.type].format(minutes=rule.minutes)}"
                yield _breach(problem, rule, fault, [held[one], held[other]], 1, 1)


def _keep(problem: Problem, rule: Rule, one: Held, other: Held) -> bool:
    if rule.type == "same_attendees":
        return not cannot_attend_both(problem, one, other)
    if rule.type in ("same_room", "different_room"):
        has_rooms = one.row.room and other.row.room
        return not has_rooms or (one.row.room == other.row.room) == (rule.type == "same_room")
    return _KEEPS[rule.type](one.when, other.when, rule.minutes or 0)


def _of_group(problem: Problem, rule: Rule, members: list[Held]) -> Iterator[Breach]:
    whens, divisor = (
        sorted((each.when for each in members), key=lambda w: w.start),
        problem.options.weeks,
    )
    dates = gathered(
        (date, when) for when in whens for date in product(when.weeks, when.days)
    ).values()
    minutes, most, gap = rule.minutes or 0, rule.most or 0, rule.gap or 0
    if rule.type == "max_days":
        days = len({day for when in whens for day in when.days})
        excess, divisor, fault = days - most, 1, f"they are on {counted(days, 'day')}, not {most}"
    elif rule.type == "max_day_load":
        excess = sum(max(0, sum(w.end - w.start for w in day) - minutes) for day in dates)
        divisor *= problem.options.slot_minutes
        fault = f"their days go past {minutes} minutes, by {excess} over the term"
    elif rule.type == "max_breaks":
        excess = sum(max(0, len(_blocks(day, gap)) - 1 - most) for day in dates)
        fault = f"they have {counted(excess, 'break')} too many over the term"
    else:
        blocks = (block for day in dates for block in _blocks(day, gap) if len(block) > 1)
        excess = sum(max(w.end for w in block) - block[0].start > minutes for block in blocks)
        fault = f"they have {counted(excess, 'block')} of over {minutes} minutes in the term"
    if excess > 0:
        yield _breach(problem, rule, fault, members, excess, divisor)


def _blocks(day: list[When], gap: int) -> list[list[When]]:
    blocks: list[list[When]] = []
    for when in day:
        if blocks and when.start <= max(each.end for each in blocks[-1]) + gap:
            blocks[-1].append(when)
        else:
            blocks.append([when])
    return blocks


def _breach(
    problem: Problem, rule: Rule, fault: str, members: list[Held], excess: int, divisor: int
) -> Breach:
    title, sentence = rule.type.replace("_", " ").capitalize(), f"{rule.rule}: {fault}."
    places = (each.row.at("room" if "room" in rule.type else "time") for each in members)
    if rule.cost is None:
        return must(title, rule.rule, sentence, *places, amount=excess)
    cost = rule.cost * excess // divisor * problem.options.rule_weight
    return wish(title, rule.rule, sentence, *places, cost=cost, amount=excess)
