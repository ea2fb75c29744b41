"""What can be said of a term without a search."""

from collections.abc import Iterator
from functools import cache, reduce
from itertools import combinations, islice
from operator import and_, or_

from solvers.core.tabled import Finding
from solvers.core.wording import counted, listed, some_of
from solvers.sectioning.offerings import Offering
from solvers.sectioning.problem import Crowd, Problem

_MOST_OF_A_SORT = 50


def check(problem: Problem) -> Iterator[Finding]:
    for sort in (_seats, _teachers, _rooms, _crowds, _students):
        yield from islice(sort(problem), _MOST_OF_A_SORT)


def _seats(problem: Problem) -> Iterator[Finding]:
    for course in problem.courses:
        name, sections = course.course, problem.sections_of[course.course].values()
        places, has = problem.places[name], counted(len(sections), "section")
        if places > (most := sum(each.most for each in sections)):
            sentence = f"{name} needs {counted(places, 'seat')}, but has {most} in {has}."
            yield Finding(sentence, (course.at("sections"), course.at("most")))
        if places < (least := sum(each.least for each in sections)):
            sentence = f"{name} fills {counted(places, 'seat')}, but {least} must be in its {has}."
            yield Finding(sentence, (course.at("least"),))


def _must_run(problem: Problem, offering: Offering) -> bool:
    seats = sum(each.most for each in problem.sections_of[offering.course].values())
    is_needed = problem.places[offering.course] > seats - offering.most
    return bool(offering.given_time or offering.least or is_needed)


def _teachers(problem: Problem) -> Iterator[Finding]:
    for each in problem.offerings:
        cannot = problem.week.of(problem.teacher_named[each.teacher].cannot) if each.teacher else 0
        if cannot and all(problem.week.taken[time] & cannot for time in each.times):
            sentence = f"{each} may meet only when {each.teacher} cannot teach."
            yield Finding(sentence, (each.row.at("times"),), _must_run(problem, each))


def _rooms(problem: Problem) -> Iterator[Finding]:
    seats = {room.room: room.seats for room in problem.rooms}
    largest = max((room.seats for room in problem.open_rooms), default=0)
    named = set()
    for each in problem.offerings:
        holds = seats[each.room] if each.room else largest
        if problem.needs_room(each) and holds < each.most and each.row not in named:
            named.add(each.row)
            room = each.room or "the largest open room"
            sentence = f"{each} takes up to {each.most}, but {room} has {counted(holds, 'seat')}."
            yield Finding(sentence, (each.row.at("most"),), _must_run(problem, each))


def _room_crowds(problem: Problem) -> Iterator[Crowd]:
    housed = [each for each in problem.offerings if problem.needs_room(each)]
    for room in dict.fromkeys(each.room for each in housed if each.room):
        yield Crowd("", room, 1, [each for each in housed if each.room == room])
    housed = [each for each in housed if not each.room]
    for size in sorted({each.most for each in housed}):
        if rooms := sum(room.seats >= size for room in problem.open_rooms):
            sections = [each for each in housed if each.most >= size]
            yield Crowd("", f"The rooms for {size} or more", rooms, sections)


def _crowds(problem: Problem) -> Iterator[Finding]:
    """Sections that have to fit into one period, or into all that are open to them."""
    week = problem.week

    @cache
    def reach(times: tuple[str, ...]) -> tuple[int, int, int]:
        """The periods that it surely takes, those that it may, and the fewest."""
        each = [week.taken[time] for time in times]
        return reduce(and_, each), reduce(or_, each), min(map(int.bit_count, each))

    running = {each[:2] for each in problem.offerings if _must_run(problem, each)}
    for _, who, at_once, offerings in (*problem.crowds(), *_room_crowds(problem)):
        sections = [each for each in offerings if each[:2] in running]
        if len(sections) <= at_once:
            continue
        open_periods = reduce(or_, (reach(each.times)[1] for each in sections))
        for period in week.numbers(reduce(or_, (reach(each.times)[0] for each in sections))):
            there = [each for each in sections if reach(each.times)[0] >> period & 1]
            if len(there) > at_once:
                names, when = some_of(map(str, there)), week.periods[period].time
                sentence = f"{who}: {names} all meet at {when}, and only {at_once} may."
                yield Finding(sentence, tuple(each.row.at("times") for each in there))
                break
        else:
            needed = sum(reach(each.times)[2] for each in sections)
            if needed > (room := at_once * open_periods.bit_count()):
                sentence = f"{who}: its sections take {needed} periods, but only {room} are open."
                yield Finding(sentence, tuple(each.row.at() for each in sections[:20]))


def _students(problem: Problem) -> Iterator[Finding]:
    taken = problem.week.taken
    reserving = {each.course for each in problem.offerings if each.reserved_for}

    @cache
    def choices(course: str, fixed: str | None, closed: int, groups: frozenset[str]) -> set[int]:
        sections = problem.sections_of[course]
        times = {
            each.times
            for each in ([sections[fixed]] if fixed else sections.values())
            if each.most and not (each.reserved_for and groups.isdisjoint(each.reserved_for))
        }
        return {taken[time] for some in times for time in some if not taken[time] & closed}

    for row in problem.students:
        name, groups = row.student, frozenset(row.groups)
        closed = problem.closed[name]
        options = {
            course: choices(course, fixed, closed, groups if course in reserving else frozenset())
            for course, fixed in problem.wanted[name].items()
        }
        if cause := _impossible(options):
            yield Finding(f"{name} {cause}.", (row.at("student"),))


def _impossible(options: dict[str, set[int]]) -> str:
    """From the sets of periods that each of a student's courses could take."""
    if barred := [course for course, some in options.items() if not some]:
        return f"may join no section of {listed(barred, 'or')} at a time that is open to them"
    narrow = [(course, some) for course, some in options.items() if len(some) <= 2]
    for (course, some), (other, others) in combinations(narrow, 2):
        if all(one & another for one in some for another in others):
            return f"needs {course} and {other}, whose sections all clash"
    periods = {each for some in options.values() for each in some}
    if len(options) > (count := reduce(or_, periods, 0).bit_count()):
        return f"needs {len(options)} courses, which have only {counted(count, 'period')} for them"
    return ""
