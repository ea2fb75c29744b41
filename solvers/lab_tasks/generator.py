"""Invented laboratories of any size."""

from datetime import date
from itertools import product
from random import Random
from typing import Any

from solvers.core.values import WEEKDAYS
from solvers.lab_tasks.parts import Attendance, Options, Person, Profile, Record, Task
from solvers.lab_tasks.problem import Problem

_FIRST_NAMES = (
    "Anouk Bram Carmen Daan Elif Femke Gijs Hana Imran Joris Kavya Lotte Milan Noor Omar Pia "
    "Quinn Roos Sem Tess Umut Vera Wout Xenia Yara Zeno"
)
# The work of one section, which has about this many people.
_SECTION_SIZE = 25
_SECTION: dict[str, dict[str, Any]] = {
    "Blood bank": {"type": "week", "needed": 2, "supervisors": 1, "priority": "essential"},
    "Chemistry": {"type": "week", "needed": 3, "supervisors": 1, "priority": "high"},
    "Cultures": {"type": "week", "needed": 2},
    "PCR": {"type": "week"},
    "Urgent bench": {"needed": 2, "priority": "essential"},
    "Haematology": {"needed": 2, "priority": "high"},
    "Microscopy": {},
    "Quality control": {"days": ("Tuesday", "Thursday"), "priority": "low"},
    "Ward round": {"type": "half-day", "needed": 2, "when": "morning", "priority": "high"},
    "Reception": {"type": "half-day", "needed": 2},
    "Telephone": {"type": "half-day", "priority": "essential", "disliked": True},
    "Washing up": {"type": "half-day", "when": "afternoon", "disliked": True},
    "Stock": {"type": "half-day", "when": "afternoon", "priority": "low"},
}


def generate(people: int = 100, seed: int = 0, *, absence: float = 0.06, weeks: int = 4) -> Problem:
    """`absence` is the share of people on leave, and `weeks` the length of the history."""
    random, count = Random(seed), max(1, round(people / _SECTION_SIZE))
    sections = [
        [
            Task(task=name + f" {number + 1}" * (count > 1), **each)
            for name, each in _SECTION.items()
        ]
        for number in range(count)
    ]
    names = _names(people, random)
    staff = [
        _person(name, rank // count, sections[rank % count], random.choice(sections), random)
        for rank, name in enumerate(names)
    ]
    tasks = [task for section in sections for task in section]
    kept = tuple(task.task for task in tasks if task.task.startswith(("Blood bank", "PCR")))
    problem = Problem(
        tasks=tuple(tasks),
        people=tuple(sorted(staff, key=lambda each: each.person)),
        attendance=tuple(filter(None, (_attendance(n, absence, random) for n in sorted(names)))),
        profiles=(
            Profile(profile="Chores", tasks=tuple(task.task for task in tasks if task.disliked)),
            Profile(profile="Specialists", tasks=kept, history="maintain", weight=2),
        ),
        options=Options(week_of=date(2027, 3, 1)),
    )
    return problem.replace(history=_history(problem, weeks, random) if weeks else ())


def _names(count: int, random: Random) -> list[str]:
    firsts, letters = _FIRST_NAMES.split(), "BDHJKLMPRSTVW"
    if count <= len(firsts):
        return random.sample(firsts, count)
    initials = (
        [*letters]
        if count <= len(firsts) * len(letters)
        else map("".join, product(letters, repeat=2))
    )
    return random.sample([f"{first} {last}" for first, last in product(firsts, initials)], count)


def _person(name: str, rank: int, own: list[Task], other: list[Task], random: Random) -> Person:
    """The first few of a section supervise. All do its half-day tasks, and some help next door."""
    benches = [task for task in own if task.type != "half-day"]
    columns: dict[str, list[str]] = {
        "learning": [],
        "qualified": [],
        "expert": [],
        "supervises": [],
    }
    led = [task for task in benches if task.supervisors and rank < 6]
    columns["supervises"] += [task.task for task in led if rank < 3 or random.random() < 0.6]
    helped = random.choice([task for task in other if task.type != "half-day"])
    for task in dict.fromkeys([*random.sample(benches, random.randint(3, 5)), helped]):
        if task.task not in columns["supervises"]:
            [skill] = random.choices(("learning", "qualified", "expert"), (1, 5, 2))
            columns[skill].append(task.task)
    columns["qualified"] += [task.task for task in own if task.type == "half-day"]
    return Person.model_validate({"person": name, **columns})


def _attendance(name: str, absence: float, random: Random) -> Attendance | None:
    days, draw = [day.lower() for day in WEEKDAYS[:5]], random.random()
    if draw < absence:
        unusual = dict.fromkeys(days, "away")
    elif draw < absence + 0.25:
        unusual = dict.fromkeys(random.sample(days, random.randint(1, 2)), "away")
    elif draw < absence + 0.35:
        unusual = dict.fromkeys(random.sample(days, 3), random.choice(("morning", "afternoon")))
    else:
        return None
    return Attendance.model_validate({"person": name, **unusual})


def _history(problem: Problem, weeks: int, random: Random) -> list[Record]:
    records = []
    for task in problem.tasks:
        needed, skills = problem.needed[task.task], problem.skills[task.task]
        for person in skills:
            even = weeks * sum(needed.values()) / len(skills)
            done = int(even + random.random() if task.disliked else even * random.uniform(-2, 3))
            if done > 0 or task.disliked:
                chances = weeks * len(needed)
                records.append(
                    Record(
                        person=person,
                        task=task.task,
                        half_days=min(done, chances),
                        chances=chances,
                        recent=done // 2,
                    )
                )
    return sorted(records, key=lambda record: record.key)
