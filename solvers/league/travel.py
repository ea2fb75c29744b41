"""How far it is between the grounds."""

from collections.abc import Sequence
from math import asin, cos, radians, sin, sqrt

from solvers.league.parts import Distance, Team

_EARTH_RADIUS_KM = 6371


def known_distances(teams: Sequence[Team], rows: Sequence[Distance]) -> list[list[int | None]]:
    stated = {(row.to, row.team): row.distance for row in rows}
    stated |= {(row.team, row.to): row.distance for row in rows}
    return [
        [
            0 if here is there else stated.get((here.team, there.team), _kilometres(here, there))
            for there in teams
        ]
        for here in teams
    ]


def _kilometres(here: Team, there: Team) -> int | None:
    """Along the great circle."""
    degrees = here.latitude, here.longitude, there.latitude, there.longitude
    if None in degrees:
        return None
    north, east, other_north, other_east = (radians(each or 0) for each in degrees)
    across = cos(north) * cos(other_north) * sin((other_east - east) / 2) ** 2
    haversine = min(1, sin((other_north - north) / 2) ** 2 + across)
    return round(2 * _EARTH_RADIUS_KM * asin(sqrt(haversine)))
