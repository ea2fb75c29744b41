"""Cover and pairs, as head counts."""

from collections.abc import Iterator

from solvers.ward.primitives.choices import ChoiceTable
from solvers.ward.primitives.shapes import COVER_MUST, HeadCount, Limit, price_of
from solvers.ward.problem.rules import Pair
from solvers.ward.problem.timeline import Active


def lower_cover(table: ChoiceTable) -> Iterator[HeadCount]:
    problem = table.problem
    counted = {
        line: (
            frozenset(
                position
                for position, choice in enumerate(table.choices)
                if choice.code == line.shift and line.role in ("", choice.role)
            ),
            tuple(
                i for i, person in enumerate(problem.people) if line.group in ("", *person.groups)
            ),
        )
        for line in problem.cover_lines
    }
    for (line, day), need in problem.needs.items():
        limits = (
            Limit(need.minimum or None, None, price_of(need.minimum_weight, COVER_MUST)),
            Limit(need.preferred, None, price_of(need.preferred_weight, COVER_MUST)),
            Limit(None, need.maximum, price_of(need.maximum_weight, COVER_MUST)),
        )
        if binding := tuple(each for each in limits if each.price and each[:2] != (None, None)):
            yield HeadCount(day, *counted[line], (), binding)


def lower_pair(rule: Pair, table: ChoiceTable, person: int, active: Active) -> Iterator[HeadCount]:
    partner = list(table.problem.person_by_name).index(rule.partner)
    if partner == person:
        return
    days = active.intersection(table.timelines[person].staffed)
    price = price_of(rule.weight)
    if rule.relation == "together":
        for timeline in (table.timelines[person], table.timelines[partner]):
            days = days.intersection(timeline.staffed) - timeline.away
    for day in sorted(days):
        for code in table.problem.cover_shifts:
            choices = table.among(frozenset({code}))
            if rule.relation == "apart":
                yield HeadCount(day, choices, (person, partner), (), (Limit(None, 1, price),))
            else:
                limit = Limit(0 if rule.relation == "together" else None, 0, price)
                yield HeadCount(day, choices, (person,), (partner,), (limit,))
