"""The arrays of a season and of a search through it.

A term is something that is true or not in a slot: that one team hosts another, that a team is at
home or away, or that it has a break there. A limit holds a sum of terms between two numbers.
"""

from typing import NamedTuple

from solvers.core.arrays import Floats, Integers
from solvers.core.chance import Generator

BYE, HOME, AWAY = 0, 1, 2
# After a walk's cost and its best, `totals` holds the parts of that cost and some counters.
PRICES, WISHES, MUSTS, STRAIN, STUCK, LOGGED, TOUCHED, TOTALS = range(2, 10)
# One number ranks a season: its cost, and above that by how much it breaks Musts.
MUST = 1 << 40


class League(NamedTuple):
    # By game, and by whether it is turned: its host. The other one is the visitor.
    hosts: Integers
    # By game: the first slot of its section, and the one after the last.
    slot_ranges: Integers
    # By game, whether it is turned, and slot.
    prices: Integers
    # By team and team: their games.
    meeting_firsts: Integers
    meetings: Integers
    # The games that no pin holds in one slot or keeps out of all, and by game whether it is one.
    movable: Integers
    is_movable: Integers
    journey_costs: Integers
    # By team: the others, the nearest first.
    neighbours: Integers
    # By term: the limits that count it, and with which sign.
    term_firsts: Integers
    term_limits: Integers
    # By limit: its least, its most, and the cost and the Musts of each one beyond them.
    limits: Integers
    # By balance rule: the limit that holds its excess, its venue and its most.
    balances: Integers
    balance_teams: Integers
    balance_slots: Integers
    has_byes: bool
    counts_breaks: bool


class State(NamedTuple):
    totals: Integers
    random: Generator
    # By game.
    slots: Integers
    turned: Integers
    best_slots: Integers
    best_turned: Integers
    # By team and slot: the game.
    playing: Integers
    # By team and slot, from before the first to after the last: whose ground, and which venue.
    grounds: Integers
    venues: Integers
    # By limit. One that stays broken weighs more.
    counts: Integers
    weights: Integers
    # What a Must of weight one costs for now, and what the cost itself is multiplied by.
    scales: Floats
    # The rest is room to work in. A move's rows are a game, its new slot and whether it is turned.
    move: Integers
    log: Integers
    changes: Integers
    touched: Integers
    is_touched: Integers
    marks: Integers
    so_far: Integers
