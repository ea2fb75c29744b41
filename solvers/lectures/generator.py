"""Invented terms like Purdue's, grown around a hidden timetable so that each has a solution."""

from collections import defaultdict
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from solvers.core.grouping import gathered
from solvers.lectures.parts import Class, Instructor, Preference, Room, Rule, Student
from solvers.lectures.problem import Problem
from solvers.lectures.times import PURDUE, When

_PATTERNS = {"3 x 50": 38, "2 x 75": 22, "2 x 50": 24, "1 x 50": 9, "1 x 110": 5, "4 x 50": 2}
_WHENS = {row.time: When.of(row, 1) for row in PURDUE}
_TIMES = gathered((row.pattern, row.time) for row in PURDUE)
_FEATURES = ("computer", "projector", "recording", "camera")
# A tenth of the courses have several sections, which makes a quarter of the classes.
_SECTIONS = (1,) * 27 + (2, 3, 4)
_STUDENTS_A_PROGRAMME = 700
# The share of a course's students who are of its own programme.
_OWN = 0.75


class _Hidden(NamedTuple):
    name: str
    course: str
    pattern: str
    when: When
    room: Room


def generate(
    classes: int = 750,
    rooms: int = 41,
    students: int = 29_000,
    requests: int = 81_300,
    seed: int = 0,
) -> Problem:
    """The rooms are sized so that the requests fill them about as well as at Purdue."""
    random = Random(seed)
    halls = tuple(_rooms(random, rooms, 1.4 * requests / classes))
    hidden = _hide(random, classes, halls)
    sizes = {each.name: max(1, round(each.room.seats * random.uniform(0.65, 1))) for each in hidden}
    teaching = _teaching(random, hidden)
    instructors = {each.name: name for name, taught in teaching.items() for each in taught}
    return Problem(
        classes=tuple(
            Class(
                class_name=each.name,
                course=each.course,
                size=sizes[each.name],
                pattern=each.pattern,
                instructors=(instructors[each.name],),
            )
            for each in hidden
        ),
        rooms=halls,
        instructors=tuple(_instructor(random, *each) for each in teaching.items()),
        students=tuple(_students(random, hidden, sizes, students, requests)),
        preferences=tuple(wish for each in hidden for wish in _wishes(random, each, halls)),
        rules=tuple(_rules(teaching)),
    )


def _rooms(random: Random, count: int, seats: float) -> Iterator[Room]:
    for number in range(count):
        building = f"Hall {'ABCDEFGH'[number % min(8, 1 + count // 3)]}"
        yield Room(
            room=f"{building} {101 + number}",
            seats=round(seats * (0.38 + 2.7 * ((number + 0.5) / count) ** 3.3)),
            building=building,
            features=tuple(name for name in _FEATURES if random.random() < 0.6),
        )


def _hide(random: Random, count: int, rooms: tuple[Room, ...]) -> list[_Hidden]:
    hidden, taken = list[_Hidden](), defaultdict[str, list[When]](list)
    for number in range(1, 100 * count):
        course, siblings = f"Course {number}", list[When]()
        [pattern] = random.choices(list(_PATTERNS), list(_PATTERNS.values()))
        places = [(_WHENS[time], room) for time in _TIMES[pattern] for room in rooms]
        wanted = min(random.choice(_SECTIONS), count - len(hidden))
        for when, room in random.sample(places, len(places)):
            if len(siblings) < wanted and not any(
                map(when.overlaps, (*taken[room.room], *siblings))
            ):
                siblings.append(when)
                taken[room.room].append(when)
                hidden.append(_Hidden(f"{course}-{len(siblings)}", course, pattern, when, room))
        if len(hidden) == count:
            return hidden
    raise ValueError(f"{count} classes do not fit into {len(rooms)} rooms.")


def _teaching(random: Random, hidden: list[_Hidden]) -> dict[str, list[_Hidden]]:
    loads: list[list[_Hidden]] = [[]]
    for each in hidden:
        if random.random() < 0.6 or any(each.when.overlaps(other.when) for other in loads[-1]):
            loads.append([])
        loads[-1].append(each)
    return {f"Instructor {number}": load for number, load in enumerate(filter(None, loads), 1)}


def _instructor(random: Random, name: str, taught: list[_Hidden]) -> Instructor:
    away = random.choice(_TIMES[None])
    is_away = random.random() < 0.4 and not any(_WHENS[away].overlaps(each.when) for each in taught)
    return Instructor(instructor=name, cannot=(away,) * is_away)


def _wishes(random: Random, each: _Hidden, rooms: tuple[Room, ...]) -> Iterator[Preference]:
    name = each.name
    if random.random() < 0.3 and each.room.features:
        yield Preference(class_name=name, wish="required", features=each.room.features[:1])
    if random.random() < 0.4:
        yield Preference(
            class_name=name, wish="preferred", times=(random.choice(_TIMES[None][:2]),)
        )
        yield Preference(class_name=name, wish="discouraged", times=(_TIMES[each.pattern][0],))
    if random.random() < 0.5:
        building = random.choice(rooms).building or ""
        yield Preference(class_name=name, wish="preferred", buildings=(building,))


def _rules(teaching: dict[str, list[_Hidden]]) -> Iterator[Rule]:
    for name, taught in teaching.items():
        if len(taught) == 2 and taught[0].when.days == taught[1].when.days:
            classes = tuple(each.name for each in taught)
            yield Rule(rule=f"Days of {name}", type="same_days", classes=classes)


def _students(
    random: Random, hidden: list[_Hidden], sizes: dict[str, int], count: int, requests: int
) -> Iterator[Student]:
    places = gathered((each.course, sizes[each.name]) for each in hidden)
    filled, programmes = min(1, requests / sum(sizes.values())), 2 + count // _STUDENTS_A_PROGRAMME
    asked: list[list[str]] = [[] for _ in range(count)]
    for number, (course, seats) in enumerate(places.items()):
        wanted, own = (
            min(count, int(filled * sum(seats))),
            range(number % programmes, count, programmes),
        )
        chosen = set(random.sample(own, min(len(own), int(_OWN * wanted))))
        while len(chosen) < wanted:
            chosen.add(random.randrange(count))
        for student in chosen:
            asked[student].append(course)
    return (Student(student=f"Student {n}", courses=tuple(each)) for n, each in enumerate(asked, 1))
