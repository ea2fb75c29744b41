"""Where a game could go instead, with the games that would make way for it."""

from collections.abc import Sequence
from functools import cache

from solvers.core import Breach
from solvers.core.tabled import wish
from solvers.core.tabled.moves import Moves, Pricer, Target, Targets
from solvers.core.timetabling.clashes import replaced
from solvers.core.wording import counted
from solvers.league.parts import Fixture, Fixtures
from solvers.league.pictures import slot_labels
from solvers.league.problem import Problem
from solvers.league.score import score
from solvers.league.season import Season


def moves(problem: Problem, fixtures: Fixtures, row: Fixture) -> Moves:
    rows, season = fixtures.fixtures, Season(problem, fixtures.fixtures)
    game, present = problem.games[rows.index(row)], set(rows)
    own = row.slot - 1 if row.slot and row.slot - 1 in game.slots else None

    @cache
    def breaches(changed: frozenset[Fixture]) -> list[Breach]:
        scored = score(problem, Fixtures.model_construct(fixtures=tuple(replaced(rows, changed))))
        rest = scored.objective - sum(each.cost for each in scored.breaches)
        return [*scored.breaches, wish("Travel and value", "", "", cost=rest)]

    def target(slot: int) -> Target:
        moved = _moved(problem, row, slot)
        in_the_way = () if own in (None, slot) else _chain(season, row, own or 0, slot)
        if not in_the_way or any(each.pinned for each in in_the_way):
            return pricer.target("", moved)
        others = [
            _moved(problem, n, (own or 0) if n.slot == slot + 1 else slot) for n in in_the_way
        ]
        return pricer.target(f"With {counted(len(others), 'other game')}", moved, *others)

    pricer = Pricer(lambda changed: breaches(frozenset(changed) - present), rows)
    targets = {(n, 0): target(slot) for n, slot in enumerate(game.slots)}
    labels = slot_labels(problem)[game.slots.start : game.slots.stop]
    tables = [Targets("Another slot", labels, [f"At {row.home}"], targets, "Slot")]
    if game.has_open_venue and own is not None:
        turned = {(0, 0): pricer.target("", row.replace(venue=row.away))}
        tables.append(Targets("The other ground", [row.away], ["In the same slot"], turned, "Host"))
    return Moves(str(row), f"It is in slot {row.slot}." if row.slot else "It has no slot.", tables)


def _moved(problem: Problem, row: Fixture, slot: int) -> Fixture:
    if row.slot == slot + 1:
        return row
    days = problem.spells[slot].usual
    games = len(days) if problem.options.series else None
    return row.replace(slot=slot + 1, venue=row.home, date=days[0] if days else None, games=games)


def _chain(season: Season, row: Fixture, own: int, other: int) -> Sequence[Fixture]:
    """The games of both slots that are joined to this one through their teams."""
    chain = [row]
    for each in chain:
        for name in (each.team, each.opponent):
            outings = season.of(season.problem.number[name], (own, other))
            chain += [outing.row for outing in outings if outing.row not in chain]
    return chain[1:]
