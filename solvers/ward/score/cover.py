"""Checks on cover."""

from collections import Counter
from collections.abc import Iterator

from solvers.core import Breach
from solvers.ward.problem import CoverLine, Problem, Roster, Ward

OPEN_SHIFT = "Minimum cover"
Heads = Counter[tuple[CoverLine, int]]


def count_heads(problem: Problem, roster: Roster) -> Heads:
    """How many people each line has on each day."""
    heads: Heads = Counter()
    for person in problem.people:
        lines = [line for line in problem.cover_lines if line.group in ("", *person.groups)]
        cells = roster[person.name]
        counted_in = {
            cell: [
                line
                for line in lines
                if line.shift == cell.code and line.role in ("", problem.role_of(person, cell))
            ]
            for cell in set(cells)
        }
        heads.update((line, day) for day, cell in enumerate(cells) for line in counted_in[cell])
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
                title = line_title(problem, line)
                yield Breach(
                    rule=rule,
                    who=title,
                    cells=((line.key, day),),
                    amount=amount,
                    cost=amount * (weight or 0),
                    hard=weight is None,
                    sentence=f"{title} on {problem.day_name(day)} has {count} {words.format(limit)}.",
                    yields=True,
                )
