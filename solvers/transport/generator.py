"""Invented hospitals, whose vehicles have few seats to spare."""

import math
from collections import Counter
from datetime import date, timedelta
from itertools import product
from random import Random

from solvers.transport.fleet import Limit
from solvers.transport.problem import Cover, Nurse, Period, Problem, Request

_WARDS = ("Alder", "Birch", "Cedar", "Elm", "Hazel", "Larch", "Maple", "Oak", "Rowan", "Willow")
_TOWNS = ("Ashby", "Brookend", "Colford", "Dunmere", "Eastleigh", "Fenwick", "Garside", "Holt")
_GIVEN = "Ada Bea Cleo Dev Eli Fay Gil Hana Ivo Jo Kit Lena Mo Nia Omar Pia Rae Sam Tali Uma"
_FAMILY = "Abel Bond Cruz Dahl Egan Frey Gold Hart Imai Judd Katz Lund Moss Nagy Okoro Paz"
_MONDAY = date(2027, 3, 1)
# The part of a ward's shifts that falls to each.
_SHARES = {"E": 0.45, "L": 0.33, "N": 0.22}
# The part of the nurses who need a seat.
_CARRIED = 0.85


def generate(
    wards: int = 6,
    nurses: int = 25,
    days: int = 28,
    locations: int = 5,
    *,
    spare: float = 0.0,
    weekend_cut: float = 0.0,
    seed: int = 0,
) -> Problem:
    """Each ride has the seats for its mean load and a `spare` share more, rounded up.

    `spare` may be negative, and `weekend_cut` is the share of seats that weekends go without.
    """
    random = Random(seed)
    towns = _names(_TOWNS, locations)
    people = [" ".join(pair) for pair in product(_GIVEN.split(), _FAMILY.split())]
    random.shuffle(people)
    names = iter(_names(people, wards * nurses))
    staff, cover = [], []
    for ward in _names(_WARDS, wards):
        # Colleagues tend to be neighbours.
        pulls = [random.uniform(0.3, 1) for _ in towns]
        own = [
            Nurse(
                nurse=next(names),
                ward=ward,
                location=random.choices(towns, pulls)[0] if random.random() < _CARRIED else None,
                shifts_a_week=random.choice((3, 4, 4, 5, 5)),
                never="N" if random.random() < 0.15 else None,
            )
            for _ in range(nurses)
        ]
        staff += own
        for shift, share in _SHARES.items():
            mean = share * sum(nurse.shifts_a_week for nurse in own) / 7
            minimum = max(1, int(0.8 * mean))
            cover.append(
                Cover(ward=ward, shift=shift, minimum=minimum, preferred=max(minimum, round(mean)))
            )
    weekly: Counter[str] = Counter()
    for nurse in staff:
        weekly[nurse.location or ""] += nurse.shifts_a_week
    service = {"": 1 + spare}
    if weekend_cut:
        service |= dict.fromkeys(("Saturday", "Sunday"), (1 + spare) * (1 - weekend_cut))
    return Problem(
        period=Period(first_day=_MONDAY, days=days),
        nurses=tuple(staff),
        cover=tuple(cover),
        limits=tuple(
            Limit(location=town, shift=s, on=on, seats=math.ceil(level * share * weekly[town] / 7))
            for town in towns
            for s, share in _SHARES.items()
            for on, level in service.items()
        ),
        requests=tuple(
            Request(
                nurse=nurse.nurse,
                day=_MONDAY + timedelta(day),
                shift=random.choice((None, None, None, "E", "L")),
                cost=random.choice((2, 3, 3, 6)),
            )
            for nurse in staff
            for day in sorted(random.sample(range(days), days * 2 // 7))
        ),
    )


def _names(stock: list[str] | tuple[str, ...], count: int) -> list[str]:
    """Numbered, once the stock has run out."""
    turns = (divmod(number, len(stock)) for number in range(count))
    return [f"{stock[place]} {lap + 1}" if lap else stock[place] for lap, place in turns]
