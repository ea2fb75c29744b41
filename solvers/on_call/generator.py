"""Seeded teaching units, with invented names."""

from datetime import date, timedelta
from itertools import cycle, product
from random import Random

from solvers.on_call.parts import TEAMS, Block, Doctor, Holiday, Vacation
from solvers.on_call.problem import Problem

_SURNAMES = (
    "Abara Bellweather Castano Dunmore Eskildsen Farrokh Galloway Haruki Ibsen Jovanic Kestrel "
    "Lindqvist Moreau Nakata Okonjo Pellerin Quiroga Rasmus Sandhu Tolliver Umarov Vasquez "
    "Wrenn Xiang Yilmaz Zelenko"
)


def generate(
    seniors: int = 5, juniors: int = 6, students: int = 9, nights: int = 28, seed: int = 0
) -> Problem:
    """In every 28 nights one of each rank, or a fifth of it, is away, and one weekend is long."""
    random = Random(seed)
    surnames = _SURNAMES.split()
    random.shuffle(surnames)
    initials = ["", *(f"{letter}. " for letter in "ABCDEFGHJKLM")]
    names = (initial + surname for initial, surname in product(initials, surnames))
    first = date(2027, 1, 5) + timedelta(weeks=random.randrange(40))
    doctors, vacations = [], []
    for rank, count, teams, longest in (
        ("senior", seniors, (*TEAMS, "float", None, None), 7),
        ("junior", juniors, TEAMS, 7),
        ("student", students, TEAMS, 5),
    ):
        peers = [
            Doctor.model_validate({"doctor": next(names), "rank": rank, "team": team})
            for _, team in zip(range(count), cycle(teams))
        ]
        doctors += peers
        for start in range(0, nights, 28):
            for doctor in random.sample(peers, (count + 4) // 5):
                leaves = first + timedelta(start + random.randrange(22))
                last = leaves + timedelta(random.randint(2, longest) - 1)
                vacations.append(Vacation(doctor=doctor.doctor, first_day=leaves, last_day=last))
    # The block begins on a Tuesday, so these are Fridays and Mondays.
    holidays = [
        Holiday(day=first + timedelta(start + 7 * random.randrange(4) + random.choice((3, 6, 6))))
        for start in range(0, nights, 28)
    ]
    return Problem(
        block=Block(first_night=first, nights=nights),
        doctors=tuple(doctors),
        vacations=tuple(vacations),
        holidays=tuple(holidays),
    )
