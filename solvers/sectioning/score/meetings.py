"""The rules on when and where sections meet."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from solvers.core import Breach
from solvers.core.tabled import gap, must, wish
from solvers.core.wording import counted, listed, some_of
from solvers.sectioning.classes import Class, Classes
from solvers.sectioning.problem import Problem


def meeting_breaches(problem: Problem, classes: Classes) -> Iterator[Breach]:
    seats = {room.room: room.seats for room in problem.rooms}
    open_rooms, in_room = {room.room for room in problem.open_rooms}, defaultdict(list)
    for each in classes.all:
        if each.time:
            yield from _time(problem, each, each.time)
            yield from _room(problem, each, seats, open_rooms)
            in_room[each.room].append(each)
        elif each.members:
            yield must(
                "No time", str(each), f"{each} has students but no time.", each.row.at("time")
            )
    for rule, who, at_once, offerings in problem.crowds():
        sections = (classes.by_course[each.course][each.section] for each in offerings)
        yield from _crowding(problem, rule, who, at_once, sections, "time")
    for room, sections_there in in_room.items():
        if room:
            yield from _crowding(problem, "Room's clash", room, 1, sections_there, "room")
    yield from _links(problem, classes)


def _time(problem: Problem, each: Class, time: str) -> Iterator[Breach]:
    offering, options, week = each.offering, problem.options, problem.week
    who, meets, place = str(each), f"{each} meets at {time}", each.row.at("time")
    if time not in offering.times:
        yield must("Wrong time", who, f"{meets}; it may at {some_of(offering.times)}.", place)
    cost = week.times[time].cost
    yield wish("Discouraged time", who, f"{meets}, which is discouraged.", place, cost=cost)
    if offering.last_year not in (None, time):
        sentence = f"{meets}; last year it was {offering.last_year}."
        yield wish("Unlike last year", who, sentence, place, cost=options.last_year_cost)
    if name := offering.teacher:
        teacher = problem.teacher_named[name]
        if each.periods & week.of(teacher.cannot):
            yield must("Teacher away", name, f"{meets}, when {name} cannot teach.", place)
        if teacher.prefers and each.periods & ~week.of(teacher.prefers):
            sentence = f"{meets}; {name} prefers {listed(teacher.prefers, 'or')}."
            yield wish("Teacher's wish", name, sentence, place, cost=options.teacher_cost)


def _room(
    problem: Problem, each: Class, seats: dict[str, int], open_rooms: set[str]
) -> Iterator[Breach]:
    offering, who, place = each.offering, str(each), each.row.at("room")
    if not each.room:
        if problem.needs_room(offering):
            yield must("No room", who, f"{each} has no room at {each.time}.", place)
        return
    if seats[each.room] < offering.most:
        holds = counted(seats[each.room], "seat")
        sentence = f"{each} takes up to {offering.most}, but {each.room} has {holds}."
        yield must("Small room", who, sentence, place)
    if offering.room not in (None, each.room):
        yield must("Wrong room", who, f"{each} has to meet in {offering.room}.", place)
    elif not offering.room and each.room not in open_rooms:
        yield must("Wrong room", who, f"{each} is in {each.room}, which is kept for others.", place)


def _crowding(
    problem: Problem, rule: str, who: str, at_once: int, sections: Iterable[Class], column: str
) -> Iterator[Breach]:
    by_period = defaultdict(list)
    for each in sections:
        for period in problem.week.numbers(each.periods):
            by_period[period].append(each)
    crowded = {tuple(some): period for period, some in by_period.items() if len(some) > at_once}
    for some, period in crowded.items():
        when, names = problem.week.periods[period].time, some_of(map(str, some))
        sentence = f"{who} has {names} at {when}, but takes {at_once} at a time."
        places = (each.row.at(column) for each in some)
        yield must(rule, who, sentence, *places, amount=len(some) - at_once)


def _links(problem: Problem, classes: Classes) -> Iterator[Breach]:
    def offered(course: str, time: str) -> list[Class]:
        return [each for each in classes.by_course[course].values() if each.time == time]

    for link in problem.links:
        first = offered(link.course, link.time)
        if first and not offered(link.needs_course, link.needs_time):
            sentence = (
                f"{link.course} is offered at {link.time}, "
                f"but {link.needs_course} is not at {link.needs_time}."
            )
            yield gap("Linked offering", link.course, sentence, first[0].row.at("time"))
