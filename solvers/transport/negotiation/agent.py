"""A ward's side: a request becomes a problem for the ward solver, and a roster head counts."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from solvers import ward
from solvers.core.validation import Part
from solvers.transport.fleet import Ride
from solvers.transport.negotiation.messages import Offer, Request, Toll
from solvers.ward.problem import CoverOverride, Problem, Roster
from solvers.ward.problem.fields import MOST_WEIGHT

# A turn shorter than this mostly goes on setting up.
_SHORTEST_TURN = 0.25
_TURN_PER_CELL = 9e-4
# Weights are whole numbers, so a ward's own are multiplied to let a toll be a part of a point.
_PARTS_OF_A_POINT = 10
_WEIGHTS = {
    "rules": ("weight",),
    "requests": ("weight",),
    "cover": ("minimum_weight", "preferred_weight", "maximum_weight"),
    "overrides": ("minimum_weight", "preferred_weight", "maximum_weight"),
}


class Agent:
    def __init__(
        self,
        problem: Problem,
        homes: Mapping[str, str],
        rides: Sequence[Ride],
        codes: Mapping[str, str] | None = None,
    ) -> None:
        """`codes` gives the ward's own code for each shift of the rides, where they differ."""
        self.problem = problem
        self._homes = {name: homes[name] for name in problem.person_by_name if name in homes}
        self._rides = [
            (ride.location, (codes or {}).get(ride.shift, ride.shift), problem.day_of(ride.day))
            for ride in rides
        ]

    def seconds_for(self, request: Request, longest: float) -> float:
        """What the ward solver needs to better a roster, and twice that for a first one."""
        cells = len(self.problem.people) * self.problem.days
        seconds = max(_SHORTEST_TURN, min(_TURN_PER_CELL * cells, longest))
        return 2 * seconds if request.start is None else seconds

    def tolled(self, tolls: Sequence[Toll]) -> Problem:
        """Neighbours become a group, and a toll becomes a maximum on that group's cover."""
        if not tolls:
            return self.problem
        problem, residents = self.problem, Counter(self._homes.values())
        scale, tables = self._scaled
        numbers = {home: number for number, home in enumerate(residents)}
        groups: dict[str, dict[str, None]] = defaultdict(dict)
        earlier: Counter[int] = Counter()
        overrides = list(tables["overrides"])
        for ride, free, price in tolls:
            home, code, day = self._rides[ride]
            weight = min(round(price * scale), MOST_WEIGHT)
            is_worked = code in problem.cover_shifts and 0 <= day < problem.days
            if is_worked and weight and free < residents[home]:
                earlier[ride] += 1
                group = f"transport toll {numbers[home]}.{earlier[ride]}"
                groups[home][group] = None
                toll = {"maximum": free, "maximum_weight": weight}
                overrides.append(CoverOverride(shift=code, group=group, day=day, **toll))
        people = [
            each.replace(groups=(*each.groups, *groups[self._homes.get(each.name, "")]))
            for each in problem.people
        ]
        tables = tables | {"people": tuple(people), "overrides": tuple(overrides)}
        # Validating it all again would take a good part of a turn.
        return problem.model_construct(**tables)

    @cached_property
    def _scaled(self) -> tuple[int, dict[str, Any]]:
        """The ward's tables with every weight multiplied, as far as the heaviest allows."""
        tables = {name: getattr(self.problem, name) for name in type(self.problem).model_fields}

        def weights(table: str, part: Part) -> dict[str, int]:
            return {name: weight for name in _WEIGHTS[table] if (weight := getattr(part, name))}

        stated = (w for t in _WEIGHTS for part in tables[t] for w in weights(t, part).values())
        scale = min(_PARTS_OF_A_POINT, MOST_WEIGHT // max(stated, default=1))
        for table in _WEIGHTS:
            tables[table] = tuple(
                part.model_copy(update={n: scale * w for n, w in weights(table, part).items()})
                for part in tables[table]
            )
        if "change_cost" in tables:
            tables["change_cost"] *= scale
        return scale, tables

    def heads(self, roster: Roster) -> tuple[int, ...]:
        carried = Counter(
            (home, cell.code, day)
            for name, home in self._homes.items()
            for day, cell in enumerate(roster[name])
            if cell.code
        )
        return tuple(carried[ride] for ride in self._rides)

    def offer(self, roster: Roster) -> Offer:
        personal, cover, cost = ward.score(self.problem, roster).rank
        return Offer(self.heads(roster), personal + cover, cost)
