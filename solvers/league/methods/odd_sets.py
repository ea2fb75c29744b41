"""Edmonds' odd-set constraints, found with cut trees as Padberg and Rao do."""

from collections.abc import Iterator
from itertools import combinations

import networkx as nx
import numpy as np

from solvers.core.arrays import Floats
from solvers.league.methods.linear import Linear, Row

# Flows are exact in whole numbers.
_WHOLE = 100_000
_VIOLATION = 0.01
_BYE = -1


def violated_sets(played: Floats) -> Iterator[list[int]]:
    """Sets of odd size that play more among themselves than they can. `played` is symmetric."""
    shares = np.rint(played * _WHOLE).astype(int)
    # A team that is wholly in one game is in no such set that needs it.
    teams = np.flatnonzero((shares.max(axis=1) < _WHOLE) & shares.any(axis=1)).tolist()
    graph = nx.Graph()
    graph.add_node(_BYE)
    for team in teams:
        graph.add_edge(team, _BYE, capacity=max(0, _WHOLE - int(shares[team].sum())))
    for team, other in combinations(teams, 2):
        if shares[team, other]:
            graph.add_edge(team, other, capacity=int(shares[team, other]))
    tree = nx.gomory_hu_tree(graph)
    rooted = nx.bfs_tree(tree, _BYE)
    for parent, child in rooted.edges:
        side = sorted({child, *nx.descendants(rooted, child)})
        if len(side) % 2 and tree[parent][child]["weight"] < (1 - _VIOLATION) * _WHOLE:
            yield side


def cuts(linear: Linear, values: Floats) -> Iterator[Row]:
    """For a solution of the relaxation. In a slot, teams have at most half as many games."""
    games, _, slots = linear.choices.T
    pairs, problem = linear.arrays.hosts[games], linear.arrays.problem
    played = np.zeros((problem.slot_count, len(problem.teams), len(problem.teams)))
    np.add.at(played, (slots, *pairs.T), values[: len(games)])
    for slot, shares in enumerate(played):
        for teams in violated_sets(shares + shares.T):
            within = np.flatnonzero((slots == slot) & np.isin(pairs, teams).all(axis=1)).tolist()
            yield Row(within, [1] * len(within), -np.inf, len(teams) // 2)
