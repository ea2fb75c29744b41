"""Kirkman's circle, with de Werra's venues. It knows no rules, and takes no time."""

from collections.abc import Iterator, Sequence

from solvers.core.search import Search
from solvers.core.walking import NOBODY
from solvers.league.games import Game, groups_of
from solvers.league.methods import annealing
from solvers.league.methods.arrays import Arrays, Places
from solvers.league.parts import Fixtures
from solvers.league.problem import Problem

warm_up = annealing.warm_up

# A slot's hosts and visitors.
Round = list[tuple[int, int]]


def solve(problem: Problem, search: Search[Fixtures], start: Fixtures | None) -> None:
    offer(Arrays(problem), search)


def offer(arrays: Arrays, search: Search[Fixtures]) -> None:
    search.offer(annealing.filled(arrays, search, circled(arrays), search.seed).best_solution())


def circled(arrays: Arrays) -> Places:
    """Games that no circle holds, as those of a series matrix, are left without a slot."""
    problem, (slots, turned) = arrays.problem, arrays.places(None)
    number = {(game.section.section, *game[1:4]): n for n, game in enumerate(problem.games)}
    for section, games in problem.section_games.items():
        own = problem.section_slots[section]
        for group in groups_of(games):
            for slot, pairs in zip(own, _rounds(group, games), strict=False):
                for host, visitor in pairs:
                    is_turned = (section, host, visitor, 1) not in number
                    pair = (visitor, host) if is_turned else (host, visitor)
                    if (game := number.get((section, *pair, 1))) is not None:
                        slots[game], turned[game] = slot, is_turned
    return slots, turned


def _rounds(group: list[int], games: Sequence[Game]) -> list[Round]:
    met = {frozenset(game[1:3]) for game in games}
    side = [team for team in group if frozenset((group[0], team)) not in met]
    others = [team for team in group if team not in side]
    is_bipartite = not any(pair <= set(side) or pair <= set(others) for pair in met)
    first = list(_shifts(side, others) if is_bipartite else _circle(group))
    # The return games begin with the second round, which keeps stands short and rematches apart.
    second = [[(away, home) for home, away in each] for each in (*first[1:], first[0])]
    return first + second * (games[0].section.format != "single")


def _circle(teams: list[int]) -> Iterator[Round]:
    """One team stands in the middle while the others turn. With an odd number, that is the bye."""
    *ring, middle = teams + [NOBODY] * (len(teams) % 2)
    for turn, team in enumerate(ring):
        pairs = [(team, middle) if turn % 2 else (middle, team)]
        for step in range(1, (len(ring) + 1) // 2):
            ahead, behind = ring[(turn + step) % len(ring)], ring[turn - step]
            pairs.append((ahead, behind) if step % 2 else (behind, ahead))
        yield pairs


def _shifts(side: list[int], others: list[int]) -> Iterator[Round]:
    few, many = sorted((side, others), key=len)
    for turn in range(len(many)):
        pairs = [(team, many[(place + turn) % len(many)]) for place, team in enumerate(few)]
        yield [(away, home) for home, away in pairs] if turn % 2 else pairs
