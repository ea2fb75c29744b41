"""Checks on cover."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain

from solvers.core import Breach
from solvers.ward.problem import CoverLine, Problem, Roster, Ward

OPEN_SHIFT = "Minimum cover"
Heads = Counter[tuple[CoverLine, int]]


def count_heads(problem: Problem, roster: Roster) -> Heads:
    """How many people each line has on each day."""
    # People with the same skill and groups count in the same lines.
    alike = defaultdict(list)
    counted = {line.group for line in problem.cover_lines}
    for person in problem.people:
        alike[person.skill, frozenset(counted.intersection(person.groups))].append(person)
    lines_of = defaultdict(list)
    for line in problem.cover_lines:
        lines_of[line.shift].append(line)
    heads: Heads = Counter()
    for people in alike.values():
        first, groups = people[0], ("", *people[0].groups)
        placed = Counter(chain.from_iterable(enumerate(roster[each.name]) for each in people))
        for (day, cell), count in placed.items():
            for line in lines_of[cell.code]:
                if line.group in groups and (
                    not line.role or line.role == problem.role_of(first, cell)
                ):
                    heads[line, day] += count
    return heads


def line_title(ward: Ward, line: CoverLine) -> str:
    among = ", ".join(filter(None, (line.role, line.group)))
    return ward.shift_by_code[line.shift].title + (f" ({among})" if among else "")


def check_cover(problem: Problem, heads: Heads) -> Iterator[Breach]:
    for (line, day), need in problem.needs.items():
        count = heads[line, day]
        for rule, limit, direction, weight, words in (
            (OPEN_SHIFT, need.minimum, -1, need.minimum_weight, "of the {} needed"),
            ("Preferred cover", need.preferred, -1, need.preferred_weight, "of the {} preferred"),
            ("Maximum cover", need.maximum, 1, need.maximum_weight, "where {} is the most"),
        ):
            if limit is not None and weight != 0 and (amount := (count - limit) * direction) > 0:
                title, when = line_title(problem, line), problem.day_name(day)
                yield Breach(
                    rule=rule,
                    who=title,
                    cells=((line.key, day),),
                    amount=amount,
                    cost=amount * (weight or 0),
                    hard=weight is None,
                    sentence=f"{title} on {when} has {count} {words.format(limit)}.",
                    yields=True,
                )
