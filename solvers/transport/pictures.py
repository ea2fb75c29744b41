"""The load against each limit, each ward's roster, and how the negotiation went."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from functools import partial
from typing import Any

from solvers.core.tabled.pictures import Curve, Entry, Gallery, Matrix, Picture, Series
from solvers.transport.fleet import Ride
from solvers.transport.negotiation.messages import Round
from solvers.transport.problem import Problem, Rosters
from solvers.transport.score import riders


def pictures(problem: Problem, rosters: Rosters, account: Mapping[str, Any]) -> Iterator[Picture]:
    loads = {ride: len(duties) for ride, duties in riders(problem, rosters).items()}
    yield load_picture("Load against each limit", loads)
    yield Gallery("Ward rosters", list(problem.staff), partial(_roster, problem, rosters))
    yield from round_pictures([Round(*each) for each in account.get("rounds", ())])


def load_picture(title: str, loads: Mapping[Ride, int]) -> Matrix:
    routes = _numbered(sorted(dict.fromkeys(ride[:2] for ride in loads), key=lambda r: r[0]))
    days = _numbered(sorted({ride.day for ride in loads}))
    entries = {
        (routes[ride[:2]], days[ride.day]): Entry(
            f"{load}/{ride.seats}", tone="Full" * (load == ride.seats), alarming=load > ride.seats
        )
        for ride, load in loads.items()
    }
    caption = "Nurses carried, out of the seats. Full rides are tinted."
    return _by_day(title, "Ride", [", ".join(each) for each in routes], [*days], entries, caption)


def round_pictures(rounds: Sequence[Round]) -> Iterator[Curve]:
    def curve(title: str, up: str, latest: list[int], best: list[int]) -> Curve:
        series = [
            Series("Latest offers", list(enumerate(latest, 1))),
            Series("Best combination", list(enumerate(best, 1)), "steps"),
        ]
        return Curve(title, "Round", up, series, caption="In round 1 each ward plans by itself.")

    if len(rounds) > 1:
        _, excess, cost, best_excess, best_cost = map(list, zip(*rounds, strict=True))
        yield curve("Rounds: seats lacking", "Nurses without a seat", excess, best_excess)
        yield curve("Rounds: cost to the wards", "Penalty points", cost, best_cost)


def _roster(problem: Problem, rosters: Rosters, ward: str) -> Matrix:
    rows = _numbered([nurse.nurse for nurse in problem.staff[ward]])
    days = _numbered(problem.dates)
    loads = riders(problem, rosters).items()
    crowded = {duty.key for ride, duties in loads if len(duties) > ride.seats for duty in duties}
    entries = {
        (rows[duty.nurse], days[duty.day]): Entry(
            duty.shift, tone=duty.shift, alarming=duty.key in crowded
        )
        for duty in rosters.duties
        if duty.ward == ward and duty.shift
    }
    labels = [f"{name} ({home})" if (home := problem.homes.get(name)) else name for name in rows]
    return _by_day(ward, "Nurse", labels, problem.dates, entries)


def _numbered(items: Sequence[Any]) -> dict[Any, int]:
    return {item: number for number, item in enumerate(items)}


def _by_day(
    title: str,
    corner: str,
    rows: Sequence[str],
    days: Sequence[date],
    entries: Mapping[tuple[int, int], Entry],
    caption: str = "",
) -> Matrix:
    columns = [f"{day:%a} {day.day}" for day in days]
    weekends = [number for number, day in enumerate(days) if day.weekday() >= 5]
    return Matrix(title, rows, columns, entries, corner, shaded_columns=weekends, caption=caption)
