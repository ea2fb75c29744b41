"""The times and rooms that are open to each class, and what its wishes make them cost."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from solvers.core.grouping import gathered
from solvers.core.validation import folded
from solvers.lectures.parts import Class, Options, Preference, Room
from solvers.lectures.times import Time, When

_FOR = ("required", "preferred")


class Choices(NamedTuple):
    costs: dict[str, int]
    # Those that meet every preference, if it has any, and those that are discouraged.
    preferred: set[str]
    discouraged: set[str]


class _Wish(NamedTuple):
    wish: str
    names: Collection[str]
    cost: int | None


class Chooser:
    def __init__(
        self,
        times: Sequence[Time],
        whens: Mapping[str, When],
        rooms: Sequence[Room],
        options: Options,
    ) -> None:
        self._times, self._whens, self._options = {row.time: row for row in times}, whens, options
        self._rooms = sorted(rooms, key=lambda room: room.seats)
        self._features = {room.room: set(map(folded, room.features)) for room in rooms}
        self._by_pattern = gathered((row.pattern, row.time) for row in times)
        self._within, self.during = cache(self._all_within), cache(self._all_during)

    def times(self, row: Class, wishes: Iterable[Preference], cannot: Iterable[str]) -> Choices:
        stated = [_Wish(w.wish, self._times_meant(w), w.cost) for w in wishes if w.times]
        required = [each.names for each in stated if each.wish == "required"]
        away = [_Wish("prohibited", self.during(name), None) for name in cannot]
        among = self._by_pattern[row.pattern] if row.pattern else next(iter(required), ())
        open_times = _open(among, [*stated, *away])
        if not any(each.wish in ("preferred", "discouraged") for each in stated):
            usual = gathered((self._times[name].standing, name) for name in open_times)
            stated += [_Wish(wish, set(names), None) for wish, names in usual.items() if wish]
        # A wish counts for more where there are few times, as in the paper.
        points = -(-self._options.time_points // max(1, len(open_times)))
        return _priced(open_times, stated, points, self._options.time_weight)

    def rooms(self, row: Class, wishes: Sequence[Preference]) -> Choices:
        """The smallest first."""
        stated = [_Wish(w.wish, self._rooms_meant(w), w.cost) for w in wishes if w.names_rooms]
        named = {name for each in wishes if each.wish == "required" for name in each.rooms}
        large = (each.room for each in self._rooms if each.seats >= row.size or each.room in named)
        open_rooms = _open(large if row.needs_room else (), stated)
        return _priced(open_rooms, stated, self._options.room_points, self._options.room_weight)

    def _times_meant(self, wish: Preference) -> dict[str, None]:
        """A wish for a stretch means what lies within it, and one against it all it touches."""
        of_stretch = self._within if wish.wish in _FOR else self.during
        meant = ([name] if self._times[name].pattern else of_stretch(name) for name in wish.times)
        return dict.fromkeys(name for names in meant for name in names)

    def _all_within(self, stretch: str) -> dict[str, None]:
        holds = self._whens[stretch].holds
        return {n: None for n, row in self._times.items() if row.pattern and holds(self._whens[n])}

    def _all_during(self, stretch: str) -> dict[str, None]:
        overlaps = self._whens[stretch].overlaps
        return {name: None for name, when in self._whens.items() if overlaps(when)}

    def _rooms_meant(self, wish: Preference) -> set[str]:
        features, named = set(map(folded, wish.features)), set(wish.rooms)
        return {
            room.room
            for room in self._rooms
            if not (named or wish.buildings)
            or room.room in named
            or room.building in wish.buildings
            if features <= self._features[room.room]
        }


def _open(among: Iterable[str], wishes: Iterable[_Wish]) -> list[str]:
    names = list(among)
    for wish, meant, _ in wishes:
        if wish in ("required", "prohibited"):
            names = [name for name in names if (name in meant) == (wish == "required")]
    return names


def _priced(names: list[str], wishes: Iterable[_Wish], points: int, weight: int) -> Choices:
    costs, preferred, discouraged = dict.fromkeys(names, 0), None, set[str]()
    for wish, meant, cost in wishes:
        if wish in ("preferred", "discouraged"):
            met = {name for name in names if name in meant}
            if wish == "preferred":
                preferred = met if preferred is None else preferred & met
            else:
                discouraged |= met
            for name in costs.keys() - met if wish == "preferred" else met:
                costs[name] += weight * (points if cost is None else cost)
    return Choices(costs, preferred or set(), discouraged)
