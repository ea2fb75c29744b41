"""Instances, in full. Each Id becomes a name such as "Class 7"."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import partial

from solvers.core.elements import Element, has_root, parse, read_truth
from solvers.core.grouping import gathered
from solvers.core.instances import read_count
from solvers.core.sources import Source
from solvers.core.tabled.files import from_records
from solvers.core.tabled.rows import written
from solvers.core.tables import Record
from solvers.core.timetabling.periods import MOST_HEADS
from solvers.core.written_times import DAY_MINUTES
from solvers.lectures.formats.patterns import marked
from solvers.lectures.parts import FIGURES, Rule
from solvers.lectures.problem import Problem
from solvers.lectures.times import DAYS, MOST_WEEKS, When, clock, week_ranges

_TYPE = re.compile(r"([A-Za-z]+)(?:\((\d{1,6}(?:, ?\d{1,6})?)\))?")
_TYPES = {word.title().replace("_", ""): word for word in Rule.columns()["type"].words}
_WEIGHTS = {
    "time": "time_weight",
    "room": "room_weight",
    "distribution": "rule_weight",
    "student": "conflict_cost",
}


def recognises(sources: Sequence[Source]) -> bool:
    return has_root(sources, "problem")


def read(sources: Sequence[Source]) -> Problem:
    root = parse(sources[0], names_type=True)
    instance = _Instance(root)
    for room in root.within("rooms", "room"):
        instance.add_room(room)
    for course in root.within("courses", "course"):
        instance.add_course(course)
    for distribution in root.within("distributions", "distribution"):
        instance.add_rule(distribution)
    for student in root.within("students", "student"):
        instance.add(
            student, "students", student=name_of(student), courses=_names(student, "course")
        )
    root.refuse_the_rest()
    return from_records(Problem, instance.records, sources[0])


def name_of(element: Element, attribute: str = "id", noun: str = "") -> str:
    return f"{noun or element.tag.capitalize()} {element.attribute(attribute, str)}"


def _names(holder: Element, tag: str) -> tuple[str, ...]:
    return tuple(map(name_of, holder.children(tag)))


class _Instance:
    def __init__(self, root: Element) -> None:
        self.records: dict[str, list[Record]] = defaultdict(list)
        days, weeks, slots = (
            root.attribute(n, read_count) for n in ("nrDays", "nrWeeks", "slotsPerDay")
        )
        if not (
            0 < days <= len(DAYS) and 0 < weeks <= MOST_WEEKS and slots and not DAY_MINUTES % slots
        ):
            root.fail(f"needs 1 to 7 days, 1 to {MOST_WEEKS} weeks and slots of whole minutes")
        self._days, self._weeks, self._term = marked(days), marked(weeks), frozenset(range(weeks))
        self._slot = DAY_MINUTES // slots
        self._times, self._namesakes = dict[tuple[When, bool], str](), Counter[str]()
        weights = root.child("optimization")
        self.add(
            weights,
            "options",
            weeks=weeks,
            sections_apart=False,
            slot_minutes=self._slot,
            days=days,
            instance=root.attribute("name", str, "term"),
            **{column: weights.attribute(name, read_count) for name, column in _WEIGHTS.items()},
        )

    def add(self, element: Element, table: str, **cells: object) -> None:
        texts = {column: written(value) for column, value in cells.items()}
        self.records[table].append(Record(element.place, texts))

    def _minutes(self, text: str) -> int:
        return self._slot * read_count(text)

    def _time(self, element: Element) -> str:
        """Its name, which is empty for a closure that never happens."""
        days, weeks = element.attribute("days", self._days), element.attribute("weeks", self._weeks)
        start, minutes = (element.attribute(name, self._minutes) for name in ("start", "length"))
        when, is_closure = When(days, weeks, start, start + minutes), element.tag == "unavailable"
        if not (days and weeks and minutes):
            return "" if is_closure else element.fail("needs a day, a week and a length")
        if start >= DAY_MINUTES:
            element.fail("starts after the end of the day")
        if (when, is_closure) not in self._times:
            name = "Closed " * is_closure + f"{when.day_names} {when.hours}"
            self._namesakes[name] += 1
            name += f" ({self._namesakes[name]})" * (self._namesakes[name] > 1)
            self._times[when, is_closure] = name
            self.add(
                element,
                "times",
                time=name,
                days=tuple(DAYS[day] for day in sorted(days)),
                start=clock(start),
                minutes=minutes,
                weeks=() if weeks == self._term else week_ranges(weeks),
                pattern=None if is_closure else f"{len(days)} x {minutes}",
            )
        return self._times[when, is_closure]

    def add_room(self, room: Element) -> None:
        name, closed = name_of(room), map(self._time, room.children("unavailable"))
        seats = room.attribute("capacity", read_count)
        self.add(room, "rooms", room=name, seats=seats, closed=tuple(filter(None, closed)))
        for travel in room.children("travel"):
            to, minutes = name_of(travel, "room", "Room"), travel.attribute("value", self._minutes)
            self.add(travel, "walks", room=name, to=to, minutes=minutes)

    def add_course(self, course: Element) -> None:
        name = name_of(course)
        for configuration in course.children("config"):
            within = {"course": name, "configuration": name_of(configuration)}
            for part in configuration.children("subpart"):
                within["part"] = name_of(part)
                for each in part.children("class"):
                    self._add_class(each, within)

    def _add_class(self, element: Element, within: dict[str, str]) -> None:
        name, needs_room = name_of(element), element.attribute("room", read_truth, True)
        self.add(
            element,
            "classes",
            class_name=name,
            # A class without a limit has a huge one.
            size=min(element.attribute("limit", read_count), MOST_HEADS),
            parent=name_of(element, "parent", "Class") if "parent" in element.attributes else None,
            needs_room=needs_room,
            **within,
        )
        times, rooms = element.children("time"), element.children("room")
        if not times or (needs_room and not rooms):
            element.fail('needs a <time>, and a <room> or else room="false"')
        self._add_wishes(name, "times", times, map(self._time, times))
        self._add_wishes(name, "rooms", rooms, map(name_of, rooms))

    def _add_wishes(
        self, name: str, column: str, listed: list[Element], names: Iterable[str]
    ) -> None:
        costs: dict[str, int] = {}
        for element, each in zip(listed, names, strict=True):
            penalty = element.attribute("penalty", read_count, 0)
            costs[each] = min(penalty, costs.get(each, penalty))
        if costs:
            add = partial(self.add, listed[0], "preferences", class_name=name)
            add(wish="required", **{column: tuple(costs)})
            for cost, some in gathered((n, each) for each, n in costs.items() if n).items():
                add(wish="discouraged", cost=cost, **{column: tuple(some)})

    def add_rule(self, element: Element) -> None:
        found = _TYPE.fullmatch(text := element.attribute("type", str))
        if not found or found[1] not in _TYPES:
            element.fail(f"has the type {text}, which is not one of ITC-2019's")
        columns, numbers = FIGURES.get(_TYPES[found[1]], ()), re.findall(r"\d+", found[2] or "")
        if len(numbers) != len(columns):
            element.fail(f"has the type {text}, which takes {len(columns)} numbers")
        is_required = element.attribute("required", read_truth, False)
        penalty = element.attribute("penalty", read_count, 0 if is_required else None)
        self.add(
            element,
            "rules",
            rule=f"Rule {len(self.records['rules']) + 1}",
            type=_TYPES[found[1]],
            classes=_names(element, "class"),
            cost=None if is_required else penalty,
            **{
                column: int(number) if column == "most" else min(self._minutes(number), DAY_MINUTES)
                for column, number in zip(columns, numbers, strict=True)
            },
        )
