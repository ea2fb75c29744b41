"""Small wards that use every rule, around a weekend on which the clocks change."""

from datetime import date, timedelta
from functools import cache

from hypothesis import strategies as st

from solvers.ward import Problem
from solvers.ward.problem.rules import RULE_TYPES
from tests.solvers.ward.small import SHIFTS

NAMES = ("Ana", "Bo", "Cy")
one_of = st.sampled_from
weights = one_of([None, None, 1, 3, 20])
selectors = one_of(["work", "off", "L", "N", "nights", "not N", "L|N", "not off", "T", "8h"])
step = selectors | st.just("*")
steps = st.lists(step, max_size=2)
rarely = st.integers(0, 4).map(lambda number: number == 4)


@cache
def limits(low, high):
    pairs = st.lists(st.integers(low, high), min_size=2, max_size=2).map(sorted)
    sides = one_of([("least",), ("most",), ("least", "most")])
    return st.builds(lambda pair, kept: {side: pair[side == "most"] for side in kept}, pairs, sides)


def fields(*parts, **named):
    merged = st.tuples(*parts, st.fixed_dictionaries(named))
    return merged.map(lambda each: {key: part[key] for part in each for key in part})


def rule_fields(dates, names):
    windows = one_of([{}, {"per": "week"}, {"per": "window", "days": 3}])
    days = st.integers(1, 3)
    cycle = st.lists(selectors | one_of(["*", "paid 5h"]), min_size=1, max_size=4)
    shared = one_of([{"shifts": "nights"}, {"shifts": "work"}])
    return {
        "hours": fields(limits(0, 40), windows),
        "contract hours": fields(under=one_of([None, 0, 4.5]), over=one_of([0, 8])),
        "count": fields(limits(0, 3), windows, shifts=selectors),
        "run": fields(limits(0, 3), shifts=selectors),
        "series gap": fields(shifts=selectors, days=days),
        "rest": fields(hours=one_of([8, 11, 16, 24, 35])),
        "forbidden": fields(
            steps=st.builds(lambda a, b, c: [a, *b, c], selectors, steps, selectors),
            weekday=one_of([None, None, "Friday", "Saturday"]),
        ),
        "preferred": fields(
            steps=st.builds(lambda a, b: [a, *b[:1]], selectors, steps),
            then=st.lists(step, min_size=1, max_size=2),
        ),
        "days off after": fields(shifts=selectors, days=days),
        "weekends": limits(0, 2),
        "weekends off": fields(most=st.integers(0, 1)),
        "weekend run": fields(most=st.integers(0, 2)),
        "whole weekends": fields(),
        "same weekend shift": fields(),
        "one break": fields(
            breaks=st.lists(dates.map(lambda d: (d, d + timedelta(1))), min_size=1, max_size=2)
        ),
        "pattern": fields(steps=cycle, start=dates),
        "pair": fields(partner=one_of(names), relation=one_of(["apart", "together", "supervised"])),
        "fair share": shared | fields(of=one_of(["weekends", "holidays", "refusals"])),
        "main skill": fields(),
    }


# Hypothesis takes longer to check a new strategy than to draw from it, so each is made once.
@cache
def dates_around(start, days):
    return st.integers(-2, days).map(lambda day: start + timedelta(day))


@cache
def rules_of(start, days, names):
    by_kind = rule_fields(dates_around(start, days), names)
    assert by_kind.keys() == RULE_TYPES.keys()
    scopes = one_of([{}, {}, {}, {"contract": "Full"}, {"group": "Mentor"}, {"person": "Ana"}])
    return {
        kind: fields(own, scopes, rule=st.just(kind), weight=weights)
        for kind, own in by_kind.items()
    }


def some(part, most, *keys):
    return st.lists(part, max_size=most, unique_by=lambda each: tuple(map(each.get, keys)))


@cache
def tables(start, days, names, codes, roles):
    dates, person, day = dates_around(start, days), one_of(names), st.integers(0, days - 1)
    need = fields(
        one_of([{}, {"group": "Mentor"}, *[{"role": "Senior"}] * roles]),
        one_of([{"minimum": 1}, {"minimum": 1, "preferred": 2}, {"minimum": 1, "maximum": 1}]),
        shift=one_of(codes),
        minimum_weight=one_of([None, 100, 2]),
        maximum_weight=weights,
    )
    cells = one_of(["off", "A", "T", *codes, "L -23:30", "N 20:00- +1h", "N:Senior"])
    histories = st.one_of(
        fields(days=st.lists(cells | st.just("?"), max_size=8)),
        # Longer than the period, as last month is before a week.
        fields(days=st.lists(cells, min_size=3, max_size=5).map(lambda few: few * 7)),
        fields(last_shift=one_of(codes), same_shift_run=st.just(1), working_run=st.integers(1, 3)),
        fields(days_off_run=st.integers(1, 2), weekends_run=st.integers(0, 2)),
    )
    leads = one_of([{}, {"nights_ahead": 1.5, "refusals_ahead": 1}, {"weekends_ahead": -1}])
    return {
        "calendar": fields(
            time_zone=st.just("Europe/London"),
            weekend=one_of(["Saturday, Sunday", "Friday, Saturday, Sunday", "Sunday, Monday"]),
            weekend_eve=one_of(["", "nights"]),
            holidays=st.lists(dates, max_size=2),
            holiday_eve=one_of(["", "nights"]),
        ),
        "contract_changes": some(fields(person=person, start=dates, contract=st.just("Full")), 1),
        "cover": some(need, 3, "shift", "role", "group"),
        "overrides": some(fields(need, day=day), 1),
        "requests": st.lists(
            fields(person=person, day=day, shifts=selectors, weight=weights), max_size=4
        ),
        "pins": some(fields(person=person, day=day, cell=cells), 2, "person", "day"),
        "history": some(
            fields(histories, leads, person=person, balance=one_of([0, -6, 2.5])), 3, "person"
        ),
    }


@st.composite
def wards(draw, *, people, days, kind, shifts=SHIFTS, roles=True):
    """A ward with a rule of this kind, and up to two more of any."""
    start = date(2027, 3, draw(st.integers(24, 28)))
    names, days = NAMES[: draw(people)], draw(days)
    codes = tuple(shift["code"] for shift in shifts if "kind" not in shift)
    dates = dates_around(start, days)
    staff = [
        {
            "name": name,
            "contract": draw(one_of(("Full", "Half", ""))),
            "skill": "Senior" if name == "Ana" else "Staff",
            "other_skills": ["Senior"] * (name == "Bo"),
            "groups": ["Mentor"] * (name != "Bo"),
            "agency": name == "Cy" and draw(rarely),
        }
        | ({draw(one_of(("start", "end"))): draw(dates)} if draw(rarely) else {})
        for name in names
    ]
    by_kind = rules_of(start, days, names)
    kinds = [kind, *draw(st.lists(one_of(tuple(by_kind)), max_size=2))]
    rules = [draw(by_kind[each]) for each in kinds]
    others = tables(start, days, names, codes, roles or kind == "main skill")
    return Problem.model_validate(
        {
            "start": start,
            "days": days,
            "shifts": shifts,
            "shift_sets": [{"name": "nights", "shifts": ["N"]}],
            "contracts": [
                {"name": "Full", "weekly_hours": 40},
                {"name": "Half", "weekly_hours": 20},
            ],
            "people": staff,
            "rules": [rule for rule in rules if rule.get("partner", "") != rule.get("person")],
        }
        | {name: draw(table) for name, table in others.items()}
    )
