"""An academy like West Point, grown around a hidden timetable that serves everyone."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import cycle, islice
from random import Random
from typing import Any

from solvers.sectioning.problem import Problem
from solvers.sectioning.week import WEST_POINT, Week

_WEEK = Week(WEST_POINT)
_DESIRED, _MOST = 17, 18
_ATTEMPTS = 12
_LEAST_LOAD = 5
_SUBJECTS = "MA EN HI CH PH PL EC SS LW CS EV CE ME EE SE LF LG LS MS".split()  # noqa: SIM905
# By year, the patterns of its core courses.
_CORES = (
    ("both days", None, None, None, None),
    ("both days", None, None, None),
    ("double", None),
    (None,),
)
_CLOSED = {"Athletes": ("F", "L"), "Wrestlers": ("A", "J")}
_FIELD_MUSIC, _REGIMENTS = "Field music", ("Regiment 1", "Regiment 2")


@dataclass
class _Section:
    time: str
    reserved_for: tuple[str, ...] = ()
    size: int = 0
    teacher: str = ""


@dataclass(eq=False)
class _Course:
    name: str
    pattern: str | None
    sections: list[_Section] = field(default_factory=list)
    laboratory: "_Course | None" = None
    is_elective: bool = False


_Pick = tuple[_Course, _Section]


def _load(picks: list[_Pick]) -> int:
    return sum(each.pattern != "laboratory" and each.name != _FIELD_MUSIC for each, _ in picks)


def _completeness(picks: list[_Pick], cores: list[_Course]) -> tuple[bool, int, int]:
    return _load(picks) >= _LEAST_LOAD, sum(course in cores for course, _ in picks), _load(picks)


def _most_at_once(sections: Iterable[_Section]) -> int:
    periods = (period for each in sections for period in _WEEK.numbers(_WEEK.taken[each.time]))
    return max(Counter(periods).values())


def academy(students: int = 4200, seed: int = 0, *, given_times: bool = True) -> Problem:
    """With given times it is the paper's Model 1. Otherwise the tables give no hint of them."""
    hidden = _Academy(students, Random(seed))
    return Problem.model_validate(hidden.tables(given_times=given_times))


