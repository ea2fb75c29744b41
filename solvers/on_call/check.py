"""What can be said of a call problem without a search."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from solvers.core.tabled import Finding
from solvers.core.wording import counted, date_range, some_of
from solvers.on_call.parts import DUTIES, POSTS, Doctor
from solvers.on_call.problem import Problem

_LONGEST_STRETCH = 7


def check(problem: Problem) -> Iterator[Finding]:
    for duty in needed_duties(problem):
        yield from _shortages(problem, duty)
    for doctor in problem.doctors:
        if not problem.limits[doctor.doctor] and doctor.max_calls != 0:
            sentence = f"{doctor.doctor} can take no calls in this block."
            yield Finding(sentence, (doctor.at("doctor"),), is_impossible=False)
    weekend_nights = {night for weekend in problem.weekends for night in weekend.nights}
    for holiday in problem.holidays:
        if holiday.day in problem.dates and holiday.day not in weekend_nights:
            sentence = f"The holiday on {holiday.day:%A} {holiday.day} makes no long weekend."
            yield Finding(sentence, (holiday.at("day"),), is_impossible=False)


def needed_duties(problem: Problem) -> list[str]:
    """Those that it is a Must to fill."""
    return list(DUTIES) if problem.options.empty_team_cost is None else ["senior"]


def able_to_take(problem: Problem, duty: str) -> list[Doctor]:
    posts = [POSTS[post] for post in DUTIES[duty]]
    return [doctor for doctor in problem.doctors if any(post.takes(doctor) for post in posts)]


def duty_title(duty: str) -> str:
    return "a senior" if duty == "senior" else f"a junior or student of team {duty}"


def _shortages(problem: Problem, duty: str) -> Iterator[Finding]:
    """The shortest stretches that have more nights than calls on offer, or else the whole block."""
    doctors, dates = able_to_take(problem, duty), problem.dates
    if not any(problem.limits[doctor.doctor] for doctor in doctors):
        sentence = f"Every night needs {duty_title(duty)}, and there is none who can take a call."
        yield Finding(sentence, tuple(doctor.at("doctor") for doctor in doctors))
        return
    named: set[date] = set()
    for length in range(1, min(_LONGEST_STRETCH + 1, len(dates))):
        for first in range(len(dates) - length + 1):
            stretch = dates[first : first + length]
            if named.isdisjoint(stretch) and _is_short(problem, doctors, stretch):
                named.update(stretch)
                yield _shortage(problem, duty, doctors, stretch)
    if not named and _is_short(problem, doctors, dates):
        yield _shortage(problem, duty, doctors, dates)


def _is_short(problem: Problem, doctors: list[Doctor], stretch: Sequence[date]) -> bool:
    offered = 0
    for doctor in doctors:
        offered += _most_calls(problem, doctor.doctor, stretch)
        if offered >= len(stretch):
            return False
    return True


def _most_calls(problem: Problem, name: str, stretch: Sequence[date]) -> int:
    """Taking each night as soon as it is allowed gives the most."""
    taken, needs_rest = set(), problem.options.consecutive_cost is None
    for night in stretch:
        eve = night - timedelta(1)
        is_resting = needs_rest and (eve in taken or eve in problem.earlier[name])
        if night not in problem.away[name] and not is_resting:
            taken.add(night)
    return min(len(taken), problem.limits[name])


def _shortage(
    problem: Problem, duty: str, doctors: list[Doctor], stretch: Sequence[date]
) -> Finding:
    offers = {each.doctor: _most_calls(problem, each.doctor, stretch) for each in doctors}
    vacations = [
        each
        for each in problem.vacations
        if each.doctor in offers and each.first_day <= stretch[-1] and each.end >= stretch[0]
    ]
    sentence = (
        f"{date_range(stretch[0], stretch[-1])} needs {counted(len(stretch), 'call')} by "
        f"{duty_title(duty)}, but limits, vacations and rest allow {sum(offers.values())}"
    )
    if offered := [f"{name} {calls}" for name, calls in offers.items() if calls]:
        sentence += f" ({some_of(offered)})"
    if away := list(dict.fromkeys(each.doctor for each in vacations)):
        sentence += f", with {some_of(away)} away"
    places = [each.at("first_day") for each in vacations] or [each.at("doctor") for each in doctors]
    return Finding(f"{sentence}.", tuple(places))
