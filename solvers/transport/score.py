"""The authority on what rosters break and cost. Each ward's own rules go to the ward scorer."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from solvers import ward
from solvers.core import Breach, Headline, Score
from solvers.core.wording import counted
from solvers.transport.fleet import Ride
from solvers.transport.problem import Duty, Problem, Rosters
from solvers.transport.wards import roster_of, ward_problem
from solvers.ward.score.cover import OPEN_SHIFT

OVERLOAD = "Transport limit"


def riders(problem: Problem, rosters: Rosters) -> dict[Ride, list[Duty]]:
    carried = defaultdict(list)
    for duty in rosters.duties:
        carried[problem.homes.get(duty.nurse), duty.shift, duty.day].append(duty)
    return {ride: carried[ride.location, ride.shift, ride.day] for ride in problem.rides}


def score(problem: Problem, rosters: Rosters) -> Score:
    loads = riders(problem, rosters)
    breaches = [*_check_rides(loads)]
    for name in problem.staff:
        breaches += _check_ward(problem, name, rosters)
    cost = sum(breach.cost for breach in breaches)
    seatless = sum(breach.amount for breach in breaches if breach.rule == OVERLOAD)
    unfilled = sum(breach.amount for breach in breaches if breach.rule == OPEN_SHIFT)
    shifts = {(duty.nurse, duty.day): duty.shift for duty in rosters.duties}
    granted = sum(shifts[each.nurse, each.day] == each.shift for each in problem.requests)
    headlines = (
        Headline(str(seatless), "without a seat", seatless > 0),
        Headline.counting(unfilled, "open shift{s}", is_bad=True),
        Headline(f"{granted} of {len(problem.requests)}", "requests granted"),
        Headline.counting(cost, "penalty point{s}"),
    )
    taken = sum(min(len(duties), ride.seats) for ride, duties in loads.items())
    full = sum(len(duties) >= ride.seats for ride, duties in loads.items())
    details = (
        Headline(f"{taken} of {sum(ride.seats for ride in loads)}", "seats taken"),
        Headline(f"{full} of {len(loads)}", "rides full"),
    )
    return Score(tuple(breaches), cost, headlines, details)


def _check_rides(loads: dict[Ride, list[Duty]]) -> Iterator[Breach]:
    """A limit yields: a taxi can be sent, but a ward cannot go without its nurses."""
    for ride, duties in loads.items():
        if (excess := len(duties) - ride.seats) > 0:
            load, seats = counted(len(duties), "nurse"), counted(ride.seats, "seat")
            sentence = f"The ride from {ride} has {load} and {seats}."
            places = tuple(duty.at("shift") for duty in duties)
            yield Breach(OVERLOAD, ride.location, (), excess, 0, True, sentence, True, places)


def _check_ward(problem: Problem, name: str, rosters: Rosters) -> Iterator[Breach]:
    stated = ward_problem(problem, name)
    own = Rosters.model_construct(duties=tuple(d for d in rosters.duties if d.ward == name))
    duties = {(duty.nurse, stated.day_of(duty.day)): duty for duty in own.duties}
    for breach in ward.score(stated, roster_of(stated, own)).breaches:
        # A breach of cover names a line, which has no row here.
        places = tuple(duties[cell].at("shift") for cell in breach.cells if cell in duties)
        who = breach.who if breach.who in stated.person_by_name else name
        sentence = f"{name}: {breach.sentence}"
        yield replace(breach, who=who, cells=(), sentence=sentence, yields=False, places=places)
