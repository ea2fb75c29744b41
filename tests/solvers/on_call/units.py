"""Small teaching units, and schedules written a night to a word."""

from datetime import date, timedelta

from solvers.on_call import Problem, Schedule
from solvers.on_call.parts import COLUMNS, Night, Options

MONDAY = date(2027, 3, 1)
# Each is known by one letter.
STAFF = {
    "S": ("senior", "A"),
    "T": ("senior", "B"),
    "F": ("senior", "float"),
    "J": ("junior", "A"),
    "K": ("junior", "B"),
    "a": ("student", "A"),
    "c": ("student", "A"),
    "b": ("student", "B"),
    "d": ("student", "B"),
}
COSTS = [name for name in Options.columns() if name.endswith("_cost")]


def day(number):
    return MONDAY + timedelta(number)


def unit(nights, staff=STAFF, first=0, max_calls=28, **tables):
    doctors = [
        {"doctor": name, "rank": STAFF[name][0], "team": STAFF[name][1], "max_calls": max_calls}
        for name in staff
    ]
    block = {"first_night": day(first), "nights": nights}
    return Problem(**{"block": block, "doctors": doctors} | tables)


def away(name, first, last=None):
    return {"doctor": name, "first_day": day(first), "last_day": day(last or first)}


def earlier(*calls):
    return [{"doctor": name, "night": day(number)} for name, number in calls]


def written(problem, words):
    """A letter for each post in turn. A dash, or none, leaves it open."""
    nights = []
    for night, word in zip(problem.dates, words.split(), strict=False):
        posts = {column: name for column, name in zip(COLUMNS, word, strict=False) if name != "-"}
        nights.append(Night(night=night, **posts))
    return problem.fit(Schedule(nights=nights))