class _Academy:
    def __init__(self, students: int, random: Random) -> None:
        self._random, self._courses = random, list[_Course]()
        year = students / len(_CORES)
        cores = [self._cores(number, year) for number in range(len(_CORES))]
        majors = max(1, round(len(_SUBJECTS) * students / 4200))
        electives = [self._electives(number, year, majors) for number in range(len(_CORES))]
        self._music = _Course(_FIELD_MUSIC, None, [_Section("F"), _Section("L")])
        self._students, self._requests = list[dict[str, Any]](), list[dict[str, str]]()
        for number in range(students):
            year, major = number % len(_CORES), number // len(_CORES) % majors
            self._admit(f"Cadet {number + 1}", year, cores[year], electives[year], major)

    def _offer(self, year: int, subject: int, pattern: str | None, sections: int) -> _Course:
        code = f"{_SUBJECTS[subject % len(_SUBJECTS)]}{year + 1}"
        number = 1 + sum(each.name.startswith(code) for each in self._courses)
        times = [
            t.time for t in WEST_POINT if t.pattern == pattern and (not t.cost or sections > 12)
        ]
        self._random.shuffle(times)
        course = _Course(
            f"{code}{number:02}", pattern, list(map(_Section, islice(cycle(times), sections)))
        )
        self._courses.append(course)
        return course

    def _cores(self, year: int, students: float) -> list[_Course]:
        sections = -(-int(students) // _DESIRED)
        cores = [
            self._offer(year, year * (n > 0) + n, p, sections) for n, p in enumerate(_CORES[year])
        ]
        if year == 0:
            cores[3].laboratory = laboratory = self._offer(year, 3, "laboratory", sections)
            laboratory.name = f"{cores[3].name} lab"
        if year == 2 and sections > 12:
            for section, regiment in zip(cores[1].sections, cycle(_REGIMENTS)):
                section.reserved_for = (regiment,) * (self._random.random() < 0.5)
        return cores

    def _electives(self, year: int, students: float, majors: int) -> list[list[_Course]]:
        """By major. The first two years share theirs."""
        pools = majors if year > 1 else 1
        sections = max(3, round(students * (6 - len(_CORES[year])) / pools / (_DESIRED + 0.5)))
        electives = []
        for major in range(pools):
            pool, left = [], sections
            while left > 0:
                most = min(left, max(1, sections // (3 if year > 1 else 6)), 4 if year > 1 else 12)
                count, pattern = (
                    self._random.randint(1, most),
                    self._random.choice([None] * 6 + ["double"]),
                )
                subject = major if year > 1 else self._random.randrange(len(_SUBJECTS))
                pool.append(self._offer(year, subject, pattern, count))
                pool[-1].is_elective = True
                left -= count
            electives.append(pool)
        return electives

    def _admit(
        self, name: str, year: int, cores: list[_Course], electives: list[list[_Course]], major: int
    ) -> None:
        random, groups = self._random, [f"Year {year + 1}", self._random.choice(_REGIMENTS)]
        sport = random.random()
        groups += ["Athletes"] * (sport < 0.25) + ["Wrestlers"] * (sport < 0.01)
        own = electives[major % len(electives)]
        others = [each for each in self._courses if each.is_elective and each not in own]
        wanted, best = random.choices((5, 6, 7, 8), (32, 42, 19, 7))[0], list[_Pick]()
        for attempt in range(_ATTEMPTS):
            spare = sorted(own, key=lambda c: -self._seats(c) * random.uniform(0.3, 1))
            spare += random.sample(others, min(len(others), attempt**3 // 4))
            picks = self._picks(groups, [*[self._music] * (sport > 0.99), *cores, *spare], wanted)
            best = max(best, picks, key=lambda some: _completeness(some, cores))
            if _completeness(best, cores) == (True, len(cores), wanted):
                break
        while _load(best) < _LEAST_LOAD:
            best.append(self._seminar(groups, best))
        self._students.append({"student": name, "groups": groups, "priority": year})
        laboratories = {each.laboratory for each in cores}
        for course, section in best:
            section.size += 1
            if course not in laboratories:
                self._requests.append({"student": name, "course": course.name})

    def _seminar(self, groups: list[str], picks: list[_Pick]) -> _Pick:
        """For one of the last students, who finds too few seats elsewhere."""
        closed = (time for group in groups for time in _CLOSED.get(group, ()))
        busy = _WEEK.of([*closed, *(each.time for _, each in picks)])
        free = (each.time for each in WEST_POINT if not each.pattern)
        time = self._random.choice([each for each in free if not _WEEK.taken[each] & busy])
        course = self._offer(len(_CORES) - 1, self._random.randrange(len(_SUBJECTS)), None, 1)
        course.is_elective, course.sections[0].time = True, time
        return course, course.sections[0]

    def _seats(self, course: _Course) -> float:
        return sum(_MOST - each.size for each in course.sections) / len(course.sections)

    def _picks(self, groups: list[str], courses: list[_Course], wanted: int) -> list[_Pick]:
        """The first courses that have a seat, each with its laboratory."""
        busy = _WEEK.of(time for group in groups for time in _CLOSED.get(group, ()))
        picks, days = list[_Pick](), Counter[str]()

        def appeal(section: _Section) -> float:
            crowded = max(days[day] for day in _WEEK.days_of[section.time])
            return (_MOST - section.size) * self._random.uniform(0.5, 1) / (1 + crowded)

        def pick(course: _Course, busy: int) -> _Section | None:
            fitting = (
                each
                for each in course.sections
                if (each.size < _MOST or course is self._music)
                and not _WEEK.taken[each.time] & busy
                and set(each.reserved_for) <= set(groups)
            )
            return max(fitting, key=appeal, default=None)

        for course in courses:
            if _load(picks) < wanted and (section := pick(course, busy)):
                own = [(course, section)]
                if laboratory := course.laboratory:
                    if not (hour := pick(laboratory, busy | _WEEK.taken[section.time])):
                        continue
                    own.append((laboratory, hour))
                picks += own
                busy |= _WEEK.of(each.time for _, each in own)
                days.update(_WEEK.days_of[section.time])
        return picks

    def _teachers(self) -> Iterator[dict[str, Any]]:
        """Each has up to four sections of one course, and a third would rather have one day."""
        for course in self._courses:
            loads: list[list[_Section]] = []
            for section in self._random.sample(course.sections, len(course.sections)):
                periods = _WEEK.taken[section.time]
                free = (own for own in loads if not _WEEK.of(s.time for s in own) & periods)
                if (own := next((each for each in free if len(each) < 4), None)) is None:
                    loads.append(own := [])
                own.append(section)
            for number, own in enumerate(loads):
                name, day = f"{course.name} teacher {number + 1}", self._random.choice(_WEEK.days)
                for section in own:
                    section.teacher = name
                is_choosy = course.pattern in (None, "double") and self._random.random() < 1 / 3
                prefers = [each.time for each in _WEEK.periods if each.day == day]
                yield {"teacher": name, "prefers": prefers * is_choosy}

    def tables(self, *, given_times: bool) -> dict[str, Any]:
        for course in self._courses:
            course.sections = [each for each in course.sections if each.size]
        self._courses = [course for course in self._courses if course.sections]
        teachers, courses, sections = list(self._teachers()), [], []
        for course in self._courses:
            bunched = _most_at_once(course.sections)
            courses.append(
                {
                    "course": course.name,
                    "pattern": course.pattern,
                    "least": min(8, *(each.size for each in course.sections)),
                    "desired": _DESIRED,
                    "at_once": bunched + 1 if len(course.sections) > 12 else None,
                    "laboratory": course.laboratory and course.laboratory.name,
                }
            )
            sections += [
                {"course": course.name, "section": str(number), "teacher": each.teacher}
                | {"times": [each.time] * given_times, "reserved_for": each.reserved_for}
                for number, each in enumerate(course.sections, 1)
            ]
        music = {"course": _FIELD_MUSIC, "sections": 2, "most": 500, "times": ("F", "L")}
        rooms = round(1.1 * _most_at_once(s for each in self._courses for s in each.sections))
        names = dict.fromkeys(group for each in self._students for group in each["groups"])
        return {
            "courses": [*courses, music | {"free_hour": True}],
            "sections": [
                *sections,
                *({"course": _FIELD_MUSIC, "section": time, "times": [time]} for time in "FL"),
            ],
            "students": self._students,
            "requests": self._requests,
            "groups": [
                {
                    "group": name,
                    "closed": _CLOSED.get(name, ()),
                    "most_share": 60 if name == "Athletes" else None,
                }
                for name in sorted({*names, *_REGIMENTS})
            ],
            "teachers": teachers,
            "rooms": [
                {"room": f"Room {101 + n}", "seats": 40 if n % 20 == 19 else _MOST}
                for n in range(rooms)
            ],
        }
