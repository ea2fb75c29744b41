"""What counting alone shows to be impossible."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date, timedelta

from solvers.core.tabled import Finding
from solvers.core.wording import counted, listed, short_date
from solvers.transport.problem import Nurse, Problem


def check(problem: Problem) -> Iterator[Finding]:
    yield from _check_days(problem)
    yield from _check_weeks(problem)
    yield from _check_promises(problem)
    lived_in = set(problem.homes.values())
    for limit in {each.location: each for each in problem.limits}.values():
        if limit.location not in lived_in:
            sentence = f"None of the nurses in these tables lives in {limit.location}."
            yield Finding(sentence, (limit.at("location"),), is_impossible=False)
    covered = {need.ward for need in problem.cover}
    for ward, staff in problem.staff.items():
        if ward not in covered:
            sentence = f"{ward} has no rows of cover, so its nurses get no shifts."
            yield Finding(sentence, (staff[0].at("ward"),), is_impossible=False)


def _check_days(problem: Problem) -> Iterator[Finding]:
    """Each ward alone, and then all that work a shift, against those who can get there."""
    promised = {(each.nurse, each.day): each.shift for each in problem.requests if each.must}
    limits = {ride[:3]: limit for ride, limit in problem.rides.items()}
    working: dict[tuple[str, date], list[str]] = defaultdict(list)
    for ward, shift, day in problem.needs:
        working[shift, day].append(ward)

    def is_free(nurse: Nurse, shift: str, day: date) -> bool:
        return nurse.never != shift and promised.get((nurse.nurse, day), shift) == shift

    def shortage(wards: list[str], shift: str, day: date) -> Iterator[Finding]:
        needs = [problem.needs[ward, shift, day] for ward in wards]
        staff = (nurse for ward in wards for nurse in problem.staff[ward])
        free = Counter(nurse.location or "" for nurse in staff if is_free(nurse, shift, day))
        stated = (limits[key] for home in free if (key := (home, shift, day)) in limits)
        tight = [limit for limit in stated if limit.seats < free[limit.location]]
        most = free.total() - sum(free[limit.location] - limit.seats for limit in tight)
        if (needed := sum(need.minimum for need in needs)) > most:
            who = f"{wards[0]} needs" if len(wards) == 1 else "The wards together need"
            homes = tight and listed(limit.location for limit in tight)
            why = (
                f"the seats from {homes} let only {most} come" if tight else f"only {most} can work"
            )
            places = [each.at("seats") for each in tight] + [each.at("minimum") for each in needs]
            when = f"{shift} on {short_date(day)}"
            yield Finding(f"{who} {counted(needed, 'nurse')} for {when}, but {why}.", (*places,))

    for (shift, day), wards in working.items():
        alone = [finding for ward in wards for finding in shortage([ward], shift, day)]
        yield from alone or shortage(wards, shift, day)


def _check_weeks(problem: Problem) -> Iterator[Finding]:
    needed: Counter[tuple[str, date]] = Counter()
    for (ward, _, day), need in problem.needs.items():
        needed[ward, day - timedelta(day.weekday())] += need.minimum
    for (ward, monday), shifts in needed.items():
        staff = problem.staff[ward]
        if shifts > (most := sum(nurse.shifts_a_week for nurse in staff)):
            yield Finding(
                f"{ward} needs {counted(shifts, 'shift')} in the week of {short_date(monday)}, "
                f"but its nurses work at most {most}.",
                tuple(nurse.at("shifts_a_week") for nurse in staff),
            )


def _check_promises(problem: Problem) -> Iterator[Finding]:
    promised = defaultdict(list)
    for each in problem.requests:
        if each.must:
            promised[problem.homes.get(each.nurse), each.shift, each.day].append(each)
    for ride, limit in problem.rides.items():
        if len(requests := promised[ride[:3]]) > ride.seats:
            yield Finding(
                f"{listed(each.nurse for each in requests)} must take the ride from {ride}, "
                f"which has {counted(ride.seats, 'seat')}.",
                (limit.at("seats"), *(each.at("must") for each in requests)),
            )
