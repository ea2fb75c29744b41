"""A timetable by course, student, section, room and teacher, and who is not served."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby
from typing import Any

from solvers.core.tabled.pictures import Entry, Gallery, Matrix, Picture, Timetable
from solvers.core.tabled.rows import written
from solvers.core.wording import counted
from solvers.sectioning.classes import Class, Classes
from solvers.sectioning.parts import Enrolment, Sectioning
from solvers.sectioning.problem import Problem
from solvers.sectioning.unserved import Predicament
from solvers.sectioning.vacancies import Vacancies
from solvers.sectioning.week import Week

_UNSERVED_ON_A_PAGE, _MOST_UNSERVED = 100, 3000


def pictures(problem: Problem, solution: Sectioning, _: Mapping[str, Any]) -> Iterator[Picture]:
    classes = Classes(problem, solution)
    yield _master(problem, classes)
    if unserved := classes.unserved:
        pages = {
            f"{first + 1} to {first + len(rows)} of {len(unserved)}": [row for row, _ in rows]
            for first in range(0, min(len(unserved), _MOST_UNSERVED), _UNSERVED_ON_A_PAGE)
            if (rows := unserved[first : first + _UNSERVED_ON_A_PAGE])
        }
        advise = partial(_unserved, problem, Vacancies(problem, classes))
        yield Gallery("Not served", list(pages), lambda name: advise(pages[name]))
    yield Gallery("By student", list(classes.seats), partial(_student, problem, classes))
    by_name = {str(each): each for each in classes.all}
    yield Gallery("By section", list(by_name), lambda name: _class_list(problem, by_name[name]))
    by_room, by_teacher = defaultdict(list), defaultdict(list)
    for each in classes.all:
        by_room[each.room or ""].append(each)
        by_teacher[each.offering.teacher or ""].append(each)
    for title, names, found in (
        ("By room", [room.room for room in problem.rooms], by_room),
        ("By teacher", list(problem.teacher_named), by_teacher),
    ):
        if names:
            yield Gallery(title, names, partial(_named_week, problem.week, found))
    courses = [name for name, sections in classes.by_course.items() if sections]
    yield _fill(problem, classes, courses)
    yield Gallery("By course", courses, partial(_sections, problem.week, classes))


def _master(problem: Problem, classes: Classes) -> Matrix:
    counts = Counter((each.offering.course, each.time) for each in classes.all if each.time)
    courses = {course: n for n, course in enumerate(dict.fromkeys(course for course, _ in counts))}
    week, used = problem.week, {time for _, time in counts}

    def place(time: str) -> tuple[int, int]:
        return list(patterns).index(week.times[time].pattern), week.numbers(week.taken[time])[0]

    patterns = dict.fromkeys(row.pattern for row in problem.times)
    times = {
        time: n for n, time in enumerate(sorted(filter(used.__contains__, week.times), key=place))
    }
    entries = {
        (courses[course], times[time]): Entry(str(count), tone=min(week.days_of[time]) or time)
        for (course, time), count in counts.items()
    }
    heads = ["\n".join([time, *_when(week, time)]) for time in times]
    caption = "How many sections of each course meet at each time."
    return Matrix("All sections", list(courses), heads, entries, "Course", caption=caption)


def _when(week: Week, time: str) -> list[str]:
    """A time's days and when it starts on them, unless its name tells already."""
    starts: dict[str, str] = {}
    for row in week.within(week.taken[time]):
        day, start = row.day or "", written(row.start)
        starts[day] = min(start, starts.get(day, start))
    if all(start and start in time for start in starts.values()):
        return []
    words = []
    for start, days in groupby(starts, starts.__getitem__):
        words += [*days, start]
    return list(filter(None, words))


