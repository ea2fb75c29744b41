"""The protocols, with wards that choose exactly among a few known rosters."""

from datetime import date
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.transport.fleet import Ride
from solvers.transport.negotiation.centre import PROTOCOLS, Centre
from solvers.transport.negotiation.messages import Offer
from tests.solvers.seeded import examples

OFFERS = st.builds(Offer, st.tuples(*[st.integers(0, 2)] * 3), st.just(0), st.integers(0, 30))
WARDS = st.fixed_dictionaries(dict.fromkeys("ABC", st.lists(OFFERS, min_size=1, max_size=4)))
SEATS = st.tuples(*[st.integers(2, 4)] * 3)


def answer(offers, request):
    def tolled(offer):
        tolls = (price * max(0, offer.heads[ride] - free) for ride, free, price in request.tolls)
        return offer.cost + sum(tolls)

    return min(offers, key=tolled)


def negotiate(protocol, wards, seats, at_once=1, *, stored=False):
    rides = [Ride("Ashby", "D", date(2100, 3, day), each) for day, each in enumerate(seats, 1)]
    centre = Centre.open(protocol, [*wards], rides, at_once, seed=0)
    while centre.requests:
        assert centre.round < 2000
        centre.hear({each.ward: answer(wards[each.ward], each) for each in centre.requests})
        if stored:
            centre = Centre.model_validate_json(centre.model_dump_json())
    return centre


def fits(offers, seats):
    return all(sum(each.heads[ride] for each in offers) <= most for ride, most in enumerate(seats))


@examples(40)
@given(WARDS, SEATS)
def test_enumerating_finds_a_combination_wherever_there_is_one(wards, seats):
    last = negotiate("enumerate", wards, seats).rounds[-1]
    assert (last.best_excess == 0) == any(fits(each, seats) for each in product(*wards.values()))


@pytest.mark.parametrize("protocol", PROTOCOLS)
@examples(8)
@given(WARDS, SEATS, st.integers(1, 3))
def test_a_negotiation_ends_and_goes_alike_when_stored_between_rounds(
    protocol, wards, seats, at_once
):
    centre = negotiate(protocol, wards, seats, at_once)
    assert negotiate(protocol, wards, seats, at_once, stored=True).rounds == centre.rounds
    ranks = [(each.best_excess, each.best_cost) for each in centre.rounds]
    assert ranks == sorted(ranks, reverse=True)


@pytest.mark.parametrize("protocol", ["improve", "auto"])
def test_wards_that_would_dodge_each_other_for_ever_are_parted(protocol):
    # Asked together, both jump to the other ride, and then both jump back.
    either = [Offer((1, 0), 0, 0), Offer((0, 1), 0, 1)]
    last = negotiate(protocol, {"A": either, "B": either}, (1, 1), at_once=2).rounds[-1]
    assert (last.best_excess, last.best_cost) == (0, 1)


@pytest.mark.parametrize("scale", [1, 100])
def test_prices_give_the_seat_to_the_ward_that_needs_it_most(scale):
    wards = {
        name: [Offer((1,), 0, 0), Offer((0,), 0, loss * scale)]
        for name, loss in (("A", 30), ("B", 4), ("C", 2))
    }
    last = negotiate("auto", wards, (1,)).rounds[-1]
    assert (last.best_excess, last.best_cost) == (0, 6 * scale)