def _week(week: Week, title: str, sections: Iterable[Class], caption: str = "") -> Timetable:
    """A period stands by its start, or else by its place in the day."""
    is_timed, seen = all(row.start for row in week.periods), Counter[str | None]()
    labels = []
    for row in week.periods:
        seen[row.day] += 1
        labels.append(f"{row.start:%H:%M}" if is_timed else str(seen[row.day]))
    rows = sorted(set(labels), key=lambda label: (len(label), label))
    entries = defaultdict(list)
    for each in sections:
        details = each.time, f"section {each.offering.section}", each.room
        entry = Entry(each.offering.course, " · ".join(filter(None, details)), each.offering.course)
        for cell in {
            (rows.index(labels[period]), week.days.index(week.periods[period].day or ""))
            for period in week.numbers(each.periods)
        }:
            entries[cell].append(entry)
    return Timetable(title, rows, week.days, entries, "Period", caption=caption)


def _named_week(week: Week, sections: Mapping[str, list[Class]], name: str) -> Timetable:
    return _week(week, name, sections.get(name, ()))


def _student(problem: Problem, classes: Classes, student: str) -> Timetable:
    lacking = [row.course for row, _ in classes.unserved if row.student == student]
    caption = f"Not served: {', '.join(lacking)}." * bool(lacking)
    return _week(problem.week, student, (held for _, held in classes.seats[student]), caption)


def _rows(lines: Iterable[Sequence[Entry]]) -> dict[tuple[int, int], Entry]:
    return {(row, n): entry for row, line in enumerate(lines) for n, entry in enumerate(line)}


def _class_list(problem: Problem, each: Class) -> Matrix:
    names = sorted(row.student for row in each.members)
    groups = _rows([Entry(", ".join(problem.student_named[name].groups))] for name in names)
    title = " · ".join(filter(None, (str(each), each.time, each.room, each.offering.teacher)))
    caption = f"{len(names)} of {counted(each.offering.most, 'seat')} taken."
    return Matrix(title, names, ["Groups"], groups, "Student", caption=caption)


def _size(each: Class) -> Entry:
    size, offering = len(each.members), each.offering
    is_wrong = not offering.least <= size <= offering.most
    return Entry(f"{size}/{offering.most}", "", "Full" * (size == offering.most), is_wrong)


def _sections(week: Week, classes: Classes, course: str) -> Matrix:
    def line(each: Class) -> list[Entry]:
        time = Entry(each.time, " ".join(_when(week, each.time))) if each.time else Entry("")
        return [time, Entry(each.room or ""), Entry(each.offering.teacher or ""), _size(each)]

    sections = classes.by_course[course]
    entries = _rows(map(line, sections.values()))
    columns = ["Time", "Room", "Teacher", "Students"]
    return Matrix(f"Sections of {course}", list(sections), columns, entries, "Section")


def _fill(problem: Problem, classes: Classes, courses: list[str]) -> Matrix:
    def line(course: str) -> list[Entry]:
        sections = classes.by_course[course].values()
        sizes = [len(each.members) for each in sections]
        seats = sum(each.offering.most for each in sections)
        full = sum(len(each.members) >= each.offering.most for each in sections)
        figures = len(sizes), full, min(sizes), max(sizes), seats, sum(sizes)
        lacking = max(0, problem.places[course] - sum(sizes))
        share = Entry(f"{100 * sum(sizes) // (seats or 1)}%", tone="Full" * (sum(sizes) >= seats))
        return [*(Entry(str(n)) for n in figures), share, Entry(str(lacking), alarming=lacking > 0)]

    columns = ["Sections", "Full", "Smallest", "Largest", "Seats", "Taken", "Fill", "Not served"]
    return Matrix("Section fill", courses, columns, _rows(map(line, courses)), "Course")


def _unserved(problem: Problem, vacancies: Vacancies, rows: list[Enrolment]) -> Timetable:
    entries = {}
    for number, row in enumerate(rows):
        case = Predicament(problem, vacancies, row)
        for column, text in enumerate((row.course, case.cause(), case.remedy())):
            entries[number, column] = [Entry(text)]
    columns = ["Course", "Why not", "What would serve them"]
    caption = "Each remedy is for that student alone. Apply it in the tables, then choose Repair."
    students = [row.student for row in rows]
    return Timetable("Not served", students, columns, entries, "Student", caption=caption)
